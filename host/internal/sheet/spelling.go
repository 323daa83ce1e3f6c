package sheet

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/width"

	"example.com/abaco/plugins/value"
)

// parse works out what the text of a cell spells.
func (g *grid) parse(text []byte) raw {
	const mostKnown = 1 << 16
	if len(text) == 0 {
		return raw{}
	}
	if cell, n := scanNumber(text, true); n == len(text) {
		return cell
	}
	cell, known := g.known[string(text)]
	if !known {
		s := string(text)
		if cell = g.classify(s); len(g.known) < mostKnown && len(s) < 100 {
			g.known[s] = cell
		}
	}
	return cell
}

func (g *grid) classify(text string) raw {
	if !utf8.ValidString(text) {
		text = g.toUTF8(text)
	}
	text = strings.TrimFunc(text, invisible)
	if len(text) > 2 && strings.HasPrefix(text, `="`) && strings.HasSuffix(text, `"`) {
		text = text[2 : len(text)-1] // An exporter's way to keep leading zeros.
	} else if len(text) > 1 && text[0] == '\'' && strings.ContainsAny(text[1:2], "=+-@0123456789") {
		text = text[1:] // An exporter's guard against formulas.
	}
	const longestValue = 400
	if text == "" {
		return raw{}
	} else if len(text) > longestValue {
		return g.keep(formText, value.Text(text))
	}
	if cell, ok := parseValue(text); ok {
		return cell
	}
	switch upper := strings.ToUpper(text); upper {
	case "TRUE":
		return raw{1, formBool}
	case "FALSE":
		return raw{0, formBool}
	case "N/A", "NA", "N.A.", "N.A", "N/D", "ND", "NAN", "NULL", "NONE", "-", "--", "---", "–", "—", "−", ".", "..":
		return g.keep(formMissing, value.Text(text))
	case "#N/A", "#VALUE!", "#NUM!", "#NAME?", "#DIV/0!", "#REF!", "#NULL!":
		return g.keepError(upper)
	}
	return g.keep(formText, value.Text(text))
}

// parseValue reads a number or a date, in ordinary or full-width characters.
func parseValue(text string) (raw, bool) {
	text = width.Fold.String(text)
	if cell, ok := parseNumber(text); ok {
		return cell, true
	}
	return parseDate(text)
}

// toUTF8 takes the bytes that are not UTF-8 for Windows-1252, which is almost never UTF-8 by chance.
// Western words seldom have three such characters in a row, so those suggest another code page.
func (g *grid) toUTF8(text string) string {
	const doubt = "some text is not UTF-8 and may not be Windows-1252, as which it is read; if it looks wrong, save the file as UTF-8"
	var decoded strings.Builder
	run := 0
	for i, r := range text {
		if run++; r < utf8.RuneSelf {
			run = 0
		} else if run == 3 && !slices.Contains(g.warnings, doubt) {
			g.warnings = append(g.warnings, doubt)
		}
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD") {
			r = charmap.Windows1252.DecodeByte(text[i])
		}
		decoded.WriteRune(r)
	}
	return decoded.String()
}

// keepError stores an error that a spreadsheet saved. A code that formulas here do not have becomes #VALUE!.
func (g *grid) keepError(saved string) raw {
	code := value.Code(saved)
	switch code {
	case value.CodeNA, value.CodeValue, value.CodeNum, value.CodeName, value.CodeDiv0, value.CodeRef:
	default:
		code = value.CodeValue
	}
	return g.keep(formError, value.Errorf(code, "holds %.20s", saved).Cell())
}

func invisible(r rune) bool {
	return unicode.IsSpace(r) || unicode.Is(unicode.Cf, r) || r == '\x1a' || r == 0
}
