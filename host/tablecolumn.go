package host

import (
	"strings"

	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// TABLE_COLUMN runs in the host, since a table should not cross to a pack and
// back to lose columns. Unlike a pack's function, it lets a failed row spoil only its own cell.
var tableColumnSignature = sdk.Signature{
	Name:    "TABLE_COLUMN",
	Pack:    "host",
	Summary: "The cells under a header; one value if the table has one row of data.",
	Params: []sdk.ParamInfo{
		{Name: "table", Help: "A table whose first row is its header.", Kind: sdk.KindAny, Shape: sdk.ShapeTable},
		{Name: "name", Help: "The header, in any letter case.", Kind: sdk.KindText, Shape: sdk.ShapeValue},
	},
	Result:  sdk.ResultInfo{Shape: sdk.ShapeTable, Kind: sdk.KindAny},
	Example: `TABLE_COLUMN({"tenor","rate";"1Y",0.04;"2Y",0.042}, "rate")`,
}

func tableColumn(args []value.Table, limits sdk.Limits) value.Result {
	if _, err := tableColumnSignature.Layout(args, limits); err != nil {
		return value.Failure(err)
	}
	table, name := args[0], args[1].Cell(0)
	for _, c := range []value.Cell{table.Cell(0), name} {
		if err := c.Err(); err != nil {
			return value.Failure(err)
		}
	}
	var headers []string
	matches := 0
	for col := range table.Cols() {
		header := table.At(0, col)
		if strings.EqualFold(strings.TrimSpace(header.String()), strings.TrimSpace(name.String())) {
			matches++
		}
		if len(headers) < 20 {
			headers = append(headers, header.Quote())
		}
	}
	switch {
	case matches == 0 || name.Kind == value.KindBlank:
		return value.Failure(value.Errorf(value.CodeValue, "name must be one of the table's headers (%s), not %s", strings.Join(headers, ", "), name.Quote()))
	case matches > 1:
		return value.Failure(value.Errorf(value.CodeValue, "table has %d columns named %s; take one with INDEX", matches, name.Quote()))
	case table.Rows() == 1:
		return value.Failure(value.Errorf(value.CodeNA, "table has no rows under its header"))
	}
	column, _ := table.Column(name.String())
	return value.Result{Value: column}
}
