// Package sheets writes the Apps Script that gives Google Sheets the functions.
package sheets

import (
	"crypto/sha256"
	_ "embed"
	"encoding/json"
	"fmt"
	"net/url"
	"slices"
	"strings"

	"example.com/abaco/host/display"
	"example.com/abaco/plugins/sdk"
)

//go:embed runtime.js
var runtime string

// Script returns the whole script for a server. The edition names the packs' versions:
// with another, the script does not use the answers that this one cached.
func Script(server *url.URL, edition string, functions []sdk.Signature) string {
	settings, _ := json.Marshal(map[string]string{ // Strings always encode.
		"server":  server.String(),
		"edition": fmt.Sprintf("%.8x", sha256.Sum256([]byte(edition))),
	})
	var b strings.Builder
	fmt.Fprintf(&b, "// Written by abaco bridge sheets. After adding a pack, write it again.\n\nconst abacoSettings = %s;\n\n%s", settings, runtime)
	for _, f := range functions {
		// These would replace what the runtime stands on.
		if f.Name != "JSON" && f.Name != "ABACO_EXPLAIN" {
			writeFunction(&b, f)
		}
	}
	return b.String()
}

// writeFunction writes a function with the comment from which Sheets makes its autocomplete.
func writeFunction(b *strings.Builder, f sdk.Signature) {
	fmt.Fprintf(b, "\n/**\n * %s\n *\n", comment(f.Summary))
	names := make([]string, len(f.Params))
	for i, p := range f.Params {
		names[i] = identifier(p.Name)
		shown := names[i]
		if p.Optional {
			shown = "[" + shown + "]"
		}
		fmt.Fprintf(b, " * @param {%s} %s %s\n", typeName(p), shown, comment(display.ParamHelp(p)))
	}
	// JavaScript drops surplus arguments without a word, so all go to the host, which refuses them.
	fmt.Fprintf(b, " * @customfunction\n */\nfunction %s(%s) {\n  return abacoCall_(%[1]q, [...arguments]);\n}\n", f.Name, strings.Join(names, ", "))
}

func typeName(p sdk.ParamInfo) string {
	if p.Shape == sdk.ShapeList || p.Shape == sdk.ShapeTable {
		return "range"
	}
	if name, ok := map[sdk.Kind]string{sdk.KindNumber: "number", sdk.KindInteger: "number", sdk.KindBool: "boolean", sdk.KindText: "string", sdk.KindDate: "Date"}[p.Kind]; ok {
		return name
	}
	return "value"
}

// comment keeps a pack's text from ending the comment or starting a tag.
func comment(text string) string {
	return strings.NewReplacer("*/", "* /", "@", "(at)").Replace(strings.Join(strings.Fields(text), " "))
}

const reservedWords = `arguments await break case catch class const continue debugger default delete do else enum eval
	export extends false finally for function if implements import in instanceof interface let new null package private
	protected public return static super switch this throw true try typeof var void while with yield`

// identifier marks a word that JavaScript reserves. No parameter's own name ends in an underscore.
func identifier(name string) string {
	if slices.Contains(strings.Fields(reservedWords), name) {
		return name + "_"
	}
	return name
}
