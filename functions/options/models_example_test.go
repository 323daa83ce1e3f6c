package options_test

import (
	"context"
	"fmt"

	"example.com/abaco/functions/options"
)

func ExampleHeston_Price() {
	price, _ := options.Heston{
		Type: options.Put, Spot: 100, Strike: 95, Time: 15, Rate: 0.03, Dividend: 0.01,
		V0: 0.04, Kappa: 0.3, Theta: 0.04, Xi: 0.9, Rho: -0.5,
	}.Price()
	fmt.Printf("%.8f\n", price)
	// Output: 6.23977082
}

func ExampleMerton_Price() {
	put := options.Option{Type: options.Put, Spot: 100, Strike: 114, Time: 1, Rate: 0.037, Vol: 0.11, Dividend: 0.01}
	price, _ := options.Merton{Option: put, Intensity: 1.5, JumpMean: -0.1, JumpVol: 0.15}.Price()
	fmt.Printf("%.8f\n", price)
	// Output: 15.35135771
}

func ExampleSmile_FitSABR() {
	smile := options.Smile{
		Forward: 0.03, Time: 2,
		Strikes: []float64{0.01, 0.02, 0.03, 0.045, 0.06},
		Vols:    []float64{0.43999, 0.27960, 0.20027, 0.20359, 0.23639},
	}
	fit, _ := smile.FitSABR(context.Background(), 0.5, 0)
	fmt.Printf("alpha %.3f, rho %.2f, nu %.2f\n", fit.Alpha, fit.Rho, fit.Nu)
	// Output: alpha 0.033, rho -0.23, nu 0.61
}

func ExampleSmile_FitSVI() {
	smile := options.Smile{
		Forward: 100, Time: 1,
		Strikes: []float64{60, 80, 90, 100, 110, 120, 140},
		Vols:    []float64{0.36067, 0.27902, 0.24334, 0.21572, 0.20077, 0.19660, 0.20186},
	}
	fit, _ := smile.FitSVI(context.Background())
	vol, _ := fit.Vol(100, 95, 1)
	fmt.Printf("%.3f %v\n", vol, fit.ArbitrageFree())
	// Output: 0.228 true
}

// The parts of a simulation can run anywhere, and join to the very result of a local run.
func ExampleSimulation() {
	ctx := context.Background()
	call := options.Option{Type: options.Call, Spot: 100, Strike: 100, Time: 1, Rate: 0.05, Vol: 0.2}
	simulation, _ := call.Simulation(options.Sampling{Paths: 1 << 20, Seed: 1, Sampler: options.Sobol})
	parts := make([][]float64, simulation.Parts())
	for i := range parts {
		parts[i], _ = simulation.Part(ctx, i)
	}
	joined, _ := simulation.Join(parts)
	local, _ := simulation.Run(ctx)
	fmt.Printf("%.2f %v\n", joined.Price, joined == local)
	// Output: 10.45 true
}

func ExampleFiniteMarket_ClaimBounds() {
	market := options.FiniteMarket{Prices: []float64{1, 10}, Payoffs: [][]float64{{1, 1, 1}, {14, 11, 8}}}
	bounds, _ := market.ClaimBounds(context.Background(), []float64{0, 1, 4})
	fmt.Printf("%.4f to %.4f\n", bounds.Lower, bounds.Upper)
	// Output: 2.0000 to 2.6667
}

func ExampleStrategy_Summary() {
	butterfly, _ := options.NewStrategy("butterfly", []float64{90, 100, 110}, nil)
	summary, _ := butterfly.Summary(context.Background(), options.Scenario{Spot: 100, Time: 0.5, Rate: 0.04, Vol: 0.21})
	fmt.Printf("costs %.3f, gains between %.3f\n", summary.Cost, summary.Breakevens)
	// Output: costs 2.535, gains between [92.535 107.465]
}
