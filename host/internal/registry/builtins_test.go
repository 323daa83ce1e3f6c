package registry

import (
	"strings"
	"testing"

	"example.com/abaco/plugins/sdk"
)

func TestASpreadsheetsOwnNamesAreRefused(t *testing.T) {
	for name, want := range map[string]string{
		"DURATION":      "the desk pack (desk.bin) is refused: its function DURATION would shadow the built-in DURATION of Excel and Calc",
		"XLOOKUP":       "XLOOKUP of Excel",
		"OPT_BARRIER":   "OPT_BARRIER of Calc",
		"GOOGLEFINANCE": "GOOGLEFINANCE of Google Sheets",
		"ABACO_EVAL":    "kept for the spreadsheet bridges",
		"DESK_DURATION": "",
	} {
		err := Clash(&Pack{Name: "desk", Path: "desk.bin", Signatures: []sdk.Signature{{Name: name}}}, nil, nil)
		if (err == nil) != (want == "") || err != nil && !strings.HasSuffix(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}
