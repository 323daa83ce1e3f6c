package sheet

import (
	"bytes"
	"encoding/binary"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// scanNumber is the fast path: it reads a number such as -12.5 or 1e-3 from the
// start of text and returns its length, or 0. A comma is a mark only if allowed.
func scanNumber(text []byte, comma bool) (raw, int) {
	const mostDigits = 19 // They fit a uint64.
	var mantissa uint64
	i, start := 0, 0
	if len(text) > 0 && text[0] == '-' {
		i, start = 1, 1
	}
	for ; i < len(text) && text[i]-'0' <= 9; i++ {
		mantissa = mantissa*10 + uint64(text[i]-'0')
	}
	whole, decimals, f := i-start, 0, formNumber
	if whole == 0 {
		return raw{}, 0
	}
	if i < len(text) && (text[i] == '.' || comma && text[i] == ',') {
		if f = formPoint; text[i] == ',' {
			f = formComma
		}
		mark := i
		for i++; i+8 <= len(text); i += 8 {
			digits, ok := eightDigits(binary.LittleEndian.Uint64(text[i:]))
			if !ok {
				break
			}
			mantissa = mantissa*1e8 + digits
		}
		for ; i < len(text) && text[i]-'0' <= 9; i++ {
			mantissa = mantissa*10 + uint64(text[i]-'0')
		}
		if decimals = i - mark - 1; decimals == 0 {
			return raw{}, 0
		}
	}
	if i < len(text) && text[i]|0x20 == 'e' || whole+decimals > mostDigits && !fitsAfterZeros(text[start:i], decimals) {
		return scanLongNumber(text, i, f)
	}
	x, exact := quotient(mantissa, decimals)
	if !exact {
		return scanLongNumber(text, i, f)
	}
	if decimals == 3 && whole <= 3 && text[start] != '0' {
		f += formMaybePoint - formPoint
	}
	if start == 1 && x != 0 {
		x = -x
	}
	return raw{x, f}, i
}

// eightDigits reads eight characters at once, if all are digits, by joining them into pairs, fours and then one number.
func eightDigits(characters uint64) (uint64, bool) {
	const each = 0x0101010101010101
	n := characters - '0'*each
	ok := (n|(n+6*each))&(0xF0*each) == 0
	n = (n*10 + n>>8) & 0x00FF00FF00FF00FF
	n = (n*100 + n>>16) & 0x0000FFFF0000FFFF
	return (n*10000 + n>>32) & 0xFFFFFFFF, ok
}

// fitsAfterZeros reports whether a number such as 0.0012… has at most 19 digits that count.
func fitsAfterZeros(number []byte, decimals int) bool {
	return decimals < len(powersOfTen) && len(bytes.TrimLeft(number, "0.,")) <= 19
}

// powersOfTen are those that a float64 holds exactly.
var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22}

// quotient returns mantissa / 10^decimals, and reports whether that is sure to be correctly rounded.
func quotient(mantissa uint64, decimals int) (float64, bool) {
	scale := powersOfTen[decimals]
	if mantissa <= 1<<53 { // Both are exact, so there is one rounding (Clinger, 1990).
		return float64(int64(mantissa)) / scale, true
	}
	if mantissa >= 1<<62 {
		return 0, false
	}
	// Correct a first quotient by its remainder, and give up only beside a tie.
	high := float64(int64(mantissa))
	q := high / scale
	correction := (math.FMA(-q, scale, high) + float64(int64(mantissa)-int64(high))) / scale
	x := q + correction*(1+1e-9)
	return x, x == q+correction*(1-1e-9)
}

// scanLongNumber finishes a number whose digits end at text[end], with any exponent.
func scanLongNumber(text []byte, end int, f form) (raw, int) {
	if end < len(text) && text[end]|0x20 == 'e' {
		if end++; end < len(text) && (text[end] == '-' || text[end] == '+') {
			end++
		}
		for end < len(text) && text[end]-'0' <= 9 {
			end++
		}
	}
	number := string(text[:end])
	if f == formComma {
		number = strings.Replace(number, ",", ".", 1)
	}
	x, err := strconv.ParseFloat(number, 64)
	if err != nil {
		return raw{}, 0
	}
	return raw{unsignedZero(x), f}, end
}

// unsignedZero returns x, but never a negative zero.
func unsignedZero(x float64) float64 {
	if x == 0 {
		return 0
	}
	return x
}

// parseNumber reads a number as a spreadsheet formats it: with thousands marks,
// a percent or currency sign, and a minus before, after or as parentheses.
func parseNumber(text string) (raw, bool) {
	digits, negative, percent, ok := undress(text)
	if !ok {
		return raw{}, false
	}
	exponent := 0
	if at := strings.IndexAny(digits, "eE"); at >= 0 {
		n, err := strconv.ParseInt(digits[at+1:], 10, 16)
		if err != nil {
			return raw{}, false
		}
		digits, exponent = digits[:at], int(n)
	}
	plain, f, ok := unmark(digits)
	if !ok {
		return raw{}, false
	}
	if exponent != 0 && f >= formMaybePoint {
		f -= formMaybePoint - formPoint
	}
	if percent {
		exponent, f = exponent-2, f|flagPercent
	}
	x, err := strconv.ParseFloat(plain+"e"+strconv.Itoa(exponent), 64)
	if negative {
		x = -x
	}
	return raw{unsignedZero(x), f}, err == nil
}

// undress takes off what stands before and after the digits.
func undress(text string) (digits string, negative, percent, ok bool) {
	first := strings.IndexAny(text, "0123456789.,")
	last := strings.LastIndexAny(text, "0123456789.")
	if first < 0 || last < first {
		return "", false, false, false
	}
	var signs []rune
	for _, r := range text[:first] + "0" + text[last+1:] {
		switch {
		case r == '%' && !percent:
			percent = true
		case r == '−' || r == '–':
			signs = append(signs, '-')
		case !invisible(r) && !unicode.Is(unicode.Sc, r) || r == '¢':
			signs = append(signs, r)
		}
	}
	switch string(signs) {
	case "0", "+0":
		ok = true
	case "-0", "0-", "(0)":
		negative, ok = true, true
	}
	return text[first : last+1], negative, percent, ok
}

// unmark returns digits with no thousands marks and a decimal point, and the form that their marks imply.
func unmark(digits string) (plain string, f form, ok bool) {
	digits = strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Zs, r) || r == '\'' || r == '’' {
			return ' '
		}
		return r
	}, digits)
	asPoint, point := readMarks(digits, ".", ",")
	asComma, comma := readMarks(digits, ",", ".")
	switch {
	case point && comma && asPoint == asComma:
		return asPoint, formNumber, true
	case point && comma && strings.Contains(digits, "."):
		return asPoint, formMaybePoint, true
	case point && comma:
		return asComma, formMaybeComma, true
	case point:
		return asPoint, formPoint, true
	}
	return asComma, formComma, comma
}

// readMarks reads digits under one convention. A space marks thousands in either.
func readMarks(digits, decimal, thousands string) (plain string, ok bool) {
	whole, fraction, _ := strings.Cut(digits, decimal)
	if strings.Contains(whole, " ") {
		thousands = " "
	}
	groups := strings.Split(whole, thousands)
	for i, group := range groups {
		switch size := len(group); {
		case len(groups) == 1:
			ok = true
		case i == 0:
			ok = size >= 1 && size <= 3 && group[0] != '0'
		default:
			ok = size == 3 || size == 2 && thousands == "," && i < len(groups)-1 // India's 12,34,567.
		}
		if !ok {
			return "", false
		}
	}
	whole = strings.Join(groups, "")
	return whole + "." + fraction, whole+fraction != "" && strings.Trim(whole+fraction, "0123456789") == ""
}

// asThousands returns the other reading of a number such as 1.234.
func asThousands(cell raw) float64 {
	if cell.form&flagPercent != 0 {
		return math.Round(cell.number*1e5) / 100
	}
	return math.Round(cell.number * 1e3)
}
