package display

import (
	"fmt"
	"strings"
	"text/tabwriter"
	"unicode"

	"example.com/abaco/plugins/sdk"
)

// Help returns a function's help as plain text, which ends with its example.
func Help(f sdk.Signature) string {
	oneLine := func(text string) string {
		return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || unicode.IsControl(r) }), " ")
	}
	var b strings.Builder
	fmt.Fprintf(&b, "%s\n\n%s\n\n", oneLine(f.String()), oneLine(f.Summary+" "+f.Details))
	w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	for _, p := range f.Params {
		fmt.Fprintf(w, "  %s\t%s\n", p.Name, oneLine(ParamHelp(p)))
	}
	w.Flush()
	if len(f.Result.Columns) > 0 {
		fmt.Fprintf(&b, "\nGives a table: %s.\n", oneLine(columnNames(f.Result)))
	}
	fmt.Fprintf(&b, "\nExample: %s", oneLine(f.Example))
	return b.String()
}

// ParamHelp returns a parameter's help, with its keywords, its domain and its default.
func ParamHelp(p sdk.ParamInfo) string {
	help := p.Help
	if len(p.Keywords) > 0 {
		help += " Keywords: " + strings.Join(p.Keywords, ", ") + "."
	}
	if p.Domain != "" {
		help += " Must be " + p.Domain + "."
	}
	switch {
	case p.Default != "":
		help += " Default: " + p.Default + "."
	case p.Optional:
		help += " Optional."
	}
	return help
}

func columnNames(result sdk.ResultInfo) string {
	names := make([]string, len(result.Columns))
	for i, column := range result.Columns {
		names[i] = column.Name
	}
	return strings.Join(names, ", ")
}
