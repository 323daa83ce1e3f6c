package server_test

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"strings"
	"sync"
	"testing"

	"example.com/abaco/host"
	"example.com/abaco/host/internal/server"
	"example.com/abaco/plugins/sdk"
)

var (
	addend = sdk.Number("addend", "A number.").Decimal(100)
	other  = sdk.Number("other", "Another.").Default(1)
	sums   = sdk.Pack{Name: "sums", Version: "1", Functions: []sdk.Function{{
		Name: "PLUS", Summary: "Adds.", Example: "PLUS(1)", Params: sdk.Params{addend, other},
		Body: sdk.Value(func(a *sdk.Args) (float64, error) { return addend.Of(a) + other.Of(a), nil }),
	}}}
)

func TestMain(m *testing.M) {
	host.ServePack(sums)
	os.Exit(m.Run())
}

func sumsHandler(t *testing.T, options server.Options) http.Handler {
	t.Helper()
	t.Setenv("ABACO_HOME", t.TempDir())
	h, err := host.New(host.Options{Packs: []sdk.Pack{sums}})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(h.Close)
	return server.Handler(h, options)
}

// send answers a request such as "GET /healthz", with headers as pairs of name and value.
func send(handler http.Handler, route string, body io.Reader, headers ...string) *httptest.ResponseRecorder {
	method, path, _ := strings.Cut(route, " ")
	request := httptest.NewRequestWithContext(context.Background(), method, "http://127.0.0.1:8642"+path, body)
	for i := 0; i < len(headers); i += 2 {
		if request.Header.Set(headers[i], headers[i+1]); headers[i] == "Host" {
			request.Host = headers[i+1]
		}
	}
	recorder := httptest.NewRecorder()
	handler.ServeHTTP(recorder, request)
	return recorder
}

func TestRoutes(t *testing.T) {
	handler := sumsHandler(t, server.Options{MaxRequestBytes: 1 << 20})
	query := func(formula string) string { return "GET /v1/eval?formula=" + url.QueryEscape(formula) }
	for _, c := range []struct {
		route, body string
		status      int
		want        string
	}{
		{"POST /v1/call", `{"calls":[{"function":"PLUS","args":[[[1],[2]],10]},{"function":"plus","args":[1,null]}]}`, 200, `{"results":[{"value":[[11],[12]]},{"value":2}]}`},
		{"POST /v1/call", `{"calls":[{"function":"PLUS","args":[[[1],[2,3]]]},{"function":"PLUS","args":[1]}]}`, 200, `"},{"value":2}]}`},
		{"POST /v1/call", `{"calls":[{"function":"PLUS","args":[{"error":"#DIV/0!","message":"earlier"}]}]}`, 200, `{"error":"#DIV/0!","message":"earlier"}`},
		{"POST /v1/call", `{"calls":[{"function":"PLUZ"}]}`, 200, `did you mean PLUS?`},
		{"POST /v1/call", `{"calls":[]}`, 200, `{"results":[]}`},
		{"POST /v1/call", `{"calls":[{"function":"SUM","args":[1]}]}`, 200, `only in a formula`},
		{"POST /v1/call", "\uFEFF" + `{"calls":[]}`, 200, `{"results":[]}`},
		{"POST /v1/call", `{}`, 422, `calls`},
		{"POST /v1/call", `{"calls":[]} {}`, 422, `goes on`},
		{"POST /v1/call", `{"calls":[{"function":"PLUS","args":[1],"other":5}]}`, 422, `unknown field \"other\"`},
		{"GET /v1/eval?formula=PLUS(50%,25%25)*200%", "", 200, "1.5"},
		{"POST /v1/call", `{"calls":[`, 422, `"unexpected EOF","location":"body"}`},
		{"POST /v1/call", strings.Repeat(" ", 2<<20), 413, `--max-request`},
		{"POST /v1/eval", `{"formulas":["PLUS(200)","1/0"]}`, 200, `{"value":201,"warnings":["addend: 200 means`},
		{"POST /v1/eval", `{"formulas":[` + strings.Repeat(`"PLUS(1)",`, 99) + `"3"]}`, 200, strings.Repeat(`{"value":2},`, 99) + `{"value":3}]}`},
		{query("PLUS(0.5)"), "", 200, "1.5"},
		{query("PLUS({1,2})"), "", 200, "2,3"},
		{query(`PLUS("x")`), "", 200, "#VALUE! addend must be a number"},
		{"GET /v1/eval", "", 422, "formula"},
		{"GET /v1/functions", "", 200, `"name":"PLUS","pack":"sums"`},
		{"GET /v1/packs", "", 200, `[{"name":"sums","version":"1","state":"running","pid":`},
		{"GET /openapi.json", "", 200, `"/v1/call"`},
		{"GET /healthz", "", 200, "ok"},
		{"GET /metrics", "", 200, `abaco_pack_running{pack="sums"} 1`},
	} {
		got := send(handler, c.route, strings.NewReader(c.body), "Content-Type", "application/x-www-form-urlencoded")
		text := strings.ReplaceAll(got.Body.String(), "\n", "")
		if got.Code != c.status || !strings.Contains(text, c.want) || strings.HasPrefix(c.route, "POST") && !json.Valid([]byte(text)) {
			t.Errorf("%s %.80s: got %d %.300s, want %d %s", c.route, c.body, got.Code, text, c.status, c.want)
		}
	}
}

func TestGuard(t *testing.T) {
	open, locked := sumsHandler(t, server.Options{}), sumsHandler(t, server.Options{Token: "secret"})
	for _, c := range []struct {
		handler http.Handler
		route   string
		headers []string
		status  int
	}{
		{open, "GET /v1/packs", []string{"Host", "localhost:8642", "Origin", "http://localhost:8642"}, 200},
		{open, "GET /v1/packs", []string{"Host", "[::1]:8642"}, 200},
		{open, "GET /v1/packs", []string{"Host", "rebound.example:8642"}, 403},
		{open, "GET /v1/packs", []string{"Origin", "https://other.example"}, 403},
		{open, "GET /v1/packs", []string{"Origin", "null"}, 403},
		{open, "GET /v1/packs", []string{"Sec-Fetch-Site", "cross-site"}, 403},
		{locked, "GET /v1/packs", nil, 401},
		{locked, "GET /metrics", []string{"Authorization", "Bearer secre"}, 401},
		{locked, "GET /v1/packs", []string{"Authorization", "Bearer secret", "Host", "desk.example"}, 200},
		{locked, "GET /healthz", nil, 200},
	} {
		if got := send(c.handler, c.route, nil, c.headers...); got.Code != c.status {
			t.Errorf("%s %q: got %d, want %d", c.route, c.headers, got.Code, c.status)
		}
	}
}

func TestBodiesOfUnknownLengthCountToo(t *testing.T) {
	const limit = 1 << 20
	handler := sumsHandler(t, server.Options{MaxRequestBytes: limit})
	spaces := strings.Repeat(" ", limit)
	unsized := func(text string) io.Reader { return io.MultiReader(strings.NewReader(text)) }
	if got := send(handler, "POST /v1/eval", unsized(spaces+"{}")); got.Code != 413 || !strings.Contains(got.Body.String(), "--max-request") {
		t.Errorf("got %d %s", got.Code, got.Body)
	}
	var slow sync.WaitGroup
	defer slow.Wait()
	for range 4 {
		body, writer := io.Pipe()
		defer writer.Close()
		slow.Go(func() { send(handler, "POST /v1/eval", body) })
		_, _ = io.WriteString(writer, spaces[1:])
	}
	if got := send(handler, "POST /v1/eval", unsized(spaces)); got.Code != 503 {
		t.Errorf("got %d %s", got.Code, got.Body)
	}
}

func TestFullServerRefusesAtOnceAndRecovers(t *testing.T) {
	handler := sumsHandler(t, server.Options{MaxRequests: 1})
	body, writer := io.Pipe()
	slow := make(chan int)
	go func() { slow <- send(handler, "POST /v1/eval", body).Code }()
	_, _ = io.WriteString(writer, `{"formulas":`) // Returns once the first request is being read.

	if got := send(handler, "GET /v1/eval?formula=1", nil); got.Code != 503 || got.Header().Get("Retry-After") == "" {
		t.Errorf("got %d %v", got.Code, got.Header())
	}
	if got := send(handler, "GET /healthz", nil); got.Code != 200 {
		t.Errorf("health got %d", got.Code)
	}
	_, _ = io.WriteString(writer, `["1"]}`)
	writer.Close()
	if first, next := <-slow, send(handler, "GET /v1/eval?formula=1", nil).Code; first != 200 || next != 200 {
		t.Errorf("got %d and then %d", first, next)
	}
}
