package excel

import (
	"context"
	"embed"
	"encoding/json"
	"fmt"
	"io/fs"
	"net/http"

	"example.com/abaco/plugins/sdk"
)

// The add-in's routes, which installed manifests name.
const (
	// Prefix starts them all.
	Prefix = "/excel/"
	// MetadataPath is the one that Excel fetches from its own site, and without a token.
	MetadataPath = Prefix + "functions.json"
)

//go:embed static
var static embed.FS

// Handler serves the routes under [Prefix], for the functions that are offered at each request.
func Handler(functions func(context.Context) []sdk.Signature) http.Handler {
	files, _ := fs.Sub(static, "static") // The name is valid.
	mux := http.NewServeMux()
	mux.Handle(Prefix, http.StripPrefix(Prefix, http.FileServerFS(files)))
	mux.HandleFunc(MetadataPath, func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "application/json")
		_ = json.NewEncoder(w).Encode(describe(functions(r.Context())))
	})
	mux.HandleFunc(Prefix+"functions.js", func(w http.ResponseWriter, r *http.Request) {
		var names []string
		for _, f := range describe(functions(r.Context())).Functions {
			names = append(names, f.ID)
		}
		list, _ := json.Marshal(names) // Strings always encode.
		w.Header().Set("Content-Type", "text/javascript; charset=utf-8")
		fmt.Fprintf(w, "import { associate } from \"./addin.js\";\nassociate(%s);\n", list)
	})
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "no-cache")
		mux.ServeHTTP(w, r)
	})
}
