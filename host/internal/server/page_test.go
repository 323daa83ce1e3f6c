package server_test

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"example.com/abaco/host/internal/server"
)

func TestThePagesRoutes(t *testing.T) {
	handler := sumsHandler(t, server.Options{})
	for _, c := range []struct {
		route, body string
		status      int
		want        string
	}{
		{"GET /", "", 200, "<title>abaco</title>"},
		{"GET /page/main.js", "", 200, "import"},
		{"GET /elsewhere", "", 404, ""},
		{"POST /v1/chart", `{"data":[{"name":"a<b","formula":"PLUS({1;2;4})"}]}`, 200, "a&lt;b"},
		{"POST /v1/chart", `{"data":[{"formula":"1/0"}]}`, 422, "zero"},
		{"POST /v1/chart", `{"data":[]}`, 422, ""},
		{"POST /v1/chart", `{"kind":"pie","data":[{"formula":"{1;2}"}]}`, 422, "surface"},
		{"POST /v1/range", `{"text":"\r\n95,5\r\n4,25%\r\n\r\n"}`, 200, `[[null],[95.5],[0.0425],[null]]`},
		{"POST /v1/range", `{"text":"6M\t1,234.50\t\n"}`, 200, `[["6M",1234.5,null]]`},
		{"POST /v1/range", `{"text":"tenor\trate\n1Y\t4.3%\n2Y\tN/A\n5Y\t#DIV/0!\n"}`, 200, `[["tenor","rate"],["1Y",0.043],["2Y",null],["5Y",{"error":"#DIV/0!"`},
		{"POST /v1/range", `{"text":"1,234\n"}`, 200, "; give --decimal "},
		{"POST /v1/range", `{"text":"1,234\n","decimal":"."}`, 200, `{"value":1234}`},
		{"POST /v1/range", `{"text":"03/04/2025\n","dates":"mdy"}`, 200, "2025-03-04"},
		{"POST /v1/range", `{"text":"\t\n"}`, 422, "empty"},
	} {
		if got := send(handler, c.route, strings.NewReader(c.body)); got.Code != c.status || !strings.Contains(got.Body.String(), c.want) {
			t.Errorf("%s %s: %d %.300s", c.route, c.body, got.Code, got.Body)
		}
	}
	if policy := send(handler, "GET /", nil).Header().Get("Content-Security-Policy"); !strings.HasPrefix(policy, "default-src 'none'") || strings.Contains(policy, "unsafe") {
		t.Errorf("the policy is %q", policy)
	}
}

func TestOnlyExcelsListIsOpenToOtherSites(t *testing.T) {
	open, locked := sumsHandler(t, server.Options{}), sumsHandler(t, server.Options{Token: "sesame"})
	for _, c := range []struct {
		handler http.Handler
		url     string
		status  int
	}{
		{open, "https://localhost/excel/functions.json", 200},
		{locked, "http://localhost/excel/functions.json", 200},
		{open, "http://localhost/excel/functions.json", 403},
		{open, "https://example.com/excel/functions.json", 403},
		{open, "https://localhost/v1/functions", 403},
	} {
		request, got := httptest.NewRequest(http.MethodGet, c.url, nil), httptest.NewRecorder()
		request.Header.Set("Origin", "https://excel.example.com")
		c.handler.ServeHTTP(got, request)
		if got.Code != c.status || (got.Header().Get("Access-Control-Allow-Origin") == "*") != (c.status == 200) {
			t.Errorf("%s: %d %v", c.url, got.Code, got.Header())
		}
	}
	for _, route := range []string{"POST /v1/chart", "POST /v1/range"} {
		if got := send(locked, route, strings.NewReader("{}")); got.Code != http.StatusUnauthorized {
			t.Errorf("%s with no token: %d", route, got.Code)
		}
	}
}
