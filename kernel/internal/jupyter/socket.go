package jupyter

import (
	"net"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

// patience is how long a peer may take to greet us, or to take one message.
const patience = 30 * time.Second

// A socket is a listening ZeroMQ socket, over zmq4's connections. zmq4's own sockets
// greet one peer at a time, so that a silent one blocks the rest, and lose what is queued at Close.
type socket struct {
	listener net.Listener
	kind     zmq4.SocketType

	mu    sync.Mutex
	peers map[*peer]bool
}

type peer struct {
	raw  net.Conn
	conn *zmq4.Conn
	mu   sync.Mutex
}

// serve passes each message to receive, until the socket is closed.
func (s *socket) serve(receive func(from *peer, frames [][]byte)) {
	for {
		raw, err := s.listener.Accept()
		if err != nil {
			return
		}
		go s.attend(raw, receive)
	}
}

func (s *socket) attend(raw net.Conn, receive func(*peer, [][]byte)) {
	defer raw.Close()
	defer func() { _ = recover() }() // zmq4 trusts the lengths in a peer's frames.
	_ = raw.SetDeadline(time.Now().Add(patience))
	conn, err := zmq4.Open(raw, null.Security(), s.kind, nil, true, nil)
	if err != nil {
		return
	}
	_ = raw.SetDeadline(time.Time{})
	p := &peer{raw: raw, conn: conn}
	s.change(func() { s.peers[p] = true })
	defer s.change(func() { delete(s.peers, p) })
	for {
		msg, err := conn.RecvMsg()
		if err != nil {
			return
		}
		if msg.Type == zmq4.UsrMsg {
			receive(p, msg.Frames)
		}
	}
}

func (s *socket) change(f func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	f()
}

// broadcast sends to every peer. Subscribers filter by topic themselves.
func (s *socket) broadcast(frames [][]byte) {
	s.change(func() {
		for p := range s.peers {
			p.send(frames)
		}
	})
}

func (s *socket) close() {
	s.listener.Close()
	s.change(func() {
		for p := range s.peers {
			p.raw.Close()
		}
	})
}

// send returns once the system has the message. It drops a peer that has stopped reading.
func (p *peer) send(frames [][]byte) {
	p.mu.Lock()
	defer p.mu.Unlock()
	_ = p.raw.SetWriteDeadline(time.Now().Add(patience))
	if err := p.conn.SendMsg(zmq4.NewMsgFrom(frames...)); err != nil {
		p.raw.Close()
	}
}
