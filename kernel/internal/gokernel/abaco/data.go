package abaco

import (
	"path/filepath"
	"time"

	"example.com/abaco/kernel/internal/gokernel/abaco/link"
)

// Data is a file that the host has read, for as long as the cell runs.
type Data struct {
	connection connection
	headers    []string
}

// Load reads a CSV, TSV or xlsx file, as abaco eval --data does. Where the file
// cannot tell, give With("sheet", name), With("dates", "dmy") or With("decimal", ",").
func Load(path string, options ...Option) (*Data, error) {
	args, err := arguments(options, nil)
	if err != nil {
		return nil, err
	}
	if path, err = filepath.Abs(path); err != nil { // The host does not follow %cd.
		return nil, err
	}
	d := &Data{}
	reply, err := d.connection.ask(link.Request{Action: link.Load, Text: path, Args: args})
	if err != nil {
		return nil, err
	}
	d.headers = reply.Table.Texts
	return d, nil
}

// Headers lists the file's headers.
func (d *Data) Headers() []string { return append([]string{}, d.headers...) }

// Eval answers a formula in which a header (strike, [10 Yr]) or an address (B2:O2) stands for the file's cells.
func (d *Data) Eval(formula string) (Table, error) {
	reply, err := d.connection.ask(link.Request{Action: link.Eval, Text: formula})
	return Table{reply.Table}, err
}

// Floats returns the numbers under a header. A blank is NaN.
func (d *Data) Floats(header string) ([]float64, error) {
	return asValues[float64](d.Eval("[" + header + "]"))
}

// Strings returns the text under a header.
func (d *Data) Strings(header string) ([]string, error) {
	return asValues[string](d.Eval("[" + header + "]"))
}

// Dates returns the dates under a header.
func (d *Data) Dates(header string) ([]time.Time, error) {
	return asValues[time.Time](d.Eval("[" + header + "]"))
}
