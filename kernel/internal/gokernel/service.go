package gokernel

import (
	"context"
	"encoding/gob"
	"net"
	"slices"
	"strings"

	"example.com/abaco/host"
	"example.com/abaco/host/chart"
	"example.com/abaco/kernel/internal/gokernel/abaco/link"
	"example.com/abaco/kernel/internal/show"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// serve answers cells until the listener is closed.
func serve(ctx context.Context, listener net.Listener, h *host.Host) {
	for {
		socket, err := listener.Accept()
		if err != nil {
			return
		}
		go attend(ctx, socket, h)
	}
}

// attend answers one connection. It reads on during a request, so that a cell that ends stops its work.
func attend(ctx context.Context, socket net.Conn, h *host.Host) {
	defer socket.Close()
	ctx, cancel := context.WithCancel(ctx)
	requests := make(chan link.Request)
	go func() {
		defer close(requests)
		defer cancel()
		for decoder := gob.NewDecoder(socket); ; {
			var request link.Request
			if decoder.Decode(&request) != nil {
				return
			}
			requests <- request
		}
	}()
	c, encoder := client{host: h}, gob.NewEncoder(socket)
	for request := range requests {
		// A write fails only if the cell has gone, which the reader notices.
		working, stop := show.Progress(ctx, func(forms map[string]string) { _ = encoder.Encode(link.Reply{Progress: true, Forms: forms}) })
		result, forms := c.answer(working, request)
		stop()
		reply := link.Reply{Table: pack(result.Value), Forms: forms}
		for _, warning := range result.Warnings {
			reply.Warnings = append(reply.Warnings, show.Printable(warning))
		}
		_ = encoder.Encode(reply)
	}
}

// A client is the state of one connection.
type client struct {
	host *host.Host
	data *host.Session // Nil unless it has loaded a file.
}

func (c *client) answer(ctx context.Context, r link.Request) (result value.Result, forms map[string]string) {
	args := make([]chart.Data, len(r.Args))
	for i, arg := range r.Args {
		args[i] = chart.Data{Name: arg.Name, Table: unpack(arg.Table)}
	}
	var err error
	switch r.Action {
	case link.Call:
		result = c.call(ctx, r.Text, args)
	case link.Eval:
		result = c.eval(ctx, r.Text, args)
	case link.Load:
		result.Value, err = c.load(r.Text, args)
	case link.Columns:
		result.Value, err = show.Columns(args, c.host.Limits().Cells)
	case link.Show:
		forms = show.Table(args[0].Table)
	case link.Draw:
		forms, err = show.Chart(chart.Chart{Kind: chart.Kind(r.Text), Title: r.Title, YLabel: r.YLabel, Data: args})
	}
	if err != nil {
		return value.Failure(err), nil
	}
	return result, forms
}

// call puts the named arguments in their places.
func (c *client) call(ctx context.Context, function string, given []chart.Data) value.Result {
	var args []value.Table
	for _, arg := range given {
		if arg.Name == "" {
			args = append(args, arg.Table)
		}
	}
	if len(args) == len(given) {
		return c.host.Call(ctx, function, args...)
	}
	functions := c.host.Functions(ctx)
	at := slices.IndexFunc(functions, func(f sdk.Signature) bool { return strings.EqualFold(f.Name, function) })
	if at < 0 {
		return c.host.Call(ctx, function) // For its error, which has the nearest names.
	}
	f := functions[at]
	for _, arg := range slices.DeleteFunc(given, func(arg chart.Data) bool { return arg.Name == "" }) {
		place := slices.IndexFunc(f.Params, func(p sdk.ParamInfo) bool { return p.Name == arg.Name })
		if place < 0 {
			return value.Failure(value.Errorf(value.CodeValue, "%s has no parameter %q", f, arg.Name))
		}
		if args = append(args, make([]value.Table, max(place+1-len(args), 0))...); args[place].Len() > 0 {
			return value.Failure(value.Errorf(value.CodeValue, "%s is given twice", arg.Name))
		}
		args[place] = arg.Table
	}
	return c.host.Call(ctx, function, args...)
}

func (c *client) eval(ctx context.Context, formula string, names []chart.Data) value.Result {
	session := c.data
	if session == nil {
		session = c.host.NewSession()
	}
	for _, name := range names {
		if name.Table.Len() == 0 {
			name.Table = value.Scalar(value.Blank())
		}
		session.Define(name.Name, name.Table)
	}
	return session.Eval(ctx, formula).Result
}

func (c *client) load(path string, settings []chart.Data) (headers value.Table, err error) {
	var options host.DataOptions
	for _, setting := range settings {
		field := map[string]*string{"sheet": &options.Sheet, "dates": &options.Dates, "decimal": &options.Decimal}[setting.Name]
		if field == nil || setting.Table.Len() != 1 {
			return headers, value.Errorf(value.CodeValue, "Load takes one value for each of sheet, dates and decimal, and not this %q", setting.Name)
		}
		*field = setting.Table.Cell(0).String()
	}
	c.data = c.host.NewSession()
	if err := c.data.Load(path, options); err != nil {
		return headers, value.Errorf(value.CodeNA, "%v", err)
	}
	for _, header := range c.data.Headers() {
		headers.Append(value.Text(header))
	}
	return headers, nil
}
