//go:build linux

package cluster_test

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/x509"
	"encoding/pem"
	"fmt"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nkeys"

	"example.com/abaco/host"
)

func wantRefused(t *testing.T, nats host.NATS, mentions string) {
	t.Helper()
	h, err := host.New(host.Options{NATS: nats})
	if err == nil {
		h.Close()
		t.Fatalf("%+v connected", nats)
	}
	if !strings.Contains(err.Error(), mentions) || strings.Contains(err.Error(), "sesame") {
		t.Errorf("%+v gave %q, want it to mention %q and no password", nats, err, mentions)
	}
}

func TestPasswordsStayOutOfSight(t *testing.T) {
	g := newGrid(t, `authorization {user: desk, password: "open/sesame"}`)
	g.url = "nats://desk:open%2Fsesame@" + g.address
	h := g.host()
	shown := fmt.Sprint(h.Call(t.Context(), "WHERE", number(1)).Value.Cell(0))
	worker := g.worker(team(t, t.TempDir(), "1.0.0", 10))
	wantModel(t, h, 10)
	wantRefused(t, host.NATS{URL: "nats://desk:sesame@" + g.address}, "Authorization Violation")
	for _, secret := range []string{"desk:sesame/x", "desk:sesame%zz", "desk:1#sesame", "desk:1?sesame", "desk:sesame x", "desk:sesame,x"} {
		wantRefused(t, host.NATS{URL: "nats://" + secret + "@" + g.address}, "percent-encoded")
	}
	shown += fmt.Sprint(h.Packs(t.Context()))
	g.server.kill()
	worker.await(t, "lost NATS")
	wantRefused(t, host.NATS{URL: g.url}, "cannot connect to NATS at "+g.address)
	if shown += worker.said(); strings.Contains(shown, "sesame") {
		t.Errorf("the password shows in %s", shown)
	}
}

func TestNKey(t *testing.T) {
	pair, err := nkeys.CreateUser()
	must(t, err)
	public, _ := pair.PublicKey()
	seed, _ := pair.Seed()
	g := newGrid(t, fmt.Sprintf("authorization {users: [{nkey: %s}]}", public))
	wantRefused(t, host.NATS{URL: g.url}, "Authorization Violation")
	newHost(t, host.NATS{URL: g.url, NKey: write(t, t.TempDir(), "seed", string(seed))})
}

func TestTLSBothWays(t *testing.T) {
	public, private, err := ed25519.GenerateKey(nil)
	must(t, err)
	template := &x509.Certificate{NotAfter: time.Now().Add(time.Hour), IsCA: true, BasicConstraintsValid: true}
	for last := range 256 {
		template.IPAddresses = append(template.IPAddresses, net.IPv4(127, 0, 0, byte(last)))
	}
	certBytes, err := x509.CreateCertificate(rand.Reader, template, template, public, private)
	must(t, err)
	keyBytes, err := x509.MarshalPKCS8PrivateKey(private)
	must(t, err)
	cert := write(t, t.TempDir(), "cert.pem", string(pem.EncodeToMemory(&pem.Block{Type: "CERTIFICATE", Bytes: certBytes})))
	key := write(t, t.TempDir(), "key.pem", string(pem.EncodeToMemory(&pem.Block{Type: "PRIVATE KEY", Bytes: keyBytes})))

	g := newGrid(t, fmt.Sprintf("tls {cert_file: %q, key_file: %q, ca_file: %q, verify: true, timeout: 30}", cert, key, cert))
	url := "tls://" + g.address
	wantRefused(t, host.NATS{URL: url, Cert: cert, Key: key}, "certificate")
	wantRefused(t, host.NATS{URL: url, CA: cert}, "cannot connect")
	wantRefused(t, host.NATS{URL: url, CA: cert, Cert: cert}, "--nats-key")
	newHost(t, host.NATS{URL: url, CA: cert, Cert: cert, Key: key})
}
