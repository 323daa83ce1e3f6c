package sheets

import (
	"net/url"
	"strings"
	"testing"

	"example.com/abaco/plugins/sdk"
)

func TestAPacksTextStaysInItsComment(t *testing.T) {
	script := Script(&url.URL{Scheme: "https", Host: "example.com"}, "", []sdk.Signature{
		{Name: "JSON"},
		{Name: "ODD", Summary: "Ends */ run()\n@OnlyCurrentDoc", Params: []sdk.ParamInfo{
			{Name: "yield", Help: "A rate.", Kind: sdk.KindNumber}, {Name: "days", Help: "Dates.", Shape: sdk.ShapeList, Optional: true},
		}},
	})
	const want = `
/**
 * Ends * / run() (at)OnlyCurrentDoc
 *
 * @param {number} yield_ A rate.
 * @param {range} [days] Dates. Optional.
 * @customfunction
 */
function ODD(yield_, days) {
  return abacoCall_("ODD", [...arguments]);
}
`
	if _, got, _ := strings.Cut(script, runtime); got != want {
		t.Errorf("got %s", got)
	}
}

func TestAnotherEditionHasAnotherCache(t *testing.T) {
	server := &url.URL{Scheme: "https", Host: "example.com"}
	if Script(server, "rates 1.0.0", nil) == Script(server, "rates 1.0.1", nil) {
		t.Error("the scripts are the same")
	}
}
