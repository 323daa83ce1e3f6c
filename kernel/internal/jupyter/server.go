package jupyter

import (
	"context"
	"crypto/rand"
	"os"
	"sync/atomic"
	"unicode/utf8"

	"github.com/go-zeromq/zmq4"
)

type server struct {
	signer
	kernel  Kernel
	iopub   *socket
	queue   chan *request // Of the shell, whose requests are answered in order.
	count   int
	running atomic.Pointer[context.CancelFunc]
	stop    context.CancelFunc
}

// Serve runs a kernel on the ports of a connection file, until Jupyter shuts it down or ctx ends.
// A signal on interrupts acts as an interrupt_request does.
func Serve(ctx context.Context, connectionFile string, kernel Kernel, interrupts <-chan os.Signal) error {
	c, err := readConnection(connectionFile)
	if err != nil {
		return err
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	s := &server{signer: signer{c.Key, rand.Text()}, kernel: kernel, queue: make(chan *request, 4096), stop: stop}
	ignore := func(*peer, [][]byte) {}
	for _, channel := range []struct {
		kind    zmq4.SocketType
		port    int
		receive func(*peer, [][]byte)
	}{
		{zmq4.Pub, c.IOPub, ignore}, // First, since answering needs it.
		{zmq4.Router, c.Stdin, ignore},
		{zmq4.Rep, c.Heartbeat, (*peer).send},
		{zmq4.Router, c.Control, s.receiver(s.control)},
		{zmq4.Router, c.Shell, s.receiver(func(r *request) { s.queue <- r })},
	} {
		socket, err := c.listen(channel.kind, channel.port)
		if err != nil {
			return err
		}
		defer socket.close()
		if channel.kind == zmq4.Pub {
			s.iopub = socket
		}
		go socket.serve(channel.receive)
	}
	go s.work(ctx)
	for {
		select {
		case <-interrupts:
			s.interrupt()
		case <-ctx.Done():
			return nil
		}
	}
}

func (s *server) receiver(handle func(*request)) func(*peer, [][]byte) {
	return func(from *peer, frames [][]byte) {
		if r := s.parse(from, frames); r != nil {
			handle(r)
		}
	}
}

func (s *server) publish(parent *request, kind string, content object) {
	s.iopub.broadcast(s.frames([][]byte{[]byte(kind)}, parent, kind, content))
}

// answer replies with what content returns, if anything, and is busy meanwhile.
func (s *server) answer(r *request, content func() object) {
	s.publish(r, "status", object{"execution_state": "busy"})
	if reply := content(); reply != nil {
		if reply["status"] == nil {
			reply["status"] = "ok"
		}
		r.from.send(s.frames(r.route, r, r.kind[:len(r.kind)-len("request")]+"reply", reply))
	}
	s.publish(r, "status", object{"execution_state": "idle"})
}

func (s *server) interrupt() {
	if cancel := s.running.Load(); cancel != nil {
		(*cancel)()
	}
}

// control answers what need not wait for a running cell.
func (s *server) control(r *request) {
	s.answer(r, func() object {
		switch r.kind {
		case "kernel_info_request":
			info := s.kernel.Info()
			info["protocol_version"] = protocolVersion
			return info
		case "interrupt_request":
			s.interrupt()
			return object{}
		case "shutdown_request":
			return object{"restart": r.Restart}
		case "comm_info_request":
			return object{"comms": object{}}
		case "history_request":
			return object{"history": []string{}}
		}
		return nil
	})
	if r.kind == "shutdown_request" {
		s.stop()
	}
}

func (s *server) work(ctx context.Context) {
	for {
		select {
		case r := <-s.queue:
			s.shell(ctx, r)
		case <-ctx.Done():
			return
		}
	}
}

func (s *server) shell(ctx context.Context, r *request) {
	before, after := r.split()
	switch r.kind {
	case "execute_request":
		s.execute(ctx, r)
	case "complete_request":
		s.answer(r, func() object {
			matches, typed := s.kernel.Complete(ctx, before)
			end := utf8.RuneCountInString(before)
			return object{"matches": append([]string{}, matches...), "cursor_start": end - utf8.RuneCountInString(typed), "cursor_end": end, "metadata": object{}}
		})
	case "inspect_request":
		s.answer(r, func() object {
			data := object{}
			if help := s.kernel.Inspect(ctx, before, after); help != "" {
				data["text/plain"] = help
			}
			return object{"found": len(data) > 0, "data": data, "metadata": object{}}
		})
	case "is_complete_request":
		s.answer(r, func() object {
			if s.kernel.IsComplete(r.Code) {
				return object{"status": "complete"}
			}
			return object{"status": "incomplete", "indent": "  "}
		})
	default:
		s.control(r)
	}
}

// execute runs a cell. If it fails, the cells that were queued behind it do not run.
func (s *server) execute(ctx context.Context, r *request) {
	cell, cancel := context.WithCancel(ctx)
	defer cancel()
	s.running.Store(&cancel)
	var behind []*request
	s.answer(r, func() object {
		reply := s.run(cell, r)
		for reply["status"] == "error" && r.StopOnError && !r.Silent && len(s.queue) > 0 {
			behind = append(behind, <-s.queue) // Before the reply, which may prompt a new request.
		}
		return reply
	})
	for _, r := range behind {
		if r.kind == "execute_request" {
			s.answer(r, func() object { return object{"status": "aborted"} })
		} else {
			s.shell(ctx, r)
		}
	}
}

func (s *server) run(ctx context.Context, r *request) object {
	if r.History && !r.Silent {
		s.count++
	}
	out := Output{count: s.count, publish: func(kind string, content object) {
		if !r.Silent {
			s.publish(r, kind, content)
		}
	}}
	out.publish("execute_input", object{"code": r.Code, "execution_count": s.count})
	failure := s.kernel.Execute(ctx, r.Code, out)
	if failure == nil {
		return object{"execution_count": s.count, "payload": []string{}, "user_expressions": object{}}
	}
	reply := object{"ename": failure.Name, "evalue": failure.Message, "traceback": failure.Traceback}
	out.publish("error", reply)
	reply["status"], reply["execution_count"] = "error", s.count
	return reply
}
