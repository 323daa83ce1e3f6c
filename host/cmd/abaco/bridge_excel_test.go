package main

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"crypto/tls"
	"crypto/x509"
	"encoding/base64"
	"fmt"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/chromedp"

	"example.com/abaco/host/internal/bridge/excel"
	"example.com/abaco/plugins/value"
)

// openAddIn loads the real task pane over HTTPS, with a stand-in for office.js.
func openAddIn(t *testing.T, s *watchedServer) (tab, *httptest.Server) {
	t.Helper()
	setup, _, err := excel.Write(t.TempDir(), &url.URL{Scheme: "https", Host: "localhost"}, time.Now())
	if err != nil {
		t.Fatal(err)
	}
	certificate, err := setup.Certificate(time.Now())
	if err != nil {
		t.Fatal(err)
	}
	site := httptest.NewUnstartedServer(s)
	site.TLS = &tls.Config{Certificates: []tls.Certificate{*certificate}}
	site.StartTLS()
	t.Cleanup(site.Close)
	key := sha256.Sum256(certificate.Leaf.RawSubjectPublicKeyInfo)
	b := openTab(t, chromedp.Flag("ignore-certificate-errors-spki-list", base64.StdEncoding.EncodeToString(key[:])))
	if _, err := chromedp.Call(b.ctx, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: "{" + readTestdata(t, "office.js") + "}"}); err != nil {
		t.Fatal(err)
	}
	b.do(t, chromedp.Navigate(strings.Replace(site.URL, "127.0.0.1", "localhost", 1)+"/excel/pane.html"))
	return b, site
}

func TestExcelAddIn(t *testing.T) {
	s := newWatchedServer(t, "sesame")
	b, site := openAddIn(t, s)
	const intrinsic = `call("INTRINSIC_VALUE", ["call", 110, 100])`

	t.Run("token", func(t *testing.T) {
		b.expect(t, intrinsic, `{"code":"#N/A","message":"the server needs its token; enter it under Home > abaco"}`)
		b.do(t, chromedp.SendKeys("#token", "sesame\r"))
		b.expect(t, intrinsic, `[[10]]`)
		b.do(t, chromedp.Reload())
		b.expect(t, intrinsic, `[[10]]`)
	})
	t.Run("examples", func(t *testing.T) {
		s.expectExamples(t, b, func(c value.Cell) any {
			return map[string]any{"type": "FormattedNumber", "basicValue": c.Number, "numberFormat": "yyyy-mm-dd"}
		})
	})
	t.Run("batches", func(t *testing.T) {
		before := s.posts.Load()
		b.expect(t, `Promise.all(Array.from({length: 10000}, (_, i) => call("INTRINSIC_VALUE", ["call", 100 + i, 100])))
			.then((all) => all.every(([[x]], i) => x === i))`, `true`)
		if posts := s.posts.Load() - before; posts != 2 {
			t.Errorf("10,000 cells took %d requests", posts)
		}
	})
	t.Run("errors and warnings", func(t *testing.T) {
		const negative = "#NUM! vol must be at least 0, not -0.2"
		b.expect(t, `call("BS_CALL", [100, 100, 1, 0, -0.2])`, `{"code":"#VALUE!","message":"`+negative+`"}`)
		b.expect(t, `call("BS_CALL", [110, 100, 1, 0, [[0, -0.2, ""]]])`, `[[10,{"code":"#VALUE!","message":"`+negative+`"},""]]`)
		b.expect(t, `call("ABACO_EXPLAIN", ["bs_call", 110, 100, 1, 0, [[0, -0.2]]])`, `[["`+negative+`"]]`)
		b.expect(t, `call("BS_CALL", [110, 100, 1, 0, [[{code: "#DIV/0!"}, {type: "Error", basicValue: "#N/A"}]]])`,
			`[[{"code":"#DIV/0!"},{"code":"#N/A","message":"an argument holds #N/A"}]]`)
		b.expect(t, `call("BS_CALL", [{code: "#REF!"}, 100, 1, 0, 0])`, `{"code":"#VALUE!","message":"#REF! an argument holds #REF!"}`)
		b.run(t, `call("BS_CALL", [100, 100, 1, 0.05, 20], {address: "<b>!C3"})`)
		b.run(t, `call("INTRINSIC_VALUE", ["call", 110, 100], {address: "<b>!C3"})`) // As the outer call of the same formula.
		b.await(t, `notes.innerText`, "<b>!C3 BS_CALL\nWarning: vol")
		b.run(t, `call("BS_CALL", [100, 100, 1, 0.05, 0.2], {address: "<b>!C3"})`)
		b.expect(t, `notes.innerText.includes("C3")`, `false`)
	})
	t.Run("a blank is never zero", func(t *testing.T) {
		const blank = `{"code":"#VALUE!","message":"rate is blank, but is needed"}`
		b.run(t, `office.sheets = {"Ann's": {A1: [["Empty"]], A2: [["Double"]], "A1:A2": [["Empty"], ["Double"]]}}`)
		rate := func(rate, address string) string {
			return fmt.Sprintf(`call("BS_CALL", [110, 100, 1, %s, 0], {parameterAddresses: ["", "", "", %q]})`, rate, address)
		}
		b.expect(t, rate(`[[null]]`, "'Ann''s'!A1"), blank)
		b.expect(t, rate(`{type: "Empty", basicValue: ""}`, "'Ann''s'!A1"), blank)
		b.expect(t, "Promise.all(["+rate("0", "'Ann''s'!A1")+","+rate("0", "'Ann''s'!A2")+","+rate("0", "[Other]Sheet1!A1")+","+rate("[[0], [0]]", "'Ann''s'!A1:A2")+"])",
			`[`+blank+`, [[10]], {"code":"#N/A","message":"Excel cannot say whether a 0 in [Other]Sheet1!A1 is an empty cell; write IF(ISBLANK(range), \"\", range)"}, [[""],[10]]]`)
	})
	t.Run("dates", func(t *testing.T) {
		const imm = `call("IMM_DATE", [45658])` // From 2025-01-01 to 2025-03-19.
		b.expect(t, `(office.dataTypes = false, `+imm+`)`, `[[45735]]`)
		b.expect(t, `call("TABLE_COLUMN", [[["a"], ["2025-01-01"]], "a"])`, `[["2025-01-01"]]`)
		b.await(t, `(office.from1904 = true, `+imm+`)`, "1904 date system")
		b.do(t, chromedp.Reload())
	})
	t.Run("a full server", func(t *testing.T) {
		s.toTurnAway.Store(1)
		b.expect(t, intrinsic, `[[10]]`)
	})
	t.Run("cancellation", func(t *testing.T) {
		const days = `call("CRR_PUT_AMER", [100, Array.from({length: 100000}, (_, i) => [100 + i / 1e4]), 1, 0.05, 0.2, 100000], window.slow = {})`
		b.run(t, `void (window.both = Promise.all([`+days+`, `+intrinsic+`]))`)
		s.awaitAtWork(t, 1)
		b.expect(t, `(slow.onCanceled(), both)`, `[{"code":"#N/A","message":"the call was cancelled"}, [[10]]]`)
		s.awaitAtWork(t, 0)
	})
	t.Run("no server", func(t *testing.T) {
		site.Close()
		b.await(t, intrinsic, "cannot be reached; is abaco serve running?")
	})
}

func TestServeAnswersWhereTheManifestSays(t *testing.T) {
	home := t.TempDir()
	t.Setenv("ABACO_HOME", home)
	t.Setenv("ABACO_TOKEN", "")
	free := httptest.NewServer(nil)
	free.Close()
	address := strings.Replace(free.URL, "http://127.0.0.1", "https://localhost", 1)
	if out, err := exec.CommandContext(t.Context(), "abaco", "bridge", "excel", "--url", address).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out)
	}
	serve := exec.CommandContext(t.Context(), "abaco", "serve", "--excel")
	stdout, _ := serve.StdoutPipe()
	if err := serve.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = serve.Wait() })
	if line, _ := bufio.NewReader(stdout).ReadString('\n'); line != address+"\n" {
		t.Fatalf("it printed %q", line)
	}
	certificate, _ := os.ReadFile(filepath.Join(home, "excel", "localhost.crt"))
	trusted := x509.NewCertPool()
	trusted.AppendCertsFromPEM(certificate)
	client := http.Client{Transport: &http.Transport{TLSClientConfig: &tls.Config{RootCAs: trusted}}}
	response, err := client.Get(address + excel.MetadataPath)
	if err != nil {
		t.Fatal(err)
	}
	if response.Body.Close(); response.StatusCode != http.StatusOK {
		t.Error(response.Status)
	}
}

func TestExcelMetadataFitsMicrosoftsSchema(t *testing.T) {
	if _, err := os.Stat("../../../.ci/node_modules/@microsoft/app-manifest"); err != nil {
		lacking(t, "npm ci in .ci")
	}
	answer := httptest.NewRecorder()
	newWatchedServer(t, "").ServeHTTP(answer, httptest.NewRequest(http.MethodGet, "http://localhost"+excel.MetadataPath, nil))
	check := func(metadata []byte) ([]byte, error) {
		cmd := exec.CommandContext(t.Context(), "node", "testdata/metadata.mjs")
		cmd.Stdin = bytes.NewReader(metadata)
		return cmd.CombinedOutput()
	}
	if out, err := check(answer.Body.Bytes()); err != nil {
		t.Errorf("%v: %s", err, out)
	}
	if _, err := check(bytes.Replace(answer.Body.Bytes(), []byte(`"matrix"`), []byte(`"grid"`), 1)); err == nil {
		t.Error("the check passes faulty metadata")
	}
}
