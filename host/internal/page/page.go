// Package page holds the web page. Its files are served as they are, with no build step.
package page

import (
	"embed"
	"io/fs"
	"net/http"
)

// Prefix starts the route of every file but the page itself, which is at the root.
const Prefix = "/page/"

// policy lets the page reach nothing but its own server. Charts are data: images, in which no script runs.
const policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'; require-trusted-types-for 'script'"

//go:embed static
var static embed.FS

// Handler serves the root and the routes under [Prefix].
func Handler() http.Handler {
	files, _ := fs.Sub(static, "static") // The name is valid.
	assets := http.StripPrefix(Prefix, http.FileServerFS(files))
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", policy)
		w.Header().Set("Referrer-Policy", "no-referrer")
		w.Header().Set("Cache-Control", "no-cache")
		if r.URL.Path == "/" {
			http.ServeFileFS(w, r, files, "page.html")
			return
		}
		assets.ServeHTTP(w, r)
	})
}
