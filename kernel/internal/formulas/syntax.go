package formulas

import (
	"cmp"
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// mask returns code with the bytes of text and of [headers] as underscores, and
// those of comments as spaces, so that the punctuation that is left is the formula's own.
func mask(code string) string {
	return literals().ReplaceAllStringFunc(code, func(found string) string {
		if strings.HasPrefix(strings.TrimLeft(found, " \t"), "#") {
			return strings.Repeat(" ", len(found))
		}
		return strings.Repeat("_", len(found))
	})
}

// A comment starts at a # that begins a line or stands before a space, which that of #N/A does not.
var literals = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)["“”][^"“”\n]*["“”]?|\[[^\]\n]*\]?|^[ \t]*#.*|#(?:[ \t].*)?$`)
})

// withoutComments blanks the comments, and keeps every other byte in its place.
func withoutComments(code string) string {
	bare := []byte(code)
	for i, b := range []byte(mask(code)) {
		if b == ' ' {
			bare[i] = b
		}
	}
	return string(bare)
}

// cut splits code at the separators that stand outside brackets, text and comments.
// It reports whether every bracket is closed.
func cut(code string, separates func(before string, b byte) bool) (parts []string, closed bool) {
	masked, depth, start := mask(code), 0, 0
	for i, b := range []byte(masked) {
		switch {
		case b == '(' || b == '{':
			depth++
		case b == ')' || b == '}':
			depth = max(depth-1, 0)
		case depth == 0 && separates(masked[start:i], b):
			parts, start = append(parts, code[start:i]), i+1
		}
	}
	return append(parts, code[start:]), depth == 0
}

// statements splits a cell at its line ends, but not inside brackets, after an operator or a comma,
// or before an operator that is indented. It reports whether the last statement is finished.
func statements(code string) (list []string, finished bool) {
	code = withoutComments(code)
	lines, closed := cut(code, func(before string, b byte) bool { return b == '\n' && !continues(before) })
	margin := 0 // Of the latest statement.
	for _, line := range lines {
		text := strings.TrimSpace(line)
		switch indent := strings.Index(line, text); {
		case text == "":
		case len(list) > 0 && indent > margin && strings.ContainsAny(text[:1], "+-*/^&"):
			list[len(list)-1] += "\n" + line[:indent] + text
		default:
			list, margin = append(list, text), indent
		}
	}
	return list, closed && !continues(mask(lines[len(lines)-1]))
}

func continues(masked string) bool {
	masked = strings.TrimSpace(masked)
	return masked != "" && !strings.HasPrefix(masked, "%data") && strings.ContainsAny(masked[len(masked)-1:], "+-*/^&,;=<>")
}

// arguments splits a command's arguments at their semicolons or, if there are none, at their commas.
func arguments(text string) []string {
	parts, _ := cut(text, func(_ string, b byte) bool { return b == ';' })
	if len(parts) == 1 {
		parts, _ = cut(text, func(_ string, b byte) bool { return b == ',' })
	}
	return parts
}

func inName(r rune) bool {
	return r == '_' || r == '.' || unicode.In(r, unicode.Letter, unicode.Mark, unicode.Digit)
}

func firstWord(text string) string { return text[:len(text)-len(strings.TrimLeftFunc(text, inName))] }
func lastWord(text string) string  { return text[len(strings.TrimRightFunc(text, inName)):] }

func isName(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return firstWord(text) == text && (first == '_' || unicode.IsLetter(first))
}

// isBracketed reports whether text is one [header].
func isBracketed(text string) bool {
	return strings.HasPrefix(text, "[") && strings.IndexByte(text, ']') == len(text)-1
}

// equation splits text at its first equals sign. Where that is doubled there is no left side, so x == 1 cannot change x.
func equation(text string) (left, right string) {
	at := strings.IndexByte(mask(text), '=')
	if at < 0 || strings.HasPrefix(text[at:], "==") {
		return "", text
	}
	return strings.TrimSpace(text[:at]), strings.TrimSpace(text[at+1:])
}

// openCall returns the function whose arguments the code ends in, and the index of that argument.
func openCall(code string) (function string, argument int) {
	masked, depth, commas, semicolons := mask(code), 0, 0, 0
	for i := len(masked) - 1; i >= 0; i-- {
		switch b := masked[i]; {
		case b == ')' || b == '}':
			depth++
		case depth > 0 && (b == '(' || b == '{'):
			depth--
		case depth > 0:
		case b == ',':
			commas++
		case b == ';':
			semicolons++
		case b == '(' || b == '{':
			if name := lastWord(masked[:i]); b == '(' && name != "" {
				return strings.ToUpper(name), cmp.Or(semicolons, commas)
			}
			commas, semicolons = 0, 0
		}
	}
	return "", 0
}
