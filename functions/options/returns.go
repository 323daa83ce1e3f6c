package options

import (
	"cmp"
	"errors"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// PortfolioReturn returns the gain on a holding of each asset, over what the holdings cost at the start.
func PortfolioReturn(units, startPrices, endPrices []float64) (float64, error) {
	if err := cmp.Or(needEach("units", units, 1, needFinite),
		needOneEach("start_prices", startPrices, len(units), "units"), needEach("start_prices", startPrices, 1, needFinite),
		needOneEach("end_prices", endPrices, len(units), "units"), needEach("end_prices", endPrices, 1, needFinite)); err != nil {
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
	if err := cmp.Or(needAboveZero("price", price), needEach("payoffs", payoffs, 1, needFinite),
		needProbabilities(probabilities, len(payoffs)), needFinite("period_rate", periodRate)); err != nil {
		return 0, err
	}
	return representable((stat.Mean(payoffs, probabilities)-price)/price - periodRate)
}
