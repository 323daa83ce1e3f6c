package excel

import (
	"cmp"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/url"
	"os"
	"path/filepath"
	"time"

	"example.com/abaco/host/internal/sheet"
)

// ErrNotSetUp says that the user has not asked for the add-in.
var ErrNotSetUp = errors.New("the Excel add-in is not set up; run abaco bridge excel")

// A Setup is the files on the user's machine that lead Excel to a server.
type Setup struct {
	Server *url.URL
	dir    string
}

func setupIn(home string, server *url.URL) Setup {
	return Setup{Server: server, dir: filepath.Join(home, "excel")}
}

// Manifest returns the path of the file that Excel is given.
func (s Setup) Manifest() string { return filepath.Join(s.dir, "abaco.xml") }

func (s Setup) certificateFile() string { return filepath.Join(s.dir, "localhost.crt") }
func (s Setup) keyFile() string         { return filepath.Join(s.dir, "localhost.key") }

// IsLocal reports whether the server is this machine's, with abaco's own certificate.
func (s Setup) IsLocal() bool { return s.Server.Hostname() == "localhost" }

// Address returns where a local server must listen.
func (s Setup) Address() string { return net.JoinHostPort("127.0.0.1", cmp.Or(s.Server.Port(), "443")) }

// Write sets the add-in up under abaco's home folder. A certificate that is
// still good stays, since the user would have to trust a new one.
func Write(home string, server *url.URL, now time.Time) (s Setup, renewed bool, err error) {
	s = setupIn(home, server)
	if server.Scheme != "https" {
		return s, false, fmt.Errorf("an add-in loads only over HTTPS, so Excel cannot use %s", server)
	}
	if err := os.MkdirAll(s.dir, 0o700); err != nil {
		return s, false, err
	}
	if _, err := s.Certificate(now.Add(renewWithin)); err != nil && s.IsLocal() {
		if err := s.renew(now); err != nil {
			return s, false, err
		}
		renewed = true
	}
	return s, renewed, sheet.Replace(s.Manifest(), func(w io.Writer) error {
		_, err := w.Write(manifest(server))
		return err
	})
}

// renew may be cut short: a pair that does not match counts as none.
func (s Setup) renew(now time.Time) error {
	certificate, key, err := newCertificate(now)
	if err != nil {
		return err
	}
	_ = os.Remove(s.keyFile()) // An old file would keep its permissions.
	return errors.Join(os.WriteFile(s.keyFile(), key, 0o600), os.WriteFile(s.certificateFile(), certificate, 0o644))
}

// Read returns what [Write] left, or [ErrNotSetUp].
func Read(home string) (Setup, error) {
	s := setupIn(home, nil)
	if _, err := os.Stat(s.dir); errors.Is(err, fs.ErrNotExist) {
		return s, ErrNotSetUp
	}
	text, err := os.ReadFile(s.Manifest())
	if err == nil {
		s.Server, err = serverOf(text)
	}
	if err != nil {
		return s, fmt.Errorf("the manifest %s cannot be read (%w); run abaco bridge excel", s.Manifest(), err)
	}
	return s, nil
}

const renewal = "run abaco bridge excel, and trust the new certificate as it says"

// Certificate returns the certificate for localhost, unless it has expired by then.
func (s Setup) Certificate(at time.Time) (*tls.Certificate, error) {
	pair, err := tls.LoadX509KeyPair(s.certificateFile(), s.keyFile())
	if err != nil {
		return nil, fmt.Errorf("the certificate for Excel cannot be read (%w); %s", err, renewal)
	}
	if at.After(pair.Leaf.NotAfter) {
		return nil, fmt.Errorf("the certificate for Excel is valid only until %s; %s", pair.Leaf.NotAfter.Format(time.DateOnly), renewal)
	}
	return &pair, nil
}

// Check describes the set-up in a line, or says what is wrong and how to mend it.
// A certificate in its last 30 days is wrong. Whether the system trusts it is not checked.
func Check(home string, now time.Time) (summary string, err error) {
	s, err := Read(home)
	if err != nil {
		return "", err
	}
	summary = "set up for " + s.Server.String()
	if !s.IsLocal() {
		return summary, nil
	}
	pair, err := s.Certificate(now.Add(renewWithin))
	if err != nil {
		return "", err
	}
	return summary + ", with a certificate until " + pair.Leaf.NotAfter.Format(time.DateOnly), nil
}
