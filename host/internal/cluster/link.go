package cluster

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go"
)

// A Server says how to reach NATS. All but the URL are optional files.
type Server struct {
	URL         string // Or several, with commas between them. It may hold a user and a password, or a token.
	Credentials string // A user's JWT and seed.
	NKey        string // A seed.
	CA          string // The authorities to trust, in place of the system's.
	Cert, Key   string // The client's certificate.
}

// address returns the URL without its secrets. It refuses one where a secret could be
// taken for a host, a port or a path, which the errors of other packages would show.
func (s Server) address() (string, error) {
	var hosts []string
	for i, text := range strings.Split(s.URL, ",") {
		text = strings.TrimSpace(text)
		bare := !strings.Contains(text, "://")
		if bare {
			text = "nats://" + text
		}
		u, err := url.Parse(text)
		if err != nil || u.Hostname() == "" || strings.Contains(u.Path+u.RawQuery+u.Fragment, "@") || i > 0 && bare && u.User != nil {
			return "", errors.New("--nats must be like nats://host:4222 or tls://user:password@host, with any of , / ? # % in a password percent-encoded")
		}
		hosts = append(hosts, u.Host)
	}
	return strings.Join(hosts, ","), nil
}

func (s Server) options() ([]nats.Option, error) {
	var options []nats.Option
	if s.Credentials != "" {
		options = append(options, nats.UserCredentials(s.Credentials))
	}
	if s.NKey != "" {
		option, err := nats.NkeyOptionFromSeed(s.NKey)
		if err != nil {
			return nil, fmt.Errorf("--nats-nkey must be a file with a user's seed: %w", err)
		}
		options = append(options, option)
	}
	if s.CA != "" {
		options = append(options, nats.RootCAs(s.CA))
	}
	if (s.Cert == "") != (s.Key == "") {
		return nil, errors.New("--nats-cert and --nats-key must be given together")
	}
	if s.Cert != "" {
		options = append(options, nats.ClientCert(s.Cert, s.Key))
	}
	return options, nil
}

// A link is a connection that comes back by itself.
type link struct {
	*nats.Conn
	address string

	mu       sync.Mutex
	unbroken context.Context // Ends when the connection next breaks, and is then replaced.
	snap     context.CancelFunc
	changed  time.Time // When it last broke or came back.
}

func connect(server Server, name string, logf func(format string, args ...any)) (*link, error) {
	address, err := server.address()
	if err != nil {
		return nil, err
	}
	options, err := server.options()
	if err != nil {
		return nil, err
	}
	l := &link{address: address}
	l.unbroken, l.snap = context.WithCancel(context.Background())
	l.Conn, err = nats.Connect(server.URL, append(options,
		nats.Name(name),
		nats.Timeout(silence),
		nats.PingInterval(silence),
		nats.FlusherTimeout(silence),
		nats.MaxReconnects(-1),
		nats.ReconnectWait(beat),
		nats.IgnoreAuthErrorAbort(),
		nats.ReconnectBufSize(-1), // What could not be sent is stale by the time that it could.
		nats.SyncQueueLen(64),     // A slot subscribes anew for each job, and the default takes half a megabyte.
		nats.NoCallbacksAfterClientClose(),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { logf("%v", err) }),
		nats.DisconnectErrHandler(func(*nats.Conn, error) {
			l.note(true)
			logf("lost NATS at %s; trying again", address)
		}),
		nats.ReconnectHandler(func(*nats.Conn) {
			l.note(false)
			logf("back on NATS at %s", address)
		}),
	)...)
	if err != nil {
		return nil, fmt.Errorf("cannot connect to NATS at %s: %w", address, err)
	}
	return l, nil
}

func (l *link) note(broke bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.changed = time.Now(); broke {
		l.snap()
		l.unbroken, l.snap = context.WithCancel(context.Background())
	}
}

// lastChange returns when the connection last broke or came back, or the zero time.
func (l *link) lastChange() time.Time {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.changed
}

// whileUnbroken returns a context that also ends if the connection breaks.
func (l *link) whileUnbroken(ctx context.Context) (context.Context, context.CancelFunc) {
	l.mu.Lock()
	defer l.mu.Unlock()
	ctx, cancel := context.WithCancel(ctx)
	stop := context.AfterFunc(l.unbroken, cancel)
	return ctx, func() { stop(); cancel() }
}

// partSize returns the most bytes that follow a message's tag.
func (l *link) partSize() int { return int(min(l.MaxPayload(), 1<<20)) - 1 }

func (l *link) ask(ctx context.Context, subject string, data []byte, patience time.Duration) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	reply, err := l.RequestWithContext(ctx, subject, data)
	if err != nil {
		return nil, err
	}
	return reply.Data, nil
}

// pause reports whether ctx outlasted the wait.
func pause(ctx context.Context, wait time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(wait):
		return true
	}
}
