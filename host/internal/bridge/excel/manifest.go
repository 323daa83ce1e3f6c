package excel

import (
	_ "embed"
	"encoding/xml"
	"errors"
	"html"
	"net/url"
	"strings"
)

const addInID = "7b1f6c52-3e0a-4d9b-9c47-a6ac0f2d58e1"

//go:embed manifest.xml
var manifestTemplate string

// manifest returns the manifest of the add-in that a server hosts.
func manifest(server *url.URL) []byte {
	return []byte(strings.NewReplacer("@ID@", addInID, "@SERVER@", html.EscapeString(server.String())).Replace(manifestTemplate))
}

// serverOf returns the server that a manifest names.
func serverOf(manifest []byte) (*url.URL, error) {
	var parsed struct {
		Support struct {
			URL string `xml:"DefaultValue,attr"`
		} `xml:"SupportUrl"`
	}
	if err := xml.Unmarshal(manifest, &parsed); err != nil {
		return nil, err
	}
	if parsed.Support.URL == "" {
		return nil, errors.New("it names no server")
	}
	return url.Parse(strings.TrimSuffix(parsed.Support.URL, "/"))
}
