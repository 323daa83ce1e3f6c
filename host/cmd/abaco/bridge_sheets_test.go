package main

import (
	"fmt"
	"net/http/httptest"
	"os/exec"
	"strings"
	"testing"
	"time"
	_ "time/tzdata"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp"

	"example.com/abaco/plugins/value"
)

// startOfDay returns a date as Sheets passes it from a spreadsheet in that zone.
func startOfDay(t *testing.T, zone string) func(value.Cell) any {
	location, err := time.LoadLocation(zone)
	if err != nil {
		t.Fatal(err)
	}
	return func(c value.Cell) any {
		year, month, day := c.Time().Date()
		start := time.Date(year, month, day, 0, 0, 0, 0, location)
		if start.Day() != day { // The clocks skipped midnight.
			start = start.Add(time.Hour)
		}
		return map[string]any{"at": start.UnixMilli()}
	}
}

func TestSheetsScript(t *testing.T) {
	s := newWatchedServer(t, "sesame")
	site := httptest.NewServer(s)
	t.Cleanup(site.Close)
	b := openTab(t)
	t.Setenv("ABACO_TOKEN", "sesame")
	script, err := exec.CommandContext(t.Context(), "abaco", "bridge", "sheets", "--url", site.URL+"/").Output()
	if err != nil || strings.Contains(string(script), "sesame") {
		t.Fatalf("the script must be written, and without the token: %v", err)
	}
	b.do(t, chromedp.Navigate(site.URL+"/healthz"))
	b.run(t, "(() => {"+readTestdata(t, "google.js")+"\ngoogle.script = "+asJSON(string(script))+"})()")
	posts := func(t *testing.T, want int64, work func()) {
		t.Helper()
		before := s.posts.Load()
		if work(); s.posts.Load()-before != want {
			t.Errorf("%d requests, not %d", s.posts.Load()-before, want)
		}
	}

	t.Run("token", func(t *testing.T) {
		b.await(t, `call("INTRINSIC_VALUE", ["call", 110, 100])`, "set the script property ABACO_TOKEN")
		b.expect(t, `(google.properties.ABACO_TOKEN = "sesame", call("INTRINSIC_VALUE", ["call", 110, 100]))`, `[[10]]`)
	})
	// The spreadsheet's zone, and the script's. The cache lasts from one to the next.
	for _, zones := range [][2]string{{"Pacific/Kiritimati", "Pacific/Pago_Pago"}, {"America/Los_Angeles", "Asia/Tokyo"}, {"Asia/Kolkata", "UTC"}, {"America/Sao_Paulo", "Europe/London"}} {
		t.Run("examples in "+zones[0], func(t *testing.T) {
			if _, err := chromedp.Call(b.ctx, emulation.SetTimezoneOverride, emulation.SetTimezoneOverrideParams{TimezoneID: zones[1]}); err != nil {
				t.Fatal(err)
			}
			b.run(t, "google.zone = "+asJSON(zones[0]))
			s.expectExamples(t, b, startOfDay(t, zones[0]))
		})
	}
	t.Run("a day with no midnight", func(t *testing.T) {
		b.run(t, `google.zone = "America/Sao_Paulo"`)
		day, _ := value.ParseDate("2018-11-04")
		cell := asJSON(startOfDay(t, "America/Sao_Paulo")(day))
		b.expect(t, fmt.Sprintf(`call("ADJUST_DATE", [%s, "WEEKENDS", "unadjusted"])`, cell), "[["+cell+"]]")
	})
	t.Run("blanks, errors and warnings", func(t *testing.T) {
		b.expect(t, `call("BS_CALL", [110, 100, 1, "", 0])`, `"#VALUE! rate is blank, but is needed"`)
		b.await(t, `call("INTRINSIC_VALUE", ["call", 110, 100, 5])`, "takes at most 3 arguments, not 4")
		b.expect(t, `call("BS_CALL", [110, 100, 1, "#DIV/0!", 0])`, `"#DIV/0! an argument holds #DIV/0!"`)
		b.expect(t, `call("BS_CALL", [110, 100, 1, 0, [[0, -0.2, ""]], ""])`, `[[10, "#NUM!", ""]]`)
		b.expect(t, `call("ABACO_EXPLAIN", ["BS_CALL", 110, 100, 1, 0, [[0, -0.2]]])`, `[["#NUM! vol must be at least 0, not -0.2"]]`)
		b.await(t, `call("ABACO_EXPLAIN", ["BS_CALL", 100, 100, 1, 0, 20])`, "Warning: vol")
		b.expect(t, `call("TABLE_COLUMN", [[["é"], ["2025-01-01"]], "é"])`, `[["2025-01-01"]]`)
	})
	t.Run("cache", func(t *testing.T) {
		twice := func(call string) func() {
			return func() { b.expect(t, "Array.isArray(["+call+","+call+"][1])", "true") }
		}
		posts(t, 1, twice(`call("INTRINSIC_VALUE", ["call", 123, 100])`))
		posts(t, 2, twice(`call("INTRINSIC_VALUE", ["call", [[123, "x"]], 100])`))
		posts(t, 2, twice(`call("BS_CALL", [100, Array.from({length: 10000}, (_, i) => [90 + i / 1000]), 1, 0.05, 0.2])`))
	})
	t.Run("a full server, and none", func(t *testing.T) {
		s.toTurnAway.Store(2)
		posts(t, 3, func() { b.expect(t, `call("INTRINSIC_VALUE", ["call", 124, 100])`, `[[24]]`) })
		s.toTurnAway.Store(5)
		b.expect(t, `[(google.slept = 0, call("INTRINSIC_VALUE", ["call", 125, 100])), google.slept < 15000]`, `["#N/A the server is full", true]`)
		site.Close()
		b.await(t, `call("INTRINSIC_VALUE", ["call", 125, 100])`, "#N/A the request to "+site.URL+" failed")
	})
}
