package registry

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// admit offers the functions of each loaded pack whose names are all free.
func (r *Registry) admit() {
	r.external = map[string]Function{}
	admitted := slices.Clone(r.config.Standard)
	for _, p := range r.places {
		if p.pack == nil {
			continue
		}
		if p.refusal = Clash(p.pack, admitted, r.config.Reserved); p.refusal == nil {
			admitted = append(admitted, p.pack)
			p.pack.addTo(r.external)
		}
	}
}

var cellAddress = regexp.MustCompile(`^([A-Z]{1,3}\d+|R\d*C\d*|[RC]\d*)$`)

// Clash returns why a pack may not stand beside others, or nil.
func Clash(pack *Pack, others []*Pack, reserved []string) error {
	refuse := func(format string, args ...any) error {
		return fmt.Errorf("the %s pack (%s) is refused: %s", pack.Name, pack.Path, fmt.Sprintf(format, args...))
	}
	owners := map[string]*Pack{}
	for _, other := range others {
		if other.Name == pack.Name {
			return refuse("there is already a %s pack (%s)", other.Name, cmp.Or(other.Path, "part of abaco"))
		}
		for _, s := range other.Signatures {
			owners[s.Name] = other
		}
	}
	for _, s := range pack.Signatures {
		switch owner := owners[s.Name]; {
		case owner != nil:
			return refuse("its function %s is also in the %s pack", s.Name, owner.Name)
		case slices.Contains(reserved, s.Name):
			return refuse("its function %s is built into abaco's formulas", s.Name)
		case spreadsheetOf()[s.Name] != "":
			return refuse("its function %s would shadow the built-in %[1]s of %s", s.Name, spreadsheetOf()[s.Name])
		case strings.HasPrefix(s.Name, "ABACO_"):
			return refuse("its function %s starts with ABACO_, which is kept for the spreadsheet bridges", s.Name)
		case cellAddress.MatchString(s.Name):
			return refuse("a spreadsheet would read its function %s as the address of a cell", s.Name)
		}
		owners[s.Name] = pack
	}
	return nil
}
