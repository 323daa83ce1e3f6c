package conformance

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/abaco/host/internal/formula"
	"example.com/abaco/plugins/sdk"
	"example.com/abaco/plugins/value"
)

// blanks checks that a blank is never a zero: it is an error, the default, or in a range an empty row.
func (t *trial) blanks(ctx context.Context, f *subject) error {
	for i, p := range f.Params {
		check := t.blankRequired
		if p.Optional {
			check = t.blankOptional
		}
		if err := check(ctx, f, i, t.call(ctx, f, f.with(i, column(value.Blank()))).Value); err != nil {
			return err
		}
	}
	return nil
}

func (t *trial) blankRequired(ctx context.Context, f *subject, i int, got value.Table) error {
	name := f.Params[i].Name
	if codeOf(got) != value.CodeValue {
		return fmt.Errorf("a blank %s must give #VALUE!, not %s", name, describe(got))
	}
	if !f.spreads(i) {
		return nil
	}
	got, err := t.besideExample(ctx, f, i, value.Blank())
	if err == nil && got.Cell(0).Kind != value.KindBlank {
		err = fmt.Errorf("a blank in a range of %s must give a blank, not %s", name, describe(got))
	}
	return err
}

func (t *trial) blankOptional(ctx context.Context, f *subject, i int, got value.Table) error {
	p := f.Params[i]
	if want := t.call(ctx, f, f.with(i, value.Table{})).Value; !same(got, want) {
		return fmt.Errorf("a blank %s gives %s, but leaving it out gives %s", p.Name, describe(got), describe(want))
	}
	if p.Default == "" {
		return nil
	}
	declared := formula.Eval(ctx, p.Default, formula.Env{Call: func(ctx context.Context, name string, args []value.Table) value.Result {
		return t.Others(ctx, name, args...)
	}}).Value
	if want := t.call(ctx, f, f.with(i, declared)).Value; !same(got, want) {
		return fmt.Errorf("a blank %s gives %s, but its default of %s gives %s", p.Name, describe(got), p.Default, describe(want))
	}
	return nil
}

// besideExample puts c under the example's argument, and returns its answer, which must not disturb the example's.
func (t *trial) besideExample(ctx context.Context, f *subject, i int, c value.Cell) (value.Table, error) {
	both := t.call(ctx, f, f.with(i, column(f.args[i].Cell(0), c))).Value
	if got, want := f.answerAt(both, 0), f.answerAt(f.want.Value, 0); !same(got, want) {
		return both, fmt.Errorf("with %s under it in %s, the example gives %s in place of %s", c.Quote(), f.Params[i].Name, describe(got), describe(want))
	}
	return f.answerAt(both, 1), nil
}

// wrongKinds checks that an error passes through, and that a cell of the wrong kind is refused and spoils no other.
func (t *trial) wrongKinds(ctx context.Context, f *subject) error {
	passed, wrong := value.Errorf(value.CodeDiv0, "an error from another cell").Cell(), value.Text("no such thing")
	for i, p := range f.Params {
		if p.Shape != sdk.ShapeValue && f.args[i].Len() == 0 {
			continue // One cell would be the wrong length as well.
		}
		err := t.refuses(ctx, f, i, passed, value.CodeDiv0)
		if slices.Contains([]sdk.Kind{sdk.KindNumber, sdk.KindInteger, sdk.KindBool, sdk.KindDate}, p.Kind) || len(p.Keywords) > 0 {
			err = cmp.Or(err, t.refuses(ctx, f, i, wrong, value.CodeValue))
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (t *trial) refuses(ctx context.Context, f *subject, i int, c value.Cell, want value.Code) (err error) {
	got := t.call(ctx, f, f.withCell(i, c)).Value
	if codeOf(got) == want && f.spreads(i) {
		got, err = t.besideExample(ctx, f, i, c)
	}
	if err == nil && codeOf(got) != want {
		err = fmt.Errorf("%s in %s must give %s, not %s", c.Quote(), f.Params[i].Name, want, describe(got))
	}
	return err
}

func codeOf(t value.Table) value.Code {
	if err, ok := errors.AsType[*value.Error](t.Err()); ok {
		return err.Code
	}
	return ""
}

// determinism repeats the example in a new process, and as every row of a range.
func (t *trial) determinism(ctx context.Context, f *subject) error {
	const repeats = 3
	for range repeats {
		if got := t.call(ctx, f, f.args).Value; !same(got, f.want.Value) {
			return fmt.Errorf("the example gave %s, and later %s; a result must depend on the arguments alone", describe(f.want.Value), describe(got))
		}
	}
	args, ok := f.repeated(repeats)
	if !ok {
		return nil
	}
	rows := t.call(ctx, f, args).Value
	for row := range repeats {
		if got, want := f.answerAt(rows, row), f.answerAt(f.want.Value, 0); !same(got, want) {
			return fmt.Errorf("the example gives %s alone, but %s as row %d of a range", describe(want), describe(got), row+1)
		}
	}
	return nil
}

// repeated returns the example's arguments as a range of equal rows, and reports whether the function takes one.
func (f *subject) repeated(rows int) ([]value.Table, bool) {
	for i, arg := range f.args {
		if f.spreads(i) {
			return f.with(i, column(slices.Repeat([]value.Cell{arg.Cell(0)}, rows)...)), true
		}
	}
	return f.args, false
}
