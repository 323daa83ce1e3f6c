// Package jupyter speaks the kernel's side of Jupyter's messaging protocol, version 5.3.
package jupyter

import "context"

// A Kernel is a language. Its methods are called one at a time.
type Kernel interface {
	// Info returns the fields of a kernel_info_reply that describe the language.
	Info() map[string]any
	// Execute runs a cell, and returns nil if all went well. An interrupt cancels ctx.
	Execute(ctx context.Context, code string, out Output) *Failure
	// Complete returns what could replace the last typed characters before the cursor.
	Complete(ctx context.Context, before string) (matches []string, typed string)
	// Inspect returns help for what is at the cursor, or nothing.
	Inspect(ctx context.Context, before, after string) string
	// IsComplete reports whether a console should run the code, rather than ask for another line.
	IsComplete(code string) bool
}

// A Failure is an error as a notebook shows it.
type Failure struct {
	Name, Message string
	Traceback     []string
}

// An Output is the space under a cell. What it shows is given in several forms, by MIME type.
type Output struct {
	publish func(kind string, content object)
	count   int
}

// Result shows the cell's value.
func (o Output) Result(forms map[string]string) {
	o.publish("execute_result", object{"execution_count": o.count, "data": forms, "metadata": object{}})
}

// Display shows something else. With an id, [Output.Update] can change it later.
func (o Output) Display(id string, forms map[string]string) { o.display("display_data", id, forms) }

// Update replaces what was displayed with that id.
func (o Output) Update(id string, forms map[string]string) {
	o.display("update_display_data", id, forms)
}

func (o Output) display(kind, id string, forms map[string]string) {
	transient := object{}
	if id != "" {
		transient["display_id"] = id
	}
	o.publish(kind, object{"data": forms, "metadata": object{}, "transient": transient})
}

// Print shows plain text.
func (o Output) Print(text string) { o.publish("stream", object{"name": "stdout", "text": text}) }

// Warn shows plain text that stands out.
func (o Output) Warn(text string) { o.publish("stream", object{"name": "stderr", "text": text}) }
