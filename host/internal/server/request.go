package server

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strings"
)

// decodeStrictly refuses a field that has no meaning. Passed over, a call's
// "dividend": 0.03 would give the price with no dividend.
func decodeStrictly(data []byte, into any) error {
	decoder := json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(data, []byte("\uFEFF")))) // PowerShell writes the mark.
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil {
		return err
	}
	if _, err := decoder.Token(); !errors.Is(err, io.EOF) {
		return errors.New("the body goes on after its JSON")
	}
	return nil
}

// keepPercents lets the % of 5% stand in a query as it is typed, where it cannot be an escape.
func keepPercents(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		parts := strings.Split(r.URL.RawQuery, "%")
		for i := 1; i < len(parts); i++ {
			if _, err := url.QueryUnescape("%" + parts[i]); err != nil {
				parts[i] = "25" + parts[i]
			}
		}
		r.URL.RawQuery = strings.Join(parts, "%")
		next.ServeHTTP(w, r)
	})
}
