package sdk

import (
	"strings"
	"unicode"

	"example.com/abaco/plugins/value"
)

// A Choice is one keyword and what it stands for.
type Choice[T any] struct {
	spellings []string
	meaning   T
}

// Word returns a keyword. Help and messages list it, and leave out its aliases.
func Word[T any](word string, meaning T, aliases ...string) Choice[T] {
	return Choice[T]{append([]string{word}, aliases...), meaning}
}

// Keyword returns a parameter that takes one of the words. Letter case is
// ignored, and a space, a hyphen and an underscore are alike.
func Keyword[T any](name, help string, choices ...Choice[T]) Param[T] {
	meanings := map[string]T{}
	var words []string
	for _, choice := range choices {
		words = append(words, choice.spellings[0])
		for _, spelling := range choice.spellings {
			meanings[fold(spelling)] = choice.meaning
		}
	}
	p := Custom(name, help, KindText, func(c value.Cell) (T, error) {
		meaning, ok := meanings[fold(c.Text)]
		if !ok {
			return meaning, Expected(oneOf(words), c)
		}
		return meaning, nil
	})
	p.info.Keywords = words
	return p
}

// OrNumber lets a [Keyword] parameter also take the numbers that parse accepts, which what describes.
func (p Param[T]) OrNumber(what string, parse func(float64) (T, bool)) Param[T] {
	asWord, expected := p.parse, strings.Join(p.info.Keywords, ", ")+", or "+what
	p.info.Kind = KindAny
	p.parse = func(c value.Cell) (T, error) {
		x, err := asWord(c)
		ok := err == nil
		if c.Kind == value.KindNumber {
			x, ok = parse(c.Number)
		}
		if !ok {
			return x, Expected(expected, c)
		}
		return x, nil
	}
	return p
}

func fold(word string) string {
	isGap := func(r rune) bool { return r == '-' || r == '_' || unicode.IsSpace(r) }
	return strings.Join(strings.FieldsFunc(strings.ToLower(word), isGap), " ")
}

func oneOf(words []string) string {
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " or " + words[last]
	}
	return strings.Join(words, "")
}
