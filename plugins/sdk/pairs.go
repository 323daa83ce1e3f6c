package sdk

import (
	"slices"

	"example.com/abaco/plugins/value"
)

// pairUp checks the lengths of paired lists, and returns for each argument which
// of its items to drop. That is nil for one that is not paired.
func (c *call) pairUp() ([][]bool, error) {
	drops := make([][]bool, len(c.args))
	for _, group := range c.function.groups {
		given := slices.DeleteFunc(slices.Clone(group), func(i int) bool { return filledLength(c.args[i]) == 0 })
		if len(given) < 2 {
			continue
		}
		longest, err := c.longest(given)
		if err != nil {
			return nil, err
		}
		drop := make([]bool, filledLength(c.args[longest]))
		for _, i := range given {
			drops[i] = drop
			if len(c.function.Params[i].quotesFor()) == 0 {
				continue
			}
			for at := range drop {
				drop[at] = drop[at] || isBlank(c.args[i].Cell(at))
			}
		}
		if !slices.Contains(drop, false) {
			return nil, value.Errorf(value.CodeValue, "%s have no position at which all are filled in", c.function.signature.names(given))
		}
	}
	return drops, nil
}

// longest returns the list with the most items, once each of the others has a cell for every one.
func (c *call) longest(lists []int) (int, error) {
	params := c.function.signature.Params
	longest := slices.MaxFunc(lists, func(i, j int) int { return filledLength(c.args[i]) - filledLength(c.args[j]) })
	length := filledLength(c.args[longest])
	for _, i := range lists {
		arg := c.args[i]
		if err := checkList(arg); err != nil {
			return 0, blame(params[i].Name, err)
		}
		if arg.Len() >= length {
			continue
		}
		if err := arg.Err(); err != nil {
			return 0, err
		}
		return 0, value.Errorf(value.CodeValue, "%s has %d items and %s has %d; they pair up, so they must be equally long", params[longest].Name, length, params[i].Name, arg.Len())
	}
	return longest, nil
}

// pairedGroups returns the indexes of each set of lists that pair up.
func pairedGroups(params Params) [][]int {
	var groups [][]int
	for i, p := range params {
		group := []int{i}
		for j, q := range params {
			if slices.Contains(p.quotesFor(), q.describe().Name) {
				group = append(group, j)
			}
		}
		if len(group) == 1 {
			continue
		}
		groups = slices.DeleteFunc(groups, func(other []int) bool {
			overlaps := slices.ContainsFunc(other, func(j int) bool { return slices.Contains(group, j) })
			if overlaps {
				group = append(group, other...)
			}
			return overlaps
		})
		slices.Sort(group)
		groups = append(groups, slices.Compact(group))
	}
	return groups
}
