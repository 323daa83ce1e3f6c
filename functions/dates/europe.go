package dates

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

func madridRules(y *year) {
	y.add("New Year's Day", y.on(jan, 1))
	y.add("Epiphany", offSunday(y.on(jan, 6)))
	y.add("Maundy Thursday", y.easter()-3)
	y.add("Good Friday", y.easter()-2)
	y.add("Labour Day", y.on(may, 1))
	y.add("Community of Madrid Day", y.on(may, 2))
	y.add("St Isidore's Day", y.on(may, 15))
	y.add("Assumption", y.on(aug, 15))
	y.add("National Day", y.on(oct, 12))
	y.add("All Saints' Day", y.on(nov, 1))
	y.add("Our Lady of Almudena", y.on(nov, 9))
	y.add("Constitution Day", y.on(dec, 6))
	y.add("Immaculate Conception", y.on(dec, 8))
	y.add("Christmas Day", y.on(dec, 25))
}
