package sheet

import (
	"errors"
	"strings"

	"example.com/abaco/plugins/value"
)

// ReadPasted reads a range as a spreadsheet copies it. Blank cells at its edges
// stay, so that columns which were copied one by one still line up.
func ReadPasted(text string, options Options) (value.Result, error) {
	if strings.TrimSpace(text) == "" {
		return value.Result{}, errors.New("the range is empty")
	}
	// Left to guess, the reader could take the comma of 95,5 for a separator.
	source := strings.NewReader("sep=\t\n" + text)
	s, err := read(source, source.Size(), options)
	if err != nil {
		return value.Result{}, err
	}
	rows, cols := s.Size()
	if !strings.Contains(text, `"`) { // Only in quotes can a tab or a line end be part of a cell.
		first, _, _ := strings.Cut(text, "\n")
		rows = max(rows, strings.Count(strings.TrimSuffix(text, "\n"), "\n")+1)
		cols = max(cols, strings.Count(first, "\t")+1)
	}
	return s.cells(1, 1, rows, cols), nil
}
