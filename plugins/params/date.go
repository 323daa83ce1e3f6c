package params

import (
	"example.com/abaco/functions/dates"
	"example.com/abaco/plugins/sdk"
)

// Date returns a parameter that takes a date.
func Date(name, help string) sdk.Param[dates.Date] { return sdk.Date[dates.Date](name, help) }
