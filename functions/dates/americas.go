package dates

import "time"

// addUSHolidays adds those that all US markets keep. observed moves the ones that fall at a weekend,
// but for New Year's Day, which never closes the old year's last day.
func (y *year) addUSHolidays(observed func(Date) Date) {
	y.add("New Year's Day", offSunday(y.on(jan, 1)))
	y.add("Washington's Birthday", y.monday(3, feb))
	y.add("Memorial Day", y.lastMonday(may))
	y.addFrom(2022, "Juneteenth", observed(y.on(jun, 19)))
	y.add("Independence Day", observed(y.on(jul, 4)))
	y.add("Labor Day", y.monday(1, sep))
	y.add("Thanksgiving Day", y.on(nov, 22).onOrAfter(time.Thursday))
	y.add("Christmas Day", observed(y.on(dec, 25)))
}

func (y *year) addUSBankHolidays(observed func(Date) Date) {
	y.addUSHolidays(observed)
	y.add("Martin Luther King Jr. Day", y.monday(3, jan))
	y.add("Columbus Day", y.monday(2, oct))
	y.add("Veterans Day", offSunday(y.on(nov, 11)))
}

func usfedRules(y *year) { y.addUSBankHolidays(offSunday) }

func usgsRules(y *year) {
	y.addUSBankHolidays(offWeekend)
	// On April's first Friday the employment report comes out, and the market only closes early.
	if friday := y.easter() - 2; friday < y.on(apr, 1) || friday > y.on(apr, 7) {
		y.add("Good Friday", friday)
	}
	y.addOnce("September 11 attacks", New(2001, sep, 12))
	y.addOnce("Day of mourning", New(2004, jun, 11), New(2018, dec, 5))
	y.addOnce("Hurricane Sandy", New(2012, oct, 30))
}

func nyseRules(y *year) {
	y.addUSHolidays(offWeekend)
	y.addFrom(1998, "Martin Luther King Jr. Day", y.monday(3, jan))
	y.add("Good Friday", y.easter()-2)
	y.addOnce("Hurricane Gloria", New(1985, sep, 27))
	y.addOnce("September 11 attacks", New(2001, sep, 11), New(2001, sep, 12), New(2001, sep, 13), New(2001, sep, 14))
	y.addOnce("Hurricane Sandy", New(2012, oct, 29), New(2012, oct, 30))
	y.addOnce("Day of mourning",
		New(1994, apr, 27), New(2004, jun, 11), New(2007, jan, 2), New(2018, dec, 5), New(2025, jan, 9))
}

func torontoRules(y *year) {
	y.addFree("New Year's Day", y.on(jan, 1))
	y.addFrom(2008, "Family Day", y.monday(3, feb))
	y.add("Good Friday", y.easter()-2)
	y.add("Victoria Day", y.on(may, 18).onOrAfter(time.Monday))
	y.addFree("Canada Day", y.on(jul, 1))
	y.add("Civic Holiday", y.monday(1, aug))
	y.add("Labour Day", y.monday(1, sep))
	if y.number >= 2021 {
		y.addFree("National Day for Truth and Reconciliation", y.on(sep, 30))
	}
	y.add("Thanksgiving Day", y.monday(2, oct))
	y.addFree("Remembrance Day", y.on(nov, 11))
	y.addChristmasAndBoxingDay()
}

func mexicoRules(y *year) {
	constitution, juarez, revolution := y.monday(1, feb), y.monday(3, mar), y.monday(3, nov)
	if y.number < 2006 {
		constitution, revolution = y.on(feb, 5), y.on(nov, 20)
	}
	if y.number < 2007 { // The law that moved these to Mondays spared Juárez's bicentenary.
		juarez = y.on(mar, 21)
	}
	y.add("New Year's Day", y.on(jan, 1))
	y.add("Constitution Day", constitution)
	y.add("Benito Juárez's Birthday", juarez)
	y.add("Maundy Thursday", y.easter()-3)
	y.add("Good Friday", y.easter()-2)
	y.add("Labour Day", y.on(may, 1))
	y.add("Independence Day", y.on(sep, 16))
	y.add("All Souls' Day", y.on(nov, 2))
	y.add("Revolution Day", revolution)
	y.add("Our Lady of Guadalupe", y.on(dec, 12))
	y.add("Christmas Day", y.on(dec, 25))
	y.addOnce("Bicentenary of independence", New(2010, sep, 17))
	if y.number%6 == 2024%6 {
		inauguration := y.on(oct, 1)
		if y.number < 2024 {
			inauguration = y.on(dec, 1)
		}
		y.add("Inauguration Day", inauguration)
	}
}

func brazilRules(y *year) {
	y.add("New Year's Day", y.on(jan, 1))
	y.add("Carnival", y.easter()-48)
	y.add("Carnival", y.easter()-47)
	y.add("Good Friday", y.easter()-2)
	y.add("Tiradentes Day", y.on(apr, 21))
	y.add("Labour Day", y.on(may, 1))
	y.add("Corpus Christi", y.easter()+60)
	y.add("Independence Day", y.on(sep, 7))
	y.add("Our Lady of Aparecida", y.on(oct, 12))
	y.add("All Souls' Day", y.on(nov, 2))
	y.add("Republic Day", y.on(nov, 15))
	y.addFrom(2024, "Black Consciousness Day", y.on(nov, 20))
	y.add("Christmas Day", y.on(dec, 25))
}
