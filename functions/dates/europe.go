package dates

import "time"

func targetRules(y *year) {
	y.add("New Year's Day", y.on(jan, 1))
	y.add("Christmas Day", y.on(dec, 25))
	if y.number >= 2000 {
		y.addEasterWeekend()
		y.add("Labour Day", y.on(may, 1))
		y.add("St Stephen's Day", y.on(dec, 26))
	}
	y.addOnce("New Year's Eve", New(1999, dec, 31), New(2001, dec, 31))
}

func londonRules(y *year) {
	y.addFree("New Year's Day", y.on(jan, 1))
	y.addEasterWeekend()
	y.add("Early May bank holiday", y.moved(y.monday(1, may), New(1995, may, 8), New(2020, may, 8)))
	y.add("Spring bank holiday", y.moved(y.lastMonday(may), New(2002, jun, 4), New(2012, jun, 4), New(2022, jun, 2)))
	y.add("Summer bank holiday", y.lastMonday(aug))
	y.addChristmasAndBoxingDay()
	y.addOnce("Millennium", New(1999, dec, 31))
	y.addOnce("Jubilee of Elizabeth II", New(2002, jun, 3), New(2012, jun, 5), New(2022, jun, 3))
	y.addOnce("Royal wedding", New(2011, apr, 29))
	y.addOnce("Funeral of Elizabeth II", New(2022, sep, 19))
	y.addOnce("Coronation of Charles III", New(2023, may, 8))
}

func zurichRules(y *year) {
	y.add("New Year's Day", y.on(jan, 1))
	y.add("Berchtold's Day", y.on(jan, 2))
	y.addEasterWeekend()
	y.add("Labour Day", y.on(may, 1))
	y.add("Ascension Day", y.easter()+39)
	y.add("Whit Monday", y.easter()+50)
	y.add("National Day", y.on(aug, 1))
	y.add("Christmas Day", y.on(dec, 25))
	y.add("St Stephen's Day", y.on(dec, 26))
}

// madridConfirmedFrom is the first year of an unbroken record of the region's decrees.
const madridConfirmedFrom = 2008

// madridRules gives the days that the region and the city decree each year, and their usual practice in other years.
func madridRules(y *year) {
	// sundayMovesFrom is a holiday that has been made up on the Monday since the year first.
	sundayMovesFrom := func(first int, d Date) Date {
		if y.number < first {
			return d
		}
		return offSunday(d)
	}
	y.add("New Year's Day", y.on(jan, 1))
	y.add("Epiphany", offSunday(y.on(jan, 6)))
	y.add("Maundy Thursday", y.easter()-3)
	y.add("Good Friday", y.easter()-2)
	y.add("Labour Day", y.on(may, 1))
	y.add("Community of Madrid Day", sundayMovesFrom(2011, y.on(may, 2)))
	y.add("St Isidore's Day", sundayMovesFrom(2012, y.on(may, 15)))
	y.add("Assumption", y.on(aug, 15))
	y.add("National Day", y.on(oct, 12))
	y.add("All Saints' Day", sundayMovesFrom(2016, y.on(nov, 1)))
	y.add("Our Lady of Almudena", offSunday(y.on(nov, 9)))
	y.add("Constitution Day", sundayMovesFrom(2016, y.on(dec, 6)))
	y.add("Immaculate Conception", y.moved(y.on(dec, 8), New(2019, dec, 9)))
	y.add("Christmas Day", sundayMovesFrom(2016, y.on(dec, 25)))
	y.addMadridReplacements()
}

// addMadridReplacements adds the feasts that stand in for holidays lost to a Sunday.
func (y *year) addMadridReplacements() {
	if y.on(jan, 1).Weekday() == time.Sunday || y.on(aug, 15).Weekday() == time.Sunday {
		y.add("St Joseph's Day", offSunday(y.on(mar, 19)))
	}
	if y.on(may, 1).Weekday() == time.Sunday {
		y.add("St James's Day", y.on(jul, 25))
	}
	y.addOnce("Community of Madrid Day", New(2005, may, 3))
	y.addOnce("St Joseph's Day", New(2009, mar, 19), New(2013, mar, 18), New(2015, mar, 19))
	y.addOnce("St James's Day", New(2008, jul, 25), New(2024, jul, 25), New(2025, jul, 25))
	y.addOnce("Corpus Christi",
		New(2009, jun, 11), New(2010, jun, 3), New(2011, jun, 23), New(2014, jun, 19), New(2015, jun, 4))
	y.addOnce("St Mary de la Cabeza", New(2011, sep, 9))
}
