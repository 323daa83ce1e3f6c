package calc

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"time"

	"example.com/abaco/plugins/sdk"
)

// FunctionsAt asks a server for its functions.
func FunctionsAt(ctx context.Context, server, token string) ([]sdk.Signature, error) {
	const largestList = 64 << 20
	u, err := url.Parse(server)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" || u.User != nil || u.RawQuery != "" || u.Fragment != "" {
		return nil, errors.New("--url must be a server's address, such as https://abaco.example.com:8642; its token goes in ABACO_TOKEN")
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, server+"/v1/functions", nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("Authorization", "Bearer "+token)
	// Like the add-in, it uses no proxy and follows no redirect, so what works here works there.
	client := http.Client{
		Timeout: 30 * time.Second, Transport: &http.Transport{DisableKeepAlives: true},
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	response, err := client.Do(request)
	if err != nil {
		return nil, fmt.Errorf("the server must be running, to list its functions: %w", err)
	}
	defer response.Body.Close()
	if response.StatusCode == http.StatusUnauthorized {
		return nil, fmt.Errorf("%s needs its token; set ABACO_TOKEN to it", server)
	}
	var functions []sdk.Signature
	if response.StatusCode != http.StatusOK || json.NewDecoder(io.LimitReader(response.Body, largestList)).Decode(&functions) != nil {
		return nil, fmt.Errorf("%s does not list functions as an abaco server does (%s)", server, response.Status)
	}
	return functions, nil
}
