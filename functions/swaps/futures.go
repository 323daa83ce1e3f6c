package swaps

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"example.com/abaco/functions/internal/check"
	"example.com/abaco/functions/internal/fault"
)

// A Position is a holding of futures. Its margins are for all of its contracts together.
type Position struct {
	Contracts                        float64 // Negative when short.
	ContractSize                     float64
	InitialMargin, MaintenanceMargin float64
}

// A MarginDay is the state of a margin account after one day's settlement.
type MarginDay struct {
	Day                    int // 0 is the entry.
	Price, Gain, TotalGain float64
	Balance                float64 // Before the day's call.
	MarginCall             float64 // What restores the initial margin, if the balance is below the maintenance margin.
}

// Account returns the margin account through prices, of which the first is the entry. Nothing is withdrawn.
func (p Position) Account(prices []float64) ([]MarginDay, error) {
	err := cmp.Or(check.Finite("prices", prices...), check.Finite("contracts", p.Contracts), check.Above("contract_size", p.ContractSize, 0),
		check.AtLeast("initial_margin", p.InitialMargin, 0), check.AtLeast("maintenance_margin", p.MaintenanceMargin, 0))
	switch {
	case err != nil:
		return nil, err
	case len(prices) == 0:
		return nil, fault.Malformed("prices must have at least the entry price")
	case p.MaintenanceMargin > p.InitialMargin:
		return nil, fmt.Errorf("maintenance_margin must be at most initial_margin, %v, not %v", p.InitialMargin, p.MaintenanceMargin)
	}
	units, restoredAt := p.Contracts*p.ContractSize, prices[0]
	days := make([]MarginDay, len(prices))
	for i, price := range prices {
		gainSince := func(earlier float64) float64 { return 0 - units*(earlier-price) } // never −0
		day := MarginDay{i, price, gainSince(prices[max(i-1, 0)]), gainSince(prices[0]), p.InitialMargin + gainSince(restoredAt), 0}
		// Decimal prices are inexact, and a balance that is just the maintenance margin brings no call.
		if rounding := 1e-14 * math.Abs(units) * max(math.Abs(price), math.Abs(restoredAt)); day.Balance < p.MaintenanceMargin-rounding {
			day.MarginCall, restoredAt = p.InitialMargin-day.Balance, price
		}
		if _, err := check.Result("the balance", day.Gain+day.TotalGain+day.Balance); err != nil {
			return nil, err
		}
		days[i] = day
	}
	return days, nil
}

// HedgeRatio returns the futures to sell per unit of spot that make the variance of the whole least.
func HedgeRatio(spotChanges, futuresChanges []float64) (float64, error) {
	return slope("spot_changes", spotChanges, "futures_changes", futuresChanges)
}

// Beta returns the slope of returns on marketReturns.
func Beta(returns, marketReturns []float64) (float64, error) {
	return slope("returns", returns, "market_returns", marketReturns)
}

// slope returns cov(x, y)/var(x).
func slope(yName string, y []float64, xName string, x []float64) (float64, error) {
	if err := cmp.Or(check.Paired(yName, len(y), xName, len(x)), check.Finite(yName, y...), check.Finite(xName, x...)); err != nil {
		return 0, err
	}
	if len(x) < 2 || slices.Max(x)-slices.Min(x) <= 1e-14*math.Abs(x[0]) {
		return 0, fmt.Errorf("%s must have at least two different values, or there is no slope to find", xName)
	}
	return check.Result("the slope", stat.Covariance(x, y, nil)/stat.Variance(x, nil))
}

// HedgeContracts returns the number of contracts, not rounded, that hedge an exposure at a hedge ratio.
func HedgeContracts(ratio, exposure, contractSize float64) (float64, error) {
	if err := cmp.Or(check.Finite("ratio", ratio), check.Finite("exposure", exposure), check.Above("contract_size", contractSize, 0)); err != nil {
		return 0, err
	}
	return check.Result("the number of contracts", ratio*exposure/contractSize)
}

// IndexContracts returns the number of index futures to sell to move a portfolio from beta to targetBeta.
func IndexContracts(beta, value, contractValue, targetBeta float64) (float64, error) {
	err := cmp.Or(check.Finite("beta", beta), check.Finite("value", value), check.Above("contract_value", contractValue, 0), check.Finite("target_beta", targetBeta))
	if err != nil {
		return 0, err
	}
	return check.Result("the number of contracts", (beta-targetBeta)*value/contractValue)
}
