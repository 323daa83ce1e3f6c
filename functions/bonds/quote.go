package bonds

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.com/abaco/functions/internal/fault"
)

// Quotes go down to eighths of a 32nd.
const (
	eighthsPer32nd  = 8
	eighthsPerPoint = 32 * eighthsPer32nd
)

// Parse32nds reads a price in points and 32nds: 110-16, 110-16+ (half a 32nd more) or
// 110-162 (the third digit is eighths of a 32nd). An apostrophe or a colon may stand for the hyphen.
func Parse32nds(quote string) (float64, error) {
	text, negative := strings.CutPrefix(strings.TrimSpace(quote), "-")
	whole, fraction := text, "00"
	if i := strings.IndexAny(text, "-':"); i >= 0 {
		whole, fraction = text[:i], text[i+1:]
	}
	fraction, half := strings.CutSuffix(fraction, "+")
	eighth := "0"
	if half {
		eighth = "4"
	} else if len(fraction) == 3 {
		fraction, eighth = fraction[:2], fraction[2:]
	}
	points, errPoints := strconv.ParseUint(whole, 10, 40)
	ticks, errTicks := strconv.ParseUint(fraction, 10, 5)
	eighths, errEighths := strconv.ParseUint(eighth, 10, 3)
	if errPoints != nil || errTicks != nil || errEighths != nil || len(fraction) > 2 {
		return 0, fault.Malformed("quote must be points and 00 to 31 32nds, then + or 0 to 7 eighths if any, "+
			"such as 110-16, 110-16+ or 110-162, not %q", quote)
	}
	price := float64(points) + float64(ticks*eighthsPer32nd+eighths)/eighthsPerPoint
	if negative {
		return 0 - price, nil
	}
	return price, nil
}

// Format32nds writes a price as [Parse32nds] reads it, rounded to the nearest eighth of a 32nd.
func Format32nds(price float64) (string, error) {
	if !(math.Abs(price) < 1e12) {
		return "", fmt.Errorf("price must have at most 12 digits before the point, not %v", price)
	}
	total := int64(math.Round(math.Abs(price) * eighthsPerPoint))
	sign := ""
	if price < 0 && total > 0 {
		sign = "-"
	}
	eighth := [eighthsPer32nd]string{"", "1", "2", "3", "+", "5", "6", "7"}[total%eighthsPer32nd]
	return fmt.Sprintf("%s%d-%02d%s", sign, total/eighthsPerPoint, total%eighthsPerPoint/eighthsPer32nd, eighth), nil
}
