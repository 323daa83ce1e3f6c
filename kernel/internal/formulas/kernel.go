// Package formulas is the Jupyter kernel whose cells hold formulas.
package formulas

import (
	"context"
	"crypto/rand"
	"strings"

	"example.com/abaco/host"
	"example.com/abaco/host/display"
	"example.com/abaco/kernel/internal/jupyter"
	"example.com/abaco/kernel/internal/show"
	"example.com/abaco/plugins/value"
)

// A Kernel holds a notebook's names and its data file. It implements [jupyter.Kernel].
type Kernel struct {
	host     *host.Host
	session  *host.Session
	version  string
	spelling map[string]string // Each name as the user wrote it, by its capitals.
}

// New returns a kernel with no names.
func New(h *host.Host, version string) *Kernel {
	return &Kernel{host: h, session: h.NewSession(), version: version, spelling: map[string]string{}}
}

// Info implements [jupyter.Kernel].
func (k *Kernel) Info() map[string]any {
	return map[string]any{
		"implementation": "abaco", "implementation_version": k.version, "help_links": []string{},
		"banner": "abaco " + k.version + " formulas. Type %help for help.",
		"language_info": map[string]string{
			"name": "abaco", "version": k.version, "mimetype": "text/x-abaco", "file_extension": ".abaco",
			"codemirror_mode": "python", "pygments_lexer": "python", // Its comments, text and numbers look the same.
		},
	}
}

// IsComplete implements [jupyter.Kernel].
func (k *Kernel) IsComplete(code string) bool {
	_, finished := statements(code)
	return finished
}

// A run is one execution of a cell.
type run struct {
	*Kernel
	ctx      context.Context
	out      jupyter.Output
	last     bool     // The statement is the cell's last, and so gives its result.
	warnings []string // Of the statement so far.
	progress string   // The id of the progress bar, once it is shown.
}

// Execute implements [jupyter.Kernel]. It stops at the first statement that fails as a whole.
func (k *Kernel) Execute(ctx context.Context, code string, out jupyter.Output) *jupyter.Failure {
	r := &run{Kernel: k, ctx: ctx, out: out}
	list, _ := statements(code)
	for i, statement := range list {
		r.last, r.warnings = i == len(list)-1, nil
		failure := r.statement(statement)
		for _, warning := range r.warnings {
			out.Warn("warning: " + show.Printable(warning) + "\n")
		}
		if failure != nil {
			return failure
		}
	}
	return nil
}

func (r *run) statement(text string) *jupyter.Failure {
	if strings.HasPrefix(text, "%") {
		return r.command(text)
	}
	if name := strings.Trim(text, "? "); name != text && isName(name) {
		return r.help(name)
	}
	if name, formula := equation(text); isName(name) {
		return r.assign(name, formula)
	}
	t, failure := r.eval(text)
	if failure == nil {
		r.show(show.Table(t))
	}
	return failure
}

func (r *run) assign(name, formula string) *jupyter.Failure {
	key := strings.ToUpper(name)
	if key == "TRUE" || key == "FALSE" {
		return failed(value.Errorf(value.CodeName, "%s is a value, and cannot be a name", key))
	}
	t, failure := r.eval(formula)
	if failure != nil {
		return failure
	}
	r.session.Define(name, t)
	r.spelling[key] = name
	// The value is not shown, but its errors must be.
	var sentences strings.Builder
	_ = display.Errors(&sentences, t)
	for line := range strings.Lines(sentences.String()) {
		r.warnings = append(r.warnings, name+" has "+strings.TrimSpace(line))
	}
	return nil
}

func (r *run) eval(formula string) (value.Table, *jupyter.Failure) {
	ctx, stop := show.Progress(r.ctx, r.drawProgress)
	outcome := r.session.Eval(ctx, formula)
	if stop(); r.ctx.Err() != nil {
		const message = "the work has stopped, and the names keep their values"
		return value.Table{}, &jupyter.Failure{Name: "Interrupted", Message: message, Traceback: []string{red("Interrupted") + ": " + message}}
	}
	r.warnings = append(r.warnings, outcome.Warnings...)
	if err := outcome.Value.Err(); err != nil && outcome.Value.Len() == 1 {
		failure := failed(err)
		failure.Traceback = append(underline(formula, r.culprit(r.ctx, outcome)), failure.Traceback...)
		return value.Table{}, failure
	}
	return outcome.Value, nil
}

func (r *run) drawProgress(forms map[string]string) {
	if r.progress != "" {
		r.out.Update(r.progress, forms)
		return
	}
	r.progress = rand.Text()
	r.out.Display(r.progress, forms)
}

func (r *run) show(forms map[string]string) {
	if r.last {
		r.out.Result(forms)
	} else {
		r.out.Display("", forms)
	}
}
