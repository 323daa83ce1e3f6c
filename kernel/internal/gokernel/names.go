package gokernel

import (
	"go/token"
	"slices"
	"strings"
	"unicode"
)

// names is the identifiers in use in one scope.
type names map[string]bool

// claim returns the wish, with as many underscores after it as make it new.
func (n names) claim(wish string) string {
	for n[wish] || token.IsKeyword(wish) {
		wish += "_"
	}
	n[wish] = true
	return wish
}

// initialisms stay in capitals, as Go's style has it.
var initialisms = strings.Fields("apr bs cf crr cva dv01 ewma fra frn fv fx gbm id imm irr irs itm mc npv nss pde pe pv rmse roi sabr svi xla zcb")

// exported turns BS_IMPLIED_VOL into BSImpliedVol. A pack may call a column anything at all.
func exported(name string) string {
	var b strings.Builder
	for _, word := range strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) }) {
		if slices.Contains(initialisms, word) {
			word = strings.ToUpper(word)
		}
		b.WriteString(strings.ToUpper(word[:1]) + word[1:])
	}
	if !token.IsExported(b.String()) {
		return "X" + b.String()
	}
	return b.String()
}

// unexported turns pv_dividends into pvDividends.
func unexported(name string) string {
	first, rest, _ := strings.Cut(name, "_")
	switch {
	case rest != "":
		return first + exported("x_" + rest)[1:]
	case first == "type":
		return "typ"
	case slices.Contains([]string{"any", "bool", "float64", "int", "nil", "string"}, first): // A wrapper's body uses these.
		return first + "_"
	}
	return first
}
