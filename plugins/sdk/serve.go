package sdk

import (
	"context"
	"fmt"
	"os"
	"runtime/debug"
	"sync/atomic"

	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

// Serve runs the pack for the host that started this process, and returns or exits when that host is done with it.
func Serve(pack Pack) {
	if err := pack.Check(); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
	s := &server{pack: pack, functions: map[string]*function{}, shared: mapSharedFile()}
	for _, f := range pack.Functions {
		s.functions[f.Name] = f.prepare(pack.Name)
	}
	// A pack keeps little between calls, so by default it would collect after every few megabytes.
	debug.SetGCPercent(400)
	wire.Serve(s)
}

type server struct {
	wire.UnimplementedPackServiceServer
	pack      Pack
	functions map[string]*function
	shared    []byte
	abandoned atomic.Int32
}

func (s *server) Describe(context.Context, *wire.DescribeRequest) (*wire.DescribeResponse, error) {
	response := &wire.DescribeResponse{Name: s.pack.Name, Version: s.pack.Version}
	for _, signature := range s.pack.Signatures() {
		response.Functions = append(response.Functions, signature.Wire())
	}
	return response, nil
}

func (s *server) Status(context.Context, *wire.StatusRequest) (*wire.StatusResponse, error) {
	return &wire.StatusResponse{Abandoned: s.abandoned.Load(), SharedMemory: s.shared != nil}, nil
}

func (s *server) Call(request *wire.CallRequest, stream wire.PackService_CallServer) error {
	ctx := stream.Context()
	stop := context.AfterFunc(ctx, func() { s.abandoned.Add(1) })
	defer func() {
		if !stop() {
			s.abandoned.Add(-1)
		}
	}()
	limits := Limits{Cells: int(request.GetMaxCells()), Steps: int(request.GetMaxSteps())}.Filled()
	region := request.GetShared().In(s.shared)
	b := batch{size: len(request.GetCalls()), answer: func(i int) *wire.Result {
		result := wire.EncodeResult(s.answer(ctx, request.GetCalls()[i], region, limits))
		result.Index = uint32(i)
		result.GetValue().MoveTo(region, 0)
		return result
	}}
	return b.run(func(results []*wire.Result) error {
		// The host may not have seen the deadline pass yet, and would take "cancelled" for the answer of the whole call.
		if err := ctx.Err(); err != nil {
			return err
		}
		return stream.Send(&wire.CallResponse{Results: results})
	})
}

func (s *server) answer(ctx context.Context, request *wire.Call, region []byte, limits Limits) value.Result {
	c := call{function: s.functions[request.GetFunction()], limits: limits, share: request.GetShare()}
	if c.function == nil {
		return value.Failure(noSuchFunction(s.pack.Name, request.GetFunction()))
	}
	var err error
	if c.parts, err = request.GetParts().Decode(); err != nil {
		return value.Failure(err)
	}
	c.args = make([]value.Table, len(request.GetArgs()))
	for i, arg := range request.GetArgs() {
		arg.Resolve(region)
		if c.args[i], err = arg.Decode(); err != nil {
			return value.Failure(err)
		}
	}
	if ctx.Err() != nil { // It is never sent.
		return value.Failure(ctx.Err())
	}
	return c.run(ctx)
}
