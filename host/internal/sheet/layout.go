package sheet

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/abaco/plugins/value"
)

// A layout says where the table lies among titles and notes. Rows count from 0.
type layout struct {
	headerRows []int // Where to look for a header, in order. Nearly always one row.
	top, end   int   // The rows under the last of them, up to the footer.
	// Warnings, if not empty: of a footer that is left out, and of a total that is not.
	footer, total string
}

// fold returns a header as it is matched.
func fold(name string) string {
	return norm.NFC.String(strings.ToLower(strings.Join(strings.Fields(name), " ")))
}

// A profile counts the cells of a row.
type profile struct {
	filled, texts, values int
	headed                int // The values that lie under its texts, with no other text between.
}

func findLayout(g *grid) layout {
	const window = 5000 // Rows in which the header is looked for.
	rows := make([]profile, min(g.height(), window))
	for _, c := range g.columns {
		above := -1
		for row, f := range c.forms[:min(len(c.forms), window)] {
			rows[row].add(f)
			if f == formText {
				above = row
			} else if f.isValue() && above >= 0 {
				rows[above].headed++
			}
		}
	}
	// The header heads the most values or, where nothing heads any, is the first of the widest rows.
	header, best := -1, profile{}
	for row, p := range rows {
		if p.texts > 0 && (p.headed > best.headed || p.headed == best.headed && p.filled > best.filled) {
			header, best = row, p
		}
	}
	l := layout{top: header + 1, end: g.height()}
	if header < 0 {
		return l
	}
	// That row may hold units, or be a bad first row, so any row above that is as wide may be the true one.
	for row, p := range rows[:header+1] {
		if p.filled >= best.filled && p.texts >= best.texts {
			l.headerRows = append(l.headerRows, row)
		}
	}
	l.cutFooter(g, best)
	l.findTotal(g)
	return l
}

func (p *profile) add(f form) {
	if f != formBlank {
		p.filled++
	}
	if f == formText {
		p.texts++
	} else if f.isValue() {
		p.values++
	}
}

// describe returns the profile of a row, and the column of its first cell.
func (g *grid) describe(row int) (p profile, first int) {
	for col := range g.columns {
		if p.filled == 0 {
			first = col
		}
		p.add(g.columns[col].at(row).form)
	}
	return p, first
}

// cutFooter ends the table above any notes and totals, and words the warning that says so.
func (l *layout) cutFooter(g *grid, header profile) {
	const longest = 200 // Rows of a footer.
	for last := l.end; l.end > l.top && last-l.end < longest; l.end-- {
		row := l.end - 1
		p, first := g.describe(row)
		if p.filled == 0 {
			continue
		}
		label := g.text(g.columns[first].at(row))
		if label == "" || !l.inFooter(g, row, header) {
			return
		}
		l.footer = fmt.Sprintf("the table ends above row %d, which starts with %s and is taken for a footer", row+1, value.Text(label).Quote())
	}
}

var (
	totalWords  = []string{"total", "totals", "subtotal", "sum", "totale", "totaal", "suma", "somme", "summe", "gesamt", "gesamtsumme"}
	totalLabels = append([]string{"grand total", "average", "mean"}, totalWords...)
)

// findTotal words a warning of the first row of the table with a label such as
// "Total assets" or "EUR Total". It stays, since a firm may have such a name.
func (l *layout) findTotal(g *grid) {
	if !slices.ContainsFunc(g.texts, func(c value.Cell) bool { return namesTotal(c.Text) }) {
		return
	}
	for row := l.top; row < l.end; row++ {
		p, first := g.describe(row)
		if label := g.text(g.columns[first].at(row)); p.values > 0 && namesTotal(label) {
			l.total = fmt.Sprintf("row %d of the data starts with %s and is read like any other; if it is a total, use addresses that leave it out", row+1, value.Text(label).Quote())
			return
		}
	}
}

func namesTotal(label string) bool {
	label = strings.TrimRight(label, ": ")
	first, _, _ := strings.Cut(label, " ")
	last := label[strings.LastIndexByte(label, ' ')+1:]
	return slices.ContainsFunc(totalWords, func(word string) bool { return strings.EqualFold(first, word) || strings.EqualFold(last, word) })
}

// inFooter reports whether a last row that starts with text is a total or a
// remark, and not a row of the table with cells missing.
func (l *layout) inFooter(g *grid, row int, header profile) bool {
	p, first := g.describe(row)
	label := fold(g.text(g.columns[first].at(row)))
	var (
		amongValues = g.columns[first].at(l.top).form.isValue()
		narrow      = 2*p.filled <= header.filled
		wordy       = strings.ContainsAny(label, ":*#©`") || strings.Count(label, " ") >= 2
	)
	firstWord, _, _ := strings.Cut(label, " ")
	switch {
	case slices.Contains(totalLabels, strings.TrimRight(label, ": ")), amongValues && slices.Contains(totalLabels, firstWord):
		return true
	case p.values > 0:
		return (narrow || p.filled == 2) && (strings.HasSuffix(label, ":") || amongValues && g.setOff(row, l.top))
	case header.headed == 0: // Among rows of words, a remark cannot be told.
		return false
	case g.setOff(row, l.top):
		return wordy || p.filled < header.filled
	}
	return wordy && p.filled < header.filled || narrow && amongValues
}

// setOff reports whether an empty row lies just above a row, or above the few rows of text that lead to it.
func (g *grid) setOff(row, top int) bool {
	const most = 20
	for above := row - 1; above > max(top, row-most); above-- {
		if p, first := g.describe(above); p.filled == 0 {
			return true
		} else if g.columns[first].at(above).form != formText || p.values > 1 {
			return false
		}
	}
	return false
}
