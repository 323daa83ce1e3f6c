package host

import "context"

// Progress is how far a call has come, in units of its own. Work that cannot be measured has a Total of 1.
type Progress struct {
	Function    string
	Done, Total int
}

type progressKey struct{}

// WithProgress returns a context whose calls report their progress. report must be quick, and safe for concurrent use.
func WithProgress(ctx context.Context, report func(Progress)) context.Context {
	return context.WithValue(ctx, progressKey{}, func(function string, done, total int) {
		report(Progress{Function: function, Done: done, Total: total})
	})
}

func progressOf(ctx context.Context) func(function string, done, total int) {
	report, _ := ctx.Value(progressKey{}).(func(string, int, int))
	return report
}
