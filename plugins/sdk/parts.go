package sdk

import (
	"cmp"
	"context"
	"reflect"
	"slices"

	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/wire"
)

// A Job is long work, such as a simulation, in parts that can run in any order and anywhere.
type Job[T any] interface {
	// Parts returns how many there are: at least one, and at most some thousands.
	Parts() int
	// Part returns a few numbers that sum up the i-th part, as many for one part as for another.
	Part(ctx context.Context, i int) ([]float64, error)
	// Join returns the result from the numbers of all parts, in order.
	Join(parts [][]float64) (T, error)
}

// Parts returns a body like [Row] whose work is shared out over cores and
// machines, and shows progress. plan must be quick, since each of them calls it.
func Parts[T any, J Job[T]](header string, plan func(*Args) (J, error)) Body {
	fields, fault := fieldsOf(reflect.TypeFor[T](), header)
	body := Body{result: fields.result(ShapeRow), fault: fault}
	body.result.InParts = true
	body.plan = func(a *Args) (job, error) {
		j, err := plan(a)
		if err != nil {
			return job{}, err
		}
		return job{count: j.Parts(), part: j.Part, join: func(parts [][]float64, out []value.Cell) error {
			x, err := j.Join(parts)
			if err == nil {
				fields.read(x, out)
			}
			return err
		}}, nil
	}
	body.row = func(a *Args, out []value.Cell) error {
		j, err := body.plan(a)
		if err != nil {
			return err
		}
		parts, err := j.gather(a)
		if err != nil {
			return err
		}
		return j.join(parts, out)
	}
	return body
}

// A job is a Job without its type.
type job struct {
	count int
	part  func(context.Context, int) ([]float64, error)
	join  func([][]float64, []value.Cell) error
}

// gather returns all parts: those that the host brought, or else by running them.
func (j job) gather(a *Args) ([][]float64, error) {
	brought := a.call.parts
	if brought.Len() == 0 {
		return j.run(a, 0, j.count)
	}
	if brought.Rows() != j.count {
		return nil, value.Errorf(value.CodeNA, "the work has %d parts, but %d came back", j.count, brought.Rows())
	}
	if err := brought.Err(); err != nil {
		return nil, err
	}
	numbers, _ := brought.Numbers()
	return slices.Collect(slices.Chunk(numbers, brought.Cols())), nil
}

func (j job) run(a *Args, from, to int) ([][]float64, error) {
	parts, errs := make([][]float64, to-from), make([]error, to-from)
	forEach(to-from, func(i int) {
		if errs[i] = a.ctx.Err(); errs[i] == nil {
			errs[i] = guard(a.call.function.Name, func() (err error) {
				parts[i], err = j.part(a.ctx, from+i)
				return err
			})
		}
	})
	return parts, cmp.Or(errs...)
}

// shareOf returns a row for each of the parts that fall in the share.
func shareOf(a *Args, share *wire.Share) (value.Table, error) {
	j, err := a.call.function.Body.plan(a)
	if err != nil {
		return value.Table{}, err
	}
	part := func(at uint32) int { return int(uint64(at) * uint64(j.count) / uint64(share.GetOf())) }
	parts, err := j.run(a, part(share.GetFrom()), part(share.GetTo()))
	if err != nil || len(parts) == 0 {
		return value.Table{}, err
	}
	if slices.ContainsFunc(parts, func(p []float64) bool { return len(p) != len(parts[0]) }) {
		return value.Table{}, value.Errorf(value.CodeNA, "%s has a fault: its parts differ in length", a.call.function.Name)
	}
	return value.FromNumbers(len(parts), len(parts[0]), slices.Concat(parts...)), nil
}
