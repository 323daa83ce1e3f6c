package supervisor

import (
	"bytes"
	"cmp"
	"io"
	"strings"
	"sync"
)

// output reads a pack's standard error, and keeps only the line that best explains its end.
type output struct {
	log io.Writer

	mu      sync.Mutex
	partial []byte
	last    string
	fatal   string // Go gives the cause first, and the stacks after it.
}

func (o *output) Write(text []byte) (int, error) {
	const longest = 300
	if o.log != nil {
		_, _ = o.log.Write(text)
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	for piece := range bytes.Lines(text) {
		o.partial = append(o.partial, piece[:min(len(piece), longest-len(o.partial))]...)
		if bytes.HasSuffix(piece, []byte("\n")) {
			o.endLine()
		}
	}
	return len(text), nil
}

func (o *output) endLine() {
	line := strings.TrimSpace(string(o.partial))
	o.partial, o.last = o.partial[:0], cmp.Or(line, o.last)
	if strings.HasPrefix(line, "panic: ") || strings.HasPrefix(line, "fatal error: ") {
		o.fatal = line
	}
}

// lastWords returns a colon and that line, or "".
func (o *output) lastWords() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.endLine(); o.last == "" {
		return ""
	}
	return ": " + strings.ToValidUTF8(cmp.Or(o.fatal, o.last), "")
}
