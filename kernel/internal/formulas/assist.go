package formulas

import (
	"context"
	"maps"
	"slices"
	"strings"

	"example.com/abaco/host"
	"example.com/abaco/host/display"
	"example.com/abaco/kernel/internal/show"
	"example.com/abaco/plugins/sdk"
)

// function asks the host each time, since packs come and go.
func (k *Kernel) function(ctx context.Context, name string) (sdk.Signature, bool) {
	for _, f := range k.host.Functions(ctx) {
		if strings.EqualFold(f.Name, name) {
			return f, true
		}
	}
	return sdk.Signature{}, false
}

// Complete implements [jupyter.Kernel].
func (k *Kernel) Complete(ctx context.Context, before string) (matches []string, typed string) {
	candidates, typed := k.candidates(ctx, before)
	for _, candidate := range candidates {
		if strings.HasPrefix(strings.ToUpper(candidate), strings.ToUpper(typed)) {
			matches = append(matches, candidate)
		}
	}
	slices.Sort(matches)
	return slices.Compact(matches), typed
}

// candidates returns what may stand at the cursor, and the part of it that is typed.
func (k *Kernel) candidates(ctx context.Context, before string) (candidates []string, typed string) {
	line := strings.TrimLeft(before[strings.LastIndexByte(before, '\n')+1:], " \t")
	switch word := lastWord(line); {
	case line == "%"+word:
		return commands, line
	case strings.Count(line, `"`)%2 == 1:
		name, argument := openCall(before)
		if f, found := k.function(ctx, name); found && argument < len(f.Params) {
			candidates = f.Params[argument].Keywords
		}
		return candidates, line[strings.LastIndexByte(line, '"')+1:]
	case strings.LastIndexByte(line, '[') > strings.LastIndexByte(line, ']'):
		return k.session.Headers(), line[strings.LastIndexByte(line, '[')+1:]
	default:
		return k.words(ctx), word
	}
}

// words lists the names, the headers and the functions.
func (k *Kernel) words(ctx context.Context) []string {
	words := slices.Collect(maps.Values(k.spelling))
	for _, header := range k.session.Headers() {
		if !isName(header) {
			header = "[" + header + "]"
		}
		words = append(words, header)
	}
	for _, f := range k.host.Functions(ctx) {
		words = append(words, f.Name)
	}
	for _, helper := range host.Helpers() {
		words = append(words, helper.Name)
	}
	return words
}

// Inspect implements [jupyter.Kernel]. It describes the function or the name at
// the cursor, or else the function among whose arguments the cursor is.
func (k *Kernel) Inspect(ctx context.Context, before, after string) string {
	word := strings.ToUpper(lastWord(before) + firstWord(after))
	if strings.HasSuffix(before, "%"+lastWord(before)) && slices.Contains(commands, "%"+strings.ToLower(word)) {
		return manual
	}
	if name, defined := k.spelling[word]; defined && !strings.HasPrefix(after[len(firstWord(after)):], "(") {
		return name + "\n\n" + show.Table(k.session.Eval(ctx, name).Value)["text/plain"]
	}
	enclosing, _ := openCall(before)
	closed, _ := openCall(strings.TrimSuffix(before, ")"))
	for _, name := range []string{word, closed, enclosing} {
		if f, found := k.function(ctx, name); found {
			return display.Help(f)
		}
		for _, helper := range host.Helpers() {
			if helper.Name == name {
				return helper.Signature + "\n\n" + helper.Summary
			}
		}
	}
	return ""
}
