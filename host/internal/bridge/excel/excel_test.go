package excel

import (
	"context"
	"crypto/x509"
	"encoding/xml"
	"errors"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"example.com/abaco/plugins/sdk"
)

var local = &url.URL{Scheme: "https", Host: "localhost:8643"}

func TestTheCertificateIsGoodForLocalhostOnly(t *testing.T) {
	s, _, err := Write(t.TempDir(), local, time.Now())
	if err != nil {
		t.Fatal(err)
	}
	pair, err := s.Certificate(time.Now())
	if err != nil {
		t.Fatal(err)
	}
	trusted := x509.NewCertPool()
	trusted.AddCert(pair.Leaf)
	for name, want := range map[string]bool{"localhost": true, "example.com": false} {
		if _, err := pair.Leaf.Verify(x509.VerifyOptions{Roots: trusted, DNSName: name}); (err == nil) != want {
			t.Errorf("for %s: %v", name, err)
		}
	}
	if pair.Leaf.IsCA || !pair.Leaf.BasicConstraintsValid || pair.Leaf.KeyUsage&x509.KeyUsageCertSign != 0 {
		t.Error("it could sign other certificates")
	}
	if info, err := os.Stat(s.keyFile()); err != nil || runtime.GOOS != "windows" && info.Mode().Perm() != 0o600 {
		t.Errorf("the key is %v, %v", info, err)
	}
}

func TestCheckNamesEachFaultAndWriteMendsIt(t *testing.T) {
	home, now := t.TempDir(), time.Now()
	if _, err := Check(home, now); !errors.Is(err, ErrNotSetUp) {
		t.Errorf("got %v", err)
	}
	s := setupIn(home, local)
	for _, step := range []struct {
		fault   string
		harm    func() error
		renewed bool
	}{
		{"not set up", func() error { return nil }, true},
		{"manifest", func() error { return os.WriteFile(s.Manifest(), []byte("<a/>"), 0o600) }, false},
		{"cannot be read", func() error { return os.Remove(s.keyFile()) }, true},
		{"valid only until", func() error { now = now.Add(lifetime - day); return nil }, true},
	} {
		if err := step.harm(); err != nil {
			t.Fatal(err)
		}
		if _, err := Check(home, now); err == nil || !strings.Contains(err.Error(), step.fault) || !strings.Contains(err.Error(), "run abaco bridge excel") {
			t.Errorf("%s: got %v", step.fault, err)
		}
		if _, renewed, err := Write(home, local, now); err != nil || renewed != step.renewed {
			t.Errorf("%s: renewed is %v, %v", step.fault, renewed, err)
		}
		if summary, err := Check(home, now); err != nil || !strings.Contains(summary, "https://localhost:8643") {
			t.Errorf("%s: then %q, %v", step.fault, summary, err)
		}
	}
}

func TestTheManifestNamesOnlyWhatExists(t *testing.T) {
	text := string(manifest(local))
	if err := xml.Unmarshal([]byte(text), new(struct{})); err != nil {
		t.Fatal(err)
	}
	handler := Handler(func(context.Context) []sdk.Signature { return nil })
	for _, address := range regexp.MustCompile(`https://localhost:8643/excel/[^"]+`).FindAllString(text, -1) {
		answer := httptest.NewRecorder()
		if handler.ServeHTTP(answer, httptest.NewRequest(http.MethodGet, address, nil)); answer.Code != http.StatusOK {
			t.Errorf("%s gives %d", address, answer.Code)
		}
	}
	for _, use := range regexp.MustCompile(`resid=("\w+")`).FindAllStringSubmatch(text, -1) {
		if !strings.Contains(text, " id="+use[1]) {
			t.Errorf("there is no resource %s", use[1])
		}
	}
}

func TestAnOddPackStaysWithinMicrosoftsLimits(t *testing.T) {
	functions := describe([]sdk.Signature{
		{Name: "AB"},
		{Name: "ODD", Summary: strings.Repeat("é", 2000), Params: []sdk.ParamInfo{{Name: "a"}, {Name: "b", Optional: true}, {Name: "c"}}},
	}).Functions
	odd := functions[0]
	if len(functions) != 2 || odd.Name != "ODD" || len(odd.Description) > 1024 || !utf8.ValidString(odd.Description) {
		t.Fatalf("got %+v", functions)
	}
	if odd.Parameters[0].Optional || !odd.Parameters[2].Optional {
		t.Errorf("got %+v", odd.Parameters)
	}
}

func TestStepsQuotePaths(t *testing.T) {
	s := setupIn("Ann's files", local)
	for system, want := range map[string]string{"windows": `Root "Ann's files`, "darwin": `cp 'Ann'\''s files`, "linux": `-i 'Ann'\''s files`} {
		if steps := s.Steps(system); !strings.Contains(steps, want) {
			t.Errorf("%s:\n%s", system, steps)
		}
	}
}
