package options

import (
	"cmp"
	"errors"
	"math"

	"example.com/abaco/functions/internal/check"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// PortfolioReturn returns the gain on a holding of each asset, over what the holdings cost at the start.
func PortfolioReturn(units, startPrices, endPrices []float64) (float64, error) {
	if err := cmp.Or(checkEach("units", units, 1, finite),
		checkOneEach("start_prices", startPrices, len(units), "units"), checkEach("start_prices", startPrices, 1, finite),
		checkOneEach("end_prices", endPrices, len(units), "units"), checkEach("end_prices", endPrices, 1, finite)); err != nil {
		return 0, err
	}
	costs := floats.MulTo(make([]float64, len(units)), units, startPrices)
	cost := floats.Sum(costs)
	if math.Abs(cost) <= priceRounding*floats.Norm(costs, 1) {
		return 0, errors.New("units at start_prices cost 0, so the portfolio has a gain but no rate of return")
	}
	return representable(floats.Dot(units, floats.SubTo(costs, endPrices, startPrices)) / cost)
}

// RiskPremium returns an asset's expected return over one period, less the riskless rate for that period.
func RiskPremium(price float64, payoffs, probabilities []float64, periodRate float64) (float64, error) {
	if err := cmp.Or(check.Above("price", price, 0), checkEach("payoffs", payoffs, 1, finite),
		checkProbabilities(probabilities, len(payoffs)), check.Finite("period_rate", periodRate)); err != nil {
		return 0, err
	}
	return representable((stat.Mean(payoffs, probabilities)-price)/price - periodRate)
}
