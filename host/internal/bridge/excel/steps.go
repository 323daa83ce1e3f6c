package excel

import (
	"fmt"
	"strings"
)

// Steps tells the user of that system (a GOOS) what is left to do. They change
// the trust store and Excel's settings, so abaco does not take them itself.
func (s Setup) Steps(system string) string {
	quote := func(path string) string { return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'" }
	trust := "For Chrome, run this (certutil is in libnss3-tools):\n" +
		`     for db in ~/.pki/nssdb ~/.local/share/pki/nssdb; do [ -d "$db" ] && certutil -d "sql:$db" -A -t P,, -n abaco -i ` + quote(s.certificateFile()) + "; done"
	load := "In Excel on the web, choose Home > Add-ins > More Settings > Upload My Add-in, and upload\n     " + s.Manifest()
	switch system {
	case "windows":
		trust = "Run:\n" + `     certutil -user -addstore Root "` + s.certificateFile() + `"`
		load = "Run this, and restart Excel:\n" +
			`     reg add HKCU\SOFTWARE\Microsoft\Office\16.0\Wef\Developer /v ` + addInID + ` /d "` + s.Manifest() + `" /f` +
			"\n   Then choose Home > Add-ins > abaco.\n   " + load
	case "darwin":
		const wef = "~/Library/Containers/com.microsoft.Excel/Data/Documents/wef"
		trust = "Run:\n     security add-trusted-cert -p ssl -k ~/Library/Keychains/login.keychain-db " + quote(s.certificateFile())
		load = "Run this, and restart Excel:\n     mkdir -p " + wef + " && cp " + quote(s.Manifest()) + " " + wef +
			"\n   Then choose Home > Add-ins > abaco.\n   " + load
	}
	steps := []string{"Load the add-in. " + load, "If the server has a token, enter it under Home > abaco."}
	if s.IsLocal() {
		steps = []string{"Trust the certificate, which is good for localhost only. " + trust, "Leave this running:\n     abaco serve --excel", steps[0]}
	}
	var b strings.Builder
	for i, step := range append(steps, "Type =BS_CALL(100, 100, 1, 5%, 20%) in a cell.") {
		fmt.Fprintf(&b, "%d. %s\n", i+1, step)
	}
	return b.String()
}
