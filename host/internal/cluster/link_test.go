//go:build linux

package cluster_test

import (
	"crypto/ed25519"
	"crypto/rand"
	"crypto/x509"
	"encoding/base64"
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
	seed, _ := pair.Seed()
	g := newGrid(t, fmt.Sprintf("authorization {users: [{nkey: %s}]}", publicKey(pair)))
	wantRefused(t, host.NATS{URL: g.url}, "Authorization Violation")
	newHost(t, host.NATS{URL: g.url, NKey: write(t, t.TempDir(), "seed", string(seed))})
}

// claim returns a JWT of NATS's about a key, which the issuer has signed.
func claim(t *testing.T, issuer, subject nkeys.KeyPair, nats string) string {
	encode := base64.RawURLEncoding.EncodeToString
	text := encode([]byte(`{"typ":"JWT","alg":"ed25519-nkey"}`)) + "." +
		encode(fmt.Appendf(nil, `{"iss":%q,"sub":%q,"iat":1,"nats":{"version":2,%s}}`, publicKey(issuer), publicKey(subject), nats))
	signature, err := issuer.Sign([]byte(text))
	must(t, err)
	return text + "." + encode(signature)
}

func publicKey(pair nkeys.KeyPair) string {
	key, _ := pair.PublicKey()
	return key
}

func TestACredentialsFile(t *testing.T) {
	const unlimited = `"subs":-1,"data":-1,"payload":-1`
	operator, _ := nkeys.CreateOperator()
	account, _ := nkeys.CreateAccount()
	stranger, _ := nkeys.CreateAccount()
	issuedBy := func(issuer nkeys.KeyPair) string {
		user, _ := nkeys.CreateUser()
		seed, _ := user.Seed()
		return write(t, t.TempDir(), "user.creds", fmt.Sprintf(
			"-----BEGIN NATS USER JWT-----\n%s\n------END NATS USER JWT------\n\n-----BEGIN USER NKEY SEED-----\n%s\n------END USER NKEY SEED------\n",
			claim(t, issuer, user, `"type":"user",`+unlimited), seed))
	}
	g := newGrid(t, fmt.Sprintf("operator: %q\nresolver: MEMORY\nresolver_preload: {%s: %q}",
		claim(t, operator, operator, `"type":"operator"`), publicKey(account),
		claim(t, operator, account, `"type":"account","limits":{"conn":-1,`+unlimited+`}`)))
	wantRefused(t, host.NATS{URL: g.url}, "Authorization Violation")
	wantRefused(t, host.NATS{URL: g.url, Credentials: issuedBy(stranger)}, "Authorization Violation")
	wantRefused(t, host.NATS{URL: g.url, Credentials: "missing.creds"}, "missing.creds")
	h := newHost(t, host.NATS{URL: g.url, Credentials: issuedBy(account), All: true})
	wantUnavailable(t, h.Call(t.Context(), "WHERE", number(1)).Value.Cell(0), "no workers")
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
