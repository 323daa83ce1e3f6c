package options

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"example.com/abaco/functions/internal/check"

	"example.com/abaco/functions/numeric"
)

// SABR is the model dF = a·(F + shift)^β·dW, da = ν·a·dZ of Hagan, Kumar, Lesniewski and Woodward (2002).
type SABR struct {
	Alpha float64 // Today's a.
	Beta  float64
	Rho   float64 // The correlation of W and Z.
	Nu    float64
	Shift float64 // Added to the forward and the strike, to allow negative rates.
}

// Vol returns Hagan's lognormal implied volatility, or an error where that expansion is not positive.
func (m SABR) Vol(forward, strike, time float64) (float64, error) {
	shifted := aboveZeroShifted(m.Shift)
	if err := cmp.Or(check.Finite("shift", m.Shift), shifted("forward", forward), shifted("strike", strike), check.AtLeast("time", time, 0),
		check.AtLeast("alpha", m.Alpha, 0), check.Between("beta", m.Beta, 0, 1), check.Between("rho", m.Rho, -1, 1), check.AtLeast("nu", m.Nu, 0)); err != nil {
		return 0, err
	}
	if m.Alpha == 0 {
		return 0, nil
	}
	vol := m.expansion(m.point(forward, strike), time)
	if !(vol > 0) {
		return 0, fmt.Errorf("the SABR expansion is not positive at strike %v: it does not hold for so large a time (%v), nu (%v) or rho (%v)", strike, time, m.Nu, m.Rho)
	}
	return representable(vol)
}

// A sabrPoint holds the terms of the expansion that a fit leaves unchanged.
type sabrPoint struct {
	logRatio float64 // ln(F/K).
	level    float64 // (FK)^((1−β)/2).
}

func (m SABR) point(forward, strike float64) sabrPoint {
	forward, strike = forward+m.Shift, strike+m.Shift
	return sabrPoint{logQuotient(forward, strike), math.Pow(math.Sqrt(forward)*math.Sqrt(strike), 1-m.Beta)}
}

func (m SABR) expansion(p sabrPoint, time float64) float64 {
	local, gap := m.Alpha/p.level, 1-m.Beta
	wing := gap * gap * p.logRatio * p.logRatio
	correction := gap*gap*local*local/24 + m.Rho*m.Beta*m.Nu*local/4 + (2-3*m.Rho*m.Rho)*m.Nu*m.Nu/24
	return local / (1 + wing/24 + wing*wing/1920) * sabrSkew(m.Nu*p.logRatio/local, m.Rho) * (1 + correction*time)
}

// sabrSkew returns z/x(z), with x(z) = ln((√(1 − 2ρz + z²) + z − ρ)/(1 − ρ)), without cancellation near z = 0 or ρ = ±1.
func sabrSkew(z, rho float64) float64 {
	if math.Abs(z) < 1e-17 {
		return 1
	}
	if z < 0 {
		z, rho = -z, -rho
	}
	root := math.Sqrt((z-rho)*(z-rho) + (1-rho)*(1+rho))
	ratio := (root + z - rho) / (1 - rho)
	if z < rho {
		ratio = (1 + rho) / (root + rho - z)
	}
	return z / math.Log1p(z*(ratio+1)/(root+1))
}

// A SABRFit is the model that is nearest to a smile.
type SABRFit struct {
	SABR
	RMSE float64 // The root of the mean squared miss in volatility.
}

// FitSABR finds alpha, rho and nu by least squares in volatility, from starts all over their range.
// The expansion is cubic in alpha, so a second, larger alpha can fit as well: the smaller one is then chosen.
func (s Smile) FitSABR(ctx context.Context, beta, shift float64) (SABRFit, error) {
	if err := cmp.Or(s.validate(3, shift), check.Between("beta", beta, 0, 1)); err != nil {
		return SABRFit{}, err
	}
	points, nearest := make([]sabrPoint, len(s.Strikes)), 0
	for i, strike := range s.Strikes {
		points[i] = SABR{Beta: beta, Shift: shift}.point(s.Forward, strike)
		if math.Abs(points[i].logRatio) < math.Abs(points[nearest].logRatio) {
			nearest = i
		}
	}
	unit := s.Vols[nearest] * points[nearest].level
	model := func(x []float64) SABR { return SABR{Alpha: x[0] * unit, Beta: beta, Rho: x[1], Nu: x[2], Shift: shift} }
	problem := numeric.LeastSquares{
		Size: len(points), Lower: []float64{1e-6, -0.999999, 0}, Upper: []float64{1e3, 0.999999, 1e3},
		Residuals: func(r, x []float64) {
			m := model(x)
			for i, p := range points {
				r[i] = m.expansion(p, s.Time) - s.Vols[i]
			}
		},
	}
	best := SABRFit{RMSE: math.Inf(1)}
	for _, start := range sabrStarts() {
		if err := ctx.Err(); err != nil {
			return SABRFit{}, err
		}
		fit, err := problem.Minimize(start)
		if err != nil {
			continue
		}
		tie := 1e-7*fit.RMSE + 1e-13*s.Vols[nearest]
		if m := model(fit.X); fit.RMSE < best.RMSE-tie || fit.RMSE < best.RMSE+tie && m.Alpha < 0.999*best.Alpha {
			best = SABRFit{m, fit.RMSE}
		}
	}
	if math.IsInf(best.RMSE, 1) {
		return SABRFit{}, errors.New("SABR has no finite volatilities at these strikes; check the sizes of forward, strikes and vols")
	}
	return best, nil
}

// sabrStarts returns values of alpha (over its first-order value), rho and nu.
func sabrStarts() (starts [][]float64) {
	for _, alphaNu := range [][2]float64{{1, 0.2}, {1, 0.8}, {0.5, 2.5}, {2.5, 1}, {2, 4}} {
		for _, rho := range []float64{-0.3, 0.3, -0.9, 0.9} {
			starts = append(starts, []float64{alphaNu[0], rho, alphaNu[1]})
		}
	}
	return starts
}
