package params

import "example.com/abaco/plugins/sdk"

// The terms of the binomial model.
var (
	Up         = sdk.Number("up", "What an up move multiplies the spot by, such as 1.1.").Above(0)
	Down       = sdk.Number("down", "What a down move multiplies the spot by, such as 0.9.").Above(0)
	PeriodRate = Decimal("period_rate", "Riskless interest over one period: cash grows by 1 + period_rate.").Above(-1)
)
