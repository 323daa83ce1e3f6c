package formula

import (
	"cmp"
	"slices"

	"example.com/abaco/plugins/value"
)

// direction reports whether key has a cell for each row of t, or else for each column, or neither.
func direction(t, key value.Table) (byRow, ok bool) {
	byRow = key.Cols() == 1 && key.Rows() == t.Rows()
	return byRow, byRow || key.Rows() == 1 && key.Cols() == t.Cols()
}

// misfit returns the error for a key that has no direction.
func misfit(param string, t, key value.Table) value.Table {
	for _, arg := range [...]value.Table{t, key} {
		if failed(arg) {
			return arg
		}
	}
	return failure(value.CodeValue, "%s must be a column as tall as the table (%s) or a row as wide, not %s", param, t.Shape(), key.Shape())
}

// pick returns those rows or columns of t.
func (e *evaluator) pick(t value.Table, byRow bool, chosen []int) (value.Table, error) {
	s := newSource(t)
	if byRow {
		return e.assemble(len(chosen), t.Cols(), func(row, col int) (*source, int) { return s.at(chosen[row], col) })
	}
	return e.assemble(t.Rows(), len(chosen), func(row, col int) (*source, int) { return s.at(row, chosen[col]) })
}

func filter(e *evaluator, args []value.Table) (value.Table, error) {
	t, include, ifEmpty := args[0], args[1], args[2]
	byRow, ok := direction(t, include)
	if !ok {
		return misfit("include of FILTER", t, include), nil
	}
	var chosen []int
	for i := range include.Len() {
		if verdict := truth(include.Cell(i)); verdict.Kind == value.KindError {
			return value.Scalar(verdict), nil
		} else if verdict.Number != 0 {
			chosen = append(chosen, i)
		}
		if i%stride == 0 && e.ctx.Err() != nil {
			return value.Table{}, e.stopped()
		}
	}
	if chosen == nil {
		return orElse(ifEmpty, value.Errorf(value.CodeNA, "FILTER keeps nothing; its third argument can give a value for that").Cell()), nil
	}
	return e.pick(t, byRow, chosen)
}

// A sortKey orders rows or columns by their cells in a list.
type sortKey struct {
	cells   value.Table
	numbers []float64 // Nil unless all are numbers and dates.
	order   int       // 1 or -1.
}

func newSortKey(cells value.Table, order int) sortKey {
	numbers, kinds := cells.Numbers()
	if slices.ContainsFunc(kinds, func(k value.Kind) bool { return k != value.KindNumber && k != value.KindDate }) {
		numbers = nil
	}
	return sortKey{cells, numbers, order}
}

func (k *sortKey) compare(i, j int) int {
	if k.numbers != nil {
		return k.order * cmp.Compare(k.numbers[i], k.numbers[j])
	}
	a, b := k.cells.Cell(i), k.cells.Cell(j)
	if a.Kind == value.KindBlank || b.Kind == value.KindBlank {
		return compare(a, b) // Blanks come last in either order.
	}
	return k.order * compare(a, b)
}

func sortBy(e *evaluator, args []value.Table) (value.Table, error) {
	t := args[0]
	byRow, _ := direction(t, args[1])
	var keys []sortKey
	for pair := range slices.Chunk(args[1:], 2) {
		by, order := pair[0], value.Number(1)
		if keyByRow, ok := direction(t, by); !ok || keyByRow != byRow {
			return misfit("every key of SORTBY", t, by), nil
		}
		if len(pair) == 2 {
			order = oneNumber("order of SORTBY", pair[1])
		}
		if order.Kind == value.KindError {
			return value.Scalar(order), nil
		}
		if order.Number != 1 && order.Number != -1 {
			return failure(value.CodeValue, "order of SORTBY must be 1 or -1, not %s", order), nil
		}
		if err := by.Err(); err != nil {
			e.warn("SORTBY cannot put in its place a row whose key is an error: %v", err)
		}
		keys = append(keys, newSortKey(by, int(order.Number)))
	}
	return e.pick(t, byRow, e.sorted(keys))
}

// sorted returns the positions in order, ties as they came. Once the formula
// is cancelled everything ties, which ends the sort at once.
func (e *evaluator) sorted(keys []sortKey) []int {
	order := make([]int, keys[0].cells.Len())
	for i := range order {
		order[i] = i
	}
	comparisons, stopped := 0, false
	slices.SortFunc(order, func(i, j int) int {
		if comparisons++; stopped || comparisons%stride == 0 && e.ctx.Err() != nil {
			stopped = true
			return 0
		}
		for k := range keys {
			if sign := keys[k].compare(i, j); sign != 0 {
				return sign
			}
		}
		return i - j
	})
	return order
}
