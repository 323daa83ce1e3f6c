package sheet

import (
	"fmt"
	"strings"
)

// A choice is a decimal mark or an order of dates. A file's cells can speak for the first two of either.
type choice uint8

const (
	undecided choice = 0

	decimalPoint choice = 1
	decimalComma choice = 2

	dayFirst   choice = 1
	monthFirst choice = 2
	yearFirst  choice = 3
)

// conventions say how to read the cells that can be read in two ways.
type conventions struct{ mark, order choice }

func parseConventions(options Options) (conventions, error) {
	mark, ok := map[string]choice{"": undecided, ".": decimalPoint, "point": decimalPoint, ",": decimalComma, "comma": decimalComma}[options.Decimal]
	if !ok {
		return conventions{}, fmt.Errorf("--decimal must be . or , and not %q", options.Decimal)
	}
	order, ok := map[string]choice{"": undecided, "dmy": dayFirst, "mdy": monthFirst, "ymd": yearFirst}[strings.ToLower(options.Dates)]
	if !ok {
		return conventions{}, fmt.Errorf("--dates must be dmy, mdy or ymd, not %q", options.Dates)
	}
	return conventions{mark, order}, nil
}

// A census counts a column's cells by form.
type census struct {
	of    [formCount]int
	flags form

	percentages int
}

func takeCensus(forms []form) census {
	var counts [256]int
	for _, f := range forms {
		counts[f]++
	}
	var c census
	for f, count := range counts {
		if count > 0 {
			c.of[form(f).base()] += count
			c.flags |= form(f)
		}
		if form(f)&flagPercent != 0 {
			c.percentages += count
		}
	}
	return c
}

func (c *census) allPercentages() bool {
	return c.percentages > 0 && c.percentages == c.count(formNumber, formMaybeComma)
}

// count returns the number of cells with a form from first to last.
func (c *census) count(first, last form) int {
	n := 0
	for _, count := range c.of[first : last+1] {
		n += count
	}
	return n
}

// A vote counts the cells that need the first choice, and those that need the second.
type vote struct{ first, second int }

// winner returns the choice that all the cells need, but for a few bad ones.
func (v vote) winner() choice {
	wins := func(most, rest int) bool { return most > rest && (rest <= 1 || most >= 10*rest) }
	switch {
	case wins(v.first, v.second):
		return 1
	case wins(v.second, v.first):
		return 2
	}
	return undecided
}

// decide settles one question for a column, in which some cells could go either
// way. Its own cells come first, then the rest of the file, then what is usual.
func decide(own, file vote, doubtful int, usual choice) choice {
	rest := vote{file.first - own.first, file.second - own.second}
	others := rest.winner()
	if rest == (vote{}) {
		others = usual
	}
	if own == (vote{}) {
		return others
	}
	// A few cells that go against the file may be slips, and must not change how many others are read.
	if others != undecided && others != own.winner() && own.first+own.second < doubtful {
		return undecided
	}
	return own.winner()
}

func (c *census) marks() vote  { return vote{c.of[formPoint], c.of[formComma]} }
func (c *census) orders() vote { return vote{c.of[formDayFirst], c.of[formMonthFirst]} }

// choose fills in what the user has not told, as far as a column and its file can.
func (told conventions) choose(column, file *census, commas bool) conventions {
	if told.mark == undecided {
		usual := undecided
		if commas && column.of[formMaybeComma] == 0 {
			usual = decimalPoint
		}
		told.mark = decide(column.marks(), file.marks(), column.count(formMaybePoint, formMaybeComma), usual)
	}
	if told.order == undecided {
		usual := undecided
		if column.of[formDotted] > 0 && column.of[formAnyOrder] == 0 {
			usual = dayFirst
		}
		told.order = decide(column.orders(), file.orders(), column.count(formAnyOrder, formDotted), usual)
	}
	return told
}
