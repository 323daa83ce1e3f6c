package conformance

import (
	"context"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"example.com/abaco/host/internal/dispatch"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

var extremeNumbers = []float64{0, -1, math.SmallestNonzeroFloat64, 1e-300, 1e9, 1e300, -1e300, math.MaxFloat64}

// extremes checks that no number makes a function panic, die or hang, and that its domain holds.
// A call may be long, as with a billion paths, if it stops when it is cancelled.
func (t *trial) extremes(ctx context.Context, f *subject) error {
	const patience = 2 * time.Second
	for i, p := range f.Params {
		if p.Kind == sdk.KindText || p.Kind == sdk.KindBool {
			continue
		}
		for _, x := range extremeNumbers {
			results, err := t.within(ctx, patience, dispatch.Call{Signature: f.Signature, Args: f.withCell(i, value.Number(x))})
			if err == nil && results != nil {
				err = judge(results[0].Value, p.Domain, x)
			}
			if err != nil {
				return fmt.Errorf("with %s = %s, %w", p.Name, value.Number(x), err)
			}
		}
	}
	return nil
}

// brokenCall matches what the SDK and the host say of a panic, a wrong shape or a broken reply.
var brokenCall = regexp.MustCompile(`has a fault|malformed table|pack refused the call`)

func judge(got value.Table, domain string, x float64) error {
	for i := range got.Len() {
		if c := got.Cell(i); c.Code == value.CodeNA && brokenCall.MatchString(c.Text) {
			return c.Err()
		}
	}
	if got.Err() == nil && !holds(domain, x) {
		return fmt.Errorf("which must be %s, it gives %s and no error", domain, describe(got))
	}
	return nil
}

// holds reports whether x is in a domain such as "above 0 and at most 1". Words that it cannot read rule nothing out.
func holds(domain string, x float64) bool {
	for clause := range strings.SplitSeq(domain, " and ") {
		end := strings.LastIndex(clause, " ") + 1
		bound, err := strconv.ParseFloat(clause[end:], 64)
		if broken := map[string]bool{"at least ": x < bound, "above ": x <= bound, "at most ": x > bound, "below ": x >= bound}; err == nil && broken[clause[:end]] {
			return false
		}
	}
	return true
}

// cancellation cancels a long range of every function at once. Only if that costs the process does it seek the guilty.
func (t *trial) cancellation(ctx context.Context, subjects []*subject) []error {
	if t.cancel(ctx, subjects...) == nil {
		return nil
	}
	return each(func(t *trial, ctx context.Context, f *subject) error { return t.cancel(ctx, f) })(t, ctx, subjects)
}

func (t *trial) cancel(ctx context.Context, subjects ...*subject) error {
	const rows = 100_000
	var calls []dispatch.Call
	for _, f := range subjects {
		args, _ := f.repeated(rows)
		calls = append(calls, dispatch.Call{Signature: f.Signature, Args: args})
	}
	_, err := t.within(ctx, 100*time.Millisecond, calls...)
	return err
}

// within runs calls, and cancels them if they take longer than patience: then there are no
// results. It returns an error if the process dies, as it does if it will not let go of them.
func (t *trial) within(ctx context.Context, patience time.Duration, calls ...dispatch.Call) ([]value.Result, error) {
	const grace = 2500 * time.Millisecond // A little more than the supervisor's.
	// The start of the process must not use up the patience.
	if _, err := t.process.Describe(ctx); err != nil {
		return nil, err
	}
	brief, cancel := context.WithTimeout(ctx, min(patience, t.Timeout/2))
	defer cancel()
	results := t.batch(brief, calls...)
	if brief.Err() != nil {
		results = nil
		select {
		case <-time.After(grace):
		case <-ctx.Done():
		}
	}
	return results, t.death()
}
