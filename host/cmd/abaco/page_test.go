package main

import (
	"fmt"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

func TestWebPage(t *testing.T) {
	s := newWatchedServer(t, "sesame")
	site := httptest.NewServer(s)
	t.Cleanup(site.Close)
	b := openTab(t)
	b.do(t, chromedp.EmulateViewport(1360, 860), chromedp.Navigate(site.URL))
	b.run(t, `(window.faults = [], ["error", "unhandledrejection", "securitypolicyviolation"].map((kind) =>
		addEventListener(kind, (e) => faults.push(String(e.message ?? e.reason ?? e.violatedDirective)))))`)
	b.run(t, `void (navigator.clipboard.writeText = async (text) => { window.copied = text; })`)
	const settled = `result.ariaBusy === "false" ? result.innerText : ""`
	press := func(t *testing.T, keys string) { t.Helper(); b.do(t, chromedp.KeyEvent(keys)) }
	// KeyEvent sends a key's character apart from its press, so the page could not hold that back.
	shortcut := func(t *testing.T, key string) {
		t.Helper()
		press(t, kb.Escape)
		if _, err := chromedp.Call(b.ctx, input.DispatchKeyEvent, input.DispatchKeyEventParams{Type: "keyDown", Key: key, Text: key}); err != nil {
			t.Fatal(err)
		}
	}
	open := func(t *testing.T, formula string) {
		t.Helper()
		b.run(t, fmt.Sprintf(`(formula.value = %s, formula.dispatchEvent(new Event("input")))`, asJSON(formula)))
	}
	paste := func(t *testing.T, param, text string) {
		t.Helper()
		b.run(t, fmt.Sprintf(`((clipboardData) => (clipboardData.setData("text/plain", %s), document.getElementById("param-%s")
			.dispatchEvent(new ClipboardEvent("paste", {clipboardData, bubbles: true, cancelable: true}))))(new DataTransfer())`, asJSON(text), param))
	}

	t.Run("token", func(t *testing.T) {
		b.await(t, `document.activeElement.id`, "token")
		press(t, "wrong\r")
		b.await(t, `document.querySelector("dialog[open]")?.innerText`, "That token was refused")
		press(t, "sesame\r")
		b.await(t, `matches.innerText`, "BS_CALL")
		b.expect(t, `location.href.includes("sesame") || localStorage.length > 0`, `false`)
	})
	t.Run("by keyboard alone", func(t *testing.T) {
		shortcut(t, "/")
		press(t, "bs call\r")
		b.await(t, settled, "10.45058357218")
		b.expect(t, `[document.title, document.activeElement.id]`, `["BS_CALL · abaco", "param-spot"]`)
		press(t, "\t90, 110\t0\r")
		b.await(t, `formula.value`, "BS_CALL(100, {90, 110}, 0, 5%, 20%)")
		b.await(t, settled, "strike 90\t10\nstrike 110\t0")
		shortcut(t, "=")
		press(t, "bs_put(1, 3, 0, 0, 0)")
		b.await(t, settled, "\n2")
		b.expect(t, `[document.title, document.getElementById("param-strike").value]`, `["BS_PUT · abaco", "3"]`)
		press(t, "\t\r")
		b.await(t, `window.copied`, "=bs_put(1, 3, 0, 0, 0)")
	})
	t.Run("every example goes through its form unchanged", func(t *testing.T) {
		functions := s.host.Functions(t.Context())
		formulas := b.run(t, asJSON(functions)+`.map((f) => {
			formula.value = f.example;
			formula.dispatchEvent(new Event("input"));
			if (document.getElementById("function").hidden) return "no form";
			fields.dispatchEvent(new Event("input"));
			return formula.value;
		})`).([]any)
		for i, f := range functions {
			if got := formulas[i].(string); strings.ReplaceAll(got, " ", "") != strings.ReplaceAll(f.Example, " ", "") {
				t.Errorf("%s became %s", f.Example, got)
			}
		}
	})
	t.Run("fields", func(t *testing.T) {
		open(t, "YEAR_FRACTION(")
		b.do(t, chromedp.Focus("#param-start"))
		press(t, "2025-01-01\t2025-07-01\t30/360")
		b.await(t, settled, "\n0.5")
		open(t, "BS_CALL(100, , 1, 0, 0)")
		b.await(t, settled, "#VALUE! strike")
		b.do(t, chromedp.Focus("#param-strike"))
		press(t, "95,5")
		b.await(t, settled, "write decimals with a point")
	})
	t.Run("paste and copy", func(t *testing.T) {
		open(t, "BS_CALL(100, 100, 0, 0, 0)")
		paste(t, "strike", "95,5\r\n\r\n90,25\r\n")
		b.await(t, `formula.value`, "BS_CALL(100, {95.5; ; 90.25}, 0")
		b.await(t, settled, "9.75")
		b.do(t, chromedp.Click("#copy-result"))
		b.await(t, `window.copied`, "4.5\n\n9.75")

		open(t, `YEAR_FRACTION("2025-01-01", "2025-01-01")`)
		paste(t, "end", "03/04/2025\t05/04/2025\n")
		b.await(t, `doubt.innerText`, "could have the day or the month first")
		press(t, "\r")
		b.await(t, `formula.value`, `{"2025-04-03", "2025-04-05"}`)
	})
	t.Run("text stays text", func(t *testing.T) {
		open(t, `{"<img src=x>", "=1+1"}`)
		b.await(t, settled, "<img src=x>")
		b.do(t, chromedp.Click("#copy-result"))
		b.await(t, `window.copied`, "<img src=x>\t'=1+1")
	})
	t.Run("charts, errors and warnings", func(t *testing.T) {
		open(t, "BS_CALL(100, {90; 100; 110}, 1, 5%, {20, -1, 0.1})")
		b.await(t, settled, "#NUM! vol must be at least 0, not -1\n\nWarning vol")
		b.await(t, `chart.firstChild?.naturalWidth > 0 && decodeURIComponent(chart.firstChild.src).includes(">strike<")`, "true")
		open(t, "SEQUENCE(2000)/1E9")
		b.await(t, settled, "the first 500 × 1")
	})
	t.Run("a new formula stops the old one", func(t *testing.T) {
		s.awaitAtWork(t, 0)
		open(t, "SUM(CRR_PUT_AMER(100, 100+SEQUENCE(100000)/1E4, 1, 0.05, 0.2, 100000))")
		s.awaitAtWork(t, 1)
		open(t, "6*7")
		b.await(t, settled, "42")
		s.awaitAtWork(t, 0)
	})
	t.Run("a dark phone", func(t *testing.T) {
		if _, err := chromedp.Call(b.ctx, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}}); err != nil {
			t.Fatal(err)
		}
		b.do(t, chromedp.EmulateViewport(360, 740))
		b.run(t, `location.hash = "SWAP_CURVE"`)
		b.await(t, settled, "interpolation")
		b.expect(t, `[document.documentElement.scrollWidth <= 360, getComputedStyle(document.body).colorScheme]`, `[true, "dark"]`)
	})
	t.Run("health", func(t *testing.T) {
		b.do(t, chromedp.Click("#health"))
		b.await(t, `packs.innerText`, "options\t"+version()+"\trunning")
		site.Close()
		b.await(t, `health.innerText`, "Not connected")
	})
	b.expect(t, `faults`, `[]`)
	b.expect(t, `performance.getEntriesByType("resource").filter((r) => !r.name.startsWith(location.origin))`, `[]`)
}
