package abaco

import (
	"encoding/gob"
	"fmt"
	"net"
	"os"
	"sync"

	"example.com/abaco/kernel/internal/gokernel/abaco/link"
)

// A connection carries one request at a time. When it ends, as at an interrupt, the host stops that request's work.
type connection struct {
	mu      sync.Mutex
	encoder *gob.Encoder
	decoder *gob.Decoder
}

func (c *connection) ask(request link.Request) (link.Reply, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	reply, err := c.exchange(request)
	if err != nil {
		c.encoder = nil
		return reply, &Error{Code: "#N/A", Message: fmt.Sprintf("the host of the kernel Go (abaco) does not answer: %v", err)}
	}
	for _, warning := range reply.Warnings {
		fmt.Fprintln(os.Stderr, "warning:", warning)
	}
	return reply, Table{reply.Table}.Err()
}

func (c *connection) exchange(request link.Request) (link.Reply, error) {
	if c.encoder == nil {
		socket, err := net.Dial("unix", os.Getenv(link.SocketVariable))
		if err != nil {
			return link.Reply{}, err
		}
		c.encoder, c.decoder = gob.NewEncoder(socket), gob.NewDecoder(socket)
	}
	if err := c.encoder.Encode(request); err != nil {
		return link.Reply{}, err
	}
	for {
		var reply link.Reply
		if err := c.decoder.Decode(&reply); err != nil || !reply.Progress {
			return reply, err
		}
		display(progressID, reply.Forms)
	}
}

// pool bounds the connections of a cell that starts many goroutines. Each dials when it is first used.
var pool = func() chan *connection {
	idle := make(chan *connection, 16)
	for range cap(idle) {
		idle <- &connection{}
	}
	return idle
}()

func ask(request link.Request) (link.Reply, error) {
	c := <-pool
	defer func() { pool <- c }()
	return c.ask(request)
}
