package dates

import "time"

func tokyoRules(y *year) {
	y.addJapaneseNationalHolidays()
	national := year{y.number, y.holidays}
	for _, h := range national.holidays {
		if h.Date.Weekday() == time.Sunday {
			y.addFree("Substitute holiday", h.Date)
		}
	}
	for _, h := range national.holidays {
		if national.has(h.Date+2) && !y.has(h.Date+1) {
			y.add("Citizens' holiday", h.Date+1)
		}
	}
	y.add("Bank holiday", y.on(jan, 2))
	y.add("Bank holiday", y.on(jan, 3))
	y.add("Bank holiday", y.on(dec, 31))
}

func (y *year) addJapaneseNationalHolidays() {
	// mondayFrom is a holiday that was moved from a fixed day to the n-th Monday in the year first.
	mondayFrom := func(first, n int, month time.Month, day int) Date {
		if y.number < first {
			return y.on(month, day)
		}
		return y.monday(n, month)
	}
	vernal, autumnal := y.japaneseEquinoxes()
	y.add("New Year's Day", y.on(jan, 1))
	y.add("Coming of Age Day", mondayFrom(2000, 2, jan, 15))
	y.add("National Foundation Day", y.on(feb, 11))
	y.addFrom(2020, "Emperor's Birthday", y.on(feb, 23))
	y.add("Vernal Equinox Day", vernal)
	y.add("Constitution Day", y.on(may, 3))
	y.add("Children's Day", y.on(may, 5))
	y.add("Respect for the Aged Day", mondayFrom(2003, 3, sep, 15))
	y.add("Autumnal Equinox Day", autumnal)
	y.add("Culture Day", y.on(nov, 3))
	y.add("Labour Thanksgiving Day", y.on(nov, 23))
	// Three holidays moved for the Olympic Games, and again when those were put off.
	y.addFrom(1996, "Marine Day", y.moved(mondayFrom(2003, 3, jul, 20), New(2020, jul, 23), New(2021, jul, 22)))
	y.addFrom(2016, "Mountain Day", y.moved(y.on(aug, 11), New(2020, aug, 10), New(2021, aug, 8)))
	y.add("Sports Day", y.moved(mondayFrom(2000, 2, oct, 10), New(2020, jul, 24), New(2021, jul, 23)))
	if y.number < 2007 {
		y.add("Greenery Day", y.on(apr, 29))
	} else {
		y.add("Showa Day", y.on(apr, 29))
		y.add("Greenery Day", y.on(may, 4))
	}
	if y.number <= 2018 {
		y.add("Emperor's Birthday", y.on(dec, 23))
	}
	y.addOnce("Enthronement", New(1990, nov, 12), New(2019, may, 1), New(2019, oct, 22))
	y.addOnce("Crown Prince's wedding", New(1993, jun, 9))
}

// japaneseEquinoxes returns the equinoxes' days in Japan, by the usual fit for 1980 to 2099 and 2100 to 2150.
// Times are in millionths of a day, so that no rounding can differ between processors.
func (y *year) japaneseEquinoxes() (vernal, autumnal Date) {
	march, september := 20_843_100, 23_248_800
	if y.number >= 2100 {
		march, september = 21_851_000, 24_248_800
	}
	years := y.number - 1980
	day := func(in1980 int) int { return (in1980+242_194*years)/1_000_000 - years/4 }
	return y.on(mar, day(march)), y.on(sep, day(september))
}

func sydneyRules(y *year) {
	y.addFree("New Year's Day", y.on(jan, 1))
	y.addFree("Australia Day", y.on(jan, 26))
	y.addEasterWeekend()
	y.add("Anzac Day", y.on(apr, 25))
	y.addOnce("Anzac Day", New(2004, apr, 26), New(2010, apr, 26), New(2011, apr, 26), New(2026, apr, 27), New(2027, apr, 26))
	y.add("Sovereign's Birthday", y.monday(2, jun))
	y.add("Bank Holiday", y.monday(1, aug))
	y.add("Labour Day", y.monday(1, oct))
	y.addChristmasAndBoxingDay()
	y.addOnce("Day of mourning", New(2022, sep, 22))
}
