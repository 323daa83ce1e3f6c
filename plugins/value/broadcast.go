package value

// Broadcast returns the shape over which two tables pair up, and reports whether
// they do: equal shapes pair cell by cell, one value goes with anything, and a
// row against a column gives a grid.
//
// A grid also takes a row of its width or a column of its height, so that what
// was made from a row and a column can meet either of them again.
func Broadcast(rows1, cols1, rows2, cols2 int) (rows, cols int, ok bool) {
	fits := func(a, b int) bool { return a == b || a == 1 || b == 1 }
	return max(rows1, rows2), max(cols1, cols2), fits(rows1, rows2) && fits(cols1, cols2)
}

// Spread returns the index of the cell that t gives to a position of the shape that it broadcasts over.
func (t Table) Spread(row, col int) int {
	if t.rows == 1 {
		row = 0
	}
	if t.cols == 1 {
		col = 0
	}
	return row*t.cols + col
}
