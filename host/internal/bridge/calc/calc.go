// Package calc makes, installs and answers the add-in for LibreOffice Calc.
//
// The add-in is the Python under python/, with an interface and a list of
// functions that are generated from the packs' signatures.
package calc

import (
	"archive/zip"
	"embed"
	"encoding/json"
	"fmt"
	"html"
	"io"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"example.com/abaco/plugins/sdk"
)

// Prefix stands before a function's name in a saved workbook. It is the add-in's service name, and can never change.
const Prefix = "ORG.ABACO.FUNCTIONS."

const (
	identifier   = "org.abaco.Functions"
	settingsFile = "settings.json"
)

//go:embed python/addin.py python/abaco_calc/*.py
var python embed.FS

// An AddIn is what an extension is made from.
type AddIn struct {
	Version   string
	Functions []sdk.Signature
	Host      Host
}

// Host says how the add-in reaches a host: at a URL if there is one, or else by starting a program that runs [Serve].
type Host struct {
	Program   string            `json:"program,omitempty"`
	Args      []string          `json:"args,omitempty"`
	Variables map[string]string `json:"variables,omitempty"`

	URL     string  `json:"url,omitempty"`
	Timeout float64 `json:"timeout,omitempty"` // Of a call to the URL, in seconds.

	// Secrets stay out of the extension, which others may read or be sent. Install keeps each in a file.
	Token     string `json:"-"` // The server's.
	NATS      string `json:"-"` // The program's NATS URL, if that holds a password or a token.
	TokenFile string `json:"token_file,omitempty"`
	NATSFile  string `json:"nats_file,omitempty"`
}

// Write writes the extension, an .oxt file.
func (a AddIn) Write(w io.Writer) error {
	files, err := a.files()
	if err != nil {
		return err
	}
	archive := zip.NewWriter(w)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		entry, err := archive.Create(name)
		if err != nil {
			return err
		}
		if _, err := entry.Write(files[name]); err != nil {
			return err
		}
	}
	return archive.Close()
}

func (a AddIn) files() (map[string][]byte, error) {
	for _, f := range a.Functions {
		if err := f.Check(); err != nil {
			return nil, err
		}
		if f.Name == messageFunction.Name {
			return nil, fmt.Errorf("the %s pack has a function %s, which is the add-in's own", f.Pack, f.Name)
		}
	}
	encoded, err := json.Marshal(settings{Host: a.Host, Functions: describe(a.Functions)})
	if err != nil {
		return nil, err
	}
	files := map[string][]byte{
		"META-INF/manifest.xml": []byte(manifest),
		"description.xml":       fmt.Appendf(nil, description, identifier, html.EscapeString(a.Version)),
		"types.idl":             []byte(interfaceOf(a.Functions)),
		settingsFile:            encoded,
	}
	// Calc's loader puts the folder pythonpath on the path of imports.
	place := strings.NewReplacer("python/abaco_calc/", "pythonpath/abaco_calc/", "python/", "")
	return files, fs.WalkDir(python, ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[place.Replace(path)], err = python.ReadFile(path)
		}
		return err
	})
}

// interfaceOf declares the functions in UNO's IDL. Calc fills in the document itself, and takes only "any" for optional.
func interfaceOf(functions []sdk.Signature) string {
	const (
		table    = "sequence<sequence<any> >"
		document = "[in] com::sun::star::beans::XPropertySet document"
	)
	var idl strings.Builder
	fmt.Fprintln(&idl, "module org { module abaco { interface XFunctions {")
	fmt.Fprintf(&idl, "string %s(%s, [in] com::sun::star::table::XCellRange cells);\n", messageFunction.Name, document)
	for _, f := range functions {
		fmt.Fprintf(&idl, "%s %s(%s", table, f.Name, document)
		for i, p := range f.Params {
			// A parameter's own name may be one of IDL's keywords.
			fmt.Fprintf(&idl, ", [in] %s p%d", map[bool]string{true: "any", false: table}[p.Optional], i)
		}
		fmt.Fprintln(&idl, ");")
	}
	fmt.Fprintln(&idl, "}; }; };")
	return idl.String()
}

const manifest = `<?xml version="1.0" encoding="UTF-8"?>
<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">
  <manifest:file-entry manifest:full-path="types.idl" manifest:media-type="application/vnd.sun.star.uno-typelibrary;type=RDB"/>
  <manifest:file-entry manifest:full-path="addin.py" manifest:media-type="application/vnd.sun.star.uno-component;type=Python"/>
</manifest:manifest>
`

const description = `<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006">
  <identifier value="%s"/>
  <version value="%s"/>
  <display-name><name lang="en">abaco financial functions</name></display-name>
</description>
`
