package registry

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// unknown returns the error for a name that no offered pack has.
func (r *Registry) unknown(name string) error {
	if slices.Contains(r.config.Reserved, name) {
		return value.Errorf(value.CodeName, "%s belongs to the formula language, so it works only in a formula", name)
	}
	var failures string
	for _, p := range r.places {
		if p.refusal != nil && slices.ContainsFunc(p.pack.Signatures, func(s sdk.Signature) bool { return s.Name == name }) {
			return value.Errorf(value.CodeNA, "%v", p.refusal)
		}
		if p.pack == nil && p.failure != nil {
			failures += fmt.Sprintf("; %v", p.failure)
		}
	}
	shown := strings.Trim(value.Text(name).Quote(), `"`)
	names := slices.Concat(slices.Collect(maps.Keys(r.standard)), slices.Collect(maps.Keys(r.external)), r.config.Reserved)
	switch near := nearest(name, names); {
	case len(near) > 0:
		return value.Errorf(value.CodeName, "no function %s; did you mean %s?%s", shown, strings.Join(near, " or "), strings.Replace(failures, "; ", " Also, ", 1))
	case failures != "":
		return value.Errorf(value.CodeNA, "no function %s in the packs that loaded%s", shown, failures)
	}
	return value.Errorf(value.CodeName, "no function %s; `abaco functions` lists them all", shown)
}

// nearest returns up to three of the names that are fewest slips of the keyboard away, or that contain the name.
func nearest(name string, names []string) []string {
	const longest, most = 64, 3
	if len(name) > longest {
		return nil
	}
	slips := map[string]int{}
	for _, other := range names {
		if d := levenshtein.ComputeDistance(name, other); d <= max(len(name)/4, 1) {
			slips[other] = d
		} else if len(name) > 2 && strings.Contains(other, name) {
			slips[other] = longest
		}
	}
	near := slices.SortedFunc(maps.Keys(slips), func(a, b string) int {
		return cmp.Or(slips[a]-slips[b], len(a)-len(b), strings.Compare(a, b))
	})
	near = slices.DeleteFunc(slices.Clone(near), func(other string) bool { return slips[other] > slips[near[0]] })
	return near[:min(len(near), most)]
}
