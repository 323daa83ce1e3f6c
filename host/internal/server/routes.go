package server

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"iter"
	"net/http"
	"slices"
	"strconv"
	"time"

	"github.com/danielgtaylor/huma/v2"

	"example.com/abaco/host"
	"example.com/abaco/host/display"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

type (
	callRequest struct {
		Calls    []call `json:"calls"`
		TagDates bool   `json:"tag_dates,omitempty" doc:"Give a date as an object with the field date, so that it differs from text."`
	}
	call struct {
		Function string     `json:"function" example:"BS_CALL"`
		Args     []argument `json:"args,omitempty"`
	}
	evalRequest struct {
		Formulas []string `json:"formulas" example:"[\"BS_CALL(100, 100, 1, 5%, 20%)\"]"`
	}
	evalQuery struct {
		Formula string `query:"formula" required:"true" example:"BS_CALL(100, 100, 1, 0.05, 0.2)"`
	}
	body[T any] struct{ Body T }
)

// bodyTimeout is how long a client may take to send a request.
const bodyTimeout = 2 * time.Minute

func (s *server) register(api huma.API) {
	post := func(id, path, summary string) huma.Operation {
		return huma.Operation{
			OperationID: id, Method: http.MethodPost, Path: path, Summary: summary, Responses: resultsResponse(),
			MaxBodyBytes: s.options.MaxRequestBytes + 1, BodyReadTimeout: bodyTimeout,
			SkipValidateBody: true, // It would decode a million cells twice, one by one.
		}
	}
	get := func(id, path, summary string) huma.Operation {
		return huma.Operation{OperationID: id, Method: http.MethodGet, Path: path, Summary: summary}
	}
	huma.Register(api, post("call", "/v1/call", "Answer a batch of calls"), s.call)
	huma.Register(api, post("eval", "/v1/eval", "Answer formulas"), s.eval)
	// These bodies are small, so huma can check them.
	drawing, pasting := post("chart", "/v1/chart", "Draw formulas as an SVG chart"), post("range", "/v1/range", "Read a range that was copied from a spreadsheet")
	drawing.SkipValidateBody, drawing.Responses, pasting.SkipValidateBody = false, svgResponse(), false
	huma.Register(api, drawing, s.chart)
	huma.Register(api, pasting, s.readRange)
	huma.Register(api, get("evalText", "/v1/eval", "Answer one formula, as plain text or as CSV for a table"), s.evalText)
	huma.Register(api, get("functions", "/v1/functions", "List the functions"), func(ctx context.Context, _ *struct{}) (*body[[]sdk.Signature], error) {
		return &body[[]sdk.Signature]{s.host.Functions(ctx)}, nil
	})
	huma.Register(api, get("packs", "/v1/packs", "List the packs and their health"), func(ctx context.Context, _ *struct{}) (*body[[]host.PackStatus], error) {
		return &body[[]host.PackStatus]{s.host.Packs(ctx)}, nil
	})
}

func (s *server) call(ctx context.Context, request *body[callRequest]) (*huma.StreamResponse, error) {
	if request.Body.Calls == nil {
		return nil, huma.Error422UnprocessableEntity(`the body needs "calls": [{"function": "NAME", "args": […]}]`)
	}
	results := make([]value.Result, len(request.Body.Calls))
	var (
		calls  []host.Call
		places []int
	)
	for i, c := range request.Body.Calls {
		if args, err := s.parse(c.Args); err != nil {
			results[i] = value.Failure(err)
		} else {
			calls, places = append(calls, host.Call{Function: c.Function, Args: args}), append(places, i)
		}
	}
	for i, result := range s.host.Batch(ctx, calls) {
		results[places[i]] = result
	}
	if request.Body.TagDates {
		return s.respond(display.TaggedJSON, slices.Values(results)), nil
	}
	return s.respond(display.JSON, slices.Values(results)), nil
}

func (s *server) parse(args []argument) ([]value.Table, error) {
	tables := make([]value.Table, len(args))
	for i, arg := range args {
		var err error
		if tables[i], err = display.ParseJSON(arg.RawMessage, s.host.Limits().Cells); err != nil {
			return nil, fmt.Errorf("argument %d: %w", i+1, err)
		}
	}
	return tables, nil
}

func (s *server) eval(ctx context.Context, request *body[evalRequest]) (*huma.StreamResponse, error) {
	const atOnce = 8 // Also bounds the results that wait in memory.
	if request.Body.Formulas == nil {
		return nil, huma.Error422UnprocessableEntity(`the body needs "formulas": ["…"]`)
	}
	session, pending := s.host.NewSession(), make(chan chan value.Result, atOnce-1)
	go func() {
		defer close(pending)
		for _, text := range request.Body.Formulas {
			answer := make(chan value.Result, 1)
			select {
			case pending <- answer:
				go func() { answer <- session.Eval(ctx, text).Result }()
			case <-ctx.Done():
				return
			}
		}
	}()
	return s.respond(display.JSON, func(yield func(value.Result) bool) {
		for answer := range pending {
			if !yield(<-answer) {
				return
			}
		}
	}), nil
}

func (s *server) respond(write func(io.Writer, value.Result) error, results iter.Seq[value.Result]) *huma.StreamResponse {
	return &huma.StreamResponse{Body: func(ctx huma.Context) {
		ctx.SetHeader("Content-Type", "application/json")
		w := bufio.NewWriterSize(ctx.BodyWriter(), 16<<10)
		defer w.Flush()
		fmt.Fprint(w, `{"results":[`)
		separator := ""
		for result := range results {
			s.note(result)
			fmt.Fprint(w, separator)
			if separator = ","; write(w, result) != nil {
				return
			}
		}
		fmt.Fprintln(w, "]}")
	}}
}

func (s *server) note(result value.Result) {
	if s.metrics.results.Add(1); result.Value.Err() != nil {
		s.metrics.failed.Add(1)
	}
}

// evalText serves clients that show the body as it is, so an error is text too, with status 200.
func (s *server) evalText(ctx context.Context, query *evalQuery) (*huma.StreamResponse, error) {
	result := s.host.NewSession().Eval(ctx, query.Formula).Result
	s.note(result)
	return &huma.StreamResponse{Body: func(ctx huma.Context) {
		for _, warning := range result.Warnings {
			ctx.AppendHeader("Abaco-Warning", strconv.QuoteToASCII(warning))
		}
		if result.Value.Len() > 1 {
			ctx.SetHeader("Content-Type", "text/csv; charset=utf-8")
			_ = display.CSV(ctx.BodyWriter(), result.Value)
			return
		}
		ctx.SetHeader("Content-Type", "text/plain; charset=utf-8")
		c := result.Value.Cell(0)
		if fmt.Fprint(ctx.BodyWriter(), c); c.Kind == value.KindError {
			fmt.Fprint(ctx.BodyWriter(), " ", c.Text)
		}
	}}, nil
}
