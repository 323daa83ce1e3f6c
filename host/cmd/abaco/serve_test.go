//go:build unix

package main

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"
)

func startAbaco(t *testing.T, args ...string) (*exec.Cmd, io.Writer, *bufio.Reader) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "abaco", args...)
	cmd.Env = append(os.Environ(), "ABACO_HOME="+t.TempDir(), "ABACO_TOKEN=")
	stdin, _ := cmd.StdinPipe()
	stdout, _ := cmd.StdoutPipe()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	return cmd, stdin, bufio.NewReader(stdout)
}

func TestServeFinishesItsRequestsOnSIGTERM(t *testing.T) {
	cmd, _, stdout := startAbaco(t, "serve", "--listen", "127.0.0.1:0")
	url, _ := stdout.ReadString('\n')
	address := strings.TrimSpace(strings.TrimPrefix(url, "http://"))
	conn, err := net.Dial("tcp", address)
	if err != nil {
		t.Fatal(err)
	}
	defer conn.Close()
	const body = `{"formulas":["BS_CALL(110,100,0,0,0)"]}`
	fmt.Fprintf(conn, "POST /v1/eval HTTP/1.1\r\nHost: %s\r\nExpect: 100-continue\r\nContent-Length: %d\r\n\r\n", address, len(body))
	reader := bufio.NewReader(conn)
	read := func() string {
		response, err := http.ReadResponse(reader, nil)
		if err != nil {
			t.Fatal(err)
		}
		defer response.Body.Close()
		text, _ := io.ReadAll(response.Body)
		return string(text)
	}
	read() // 100 Continue: the request is in flight.

	_ = cmd.Process.Signal(syscall.SIGTERM)
	for range 3000 {
		other, err := net.Dial("tcp", address)
		if err != nil {
			break
		}
		other.Close()
		time.Sleep(10 * time.Millisecond)
	}
	fmt.Fprint(conn, body)
	if got := read(); !strings.Contains(got, `{"value":10}`) {
		t.Errorf("got %s", got)
	}
	if err := cmd.Wait(); err != nil {
		t.Error(err)
	}
}

func TestPacksStartAfterAnUpgradeRemovesTheProgram(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("only Linux keeps a removed program within reach")
	}
	self, _ := os.Executable()
	program, err := os.ReadFile(self)
	dir := t.TempDir()
	if err = cmp.Or(err, os.WriteFile(dir+"/abaco", program, 0o700)); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", dir)
	cmd, stdin, stdout := startAbaco(t, "eval")
	for _, formula := range []string{"10", "BS_CALL(110, 100, 0, 0, 0)"} {
		fmt.Fprintln(stdin, formula)
		if line, _ := stdout.ReadString('\n'); line != "10\n" {
			t.Errorf("%s gave %q", formula, line)
		}
		_ = os.Remove(dir + "/abaco")
	}
	_ = cmd.Process.Signal(os.Interrupt)
	_ = cmd.Wait()
}

func TestEvalAnswersAsItReadsAndStopsAtCtrlC(t *testing.T) {
	cmd, stdin, stdout := startAbaco(t, "eval", "--timeout", "1h")
	fmt.Fprintln(stdin, "1+1")
	if line, _ := stdout.ReadString('\n'); line != "2\n" {
		t.Errorf("got %q", line)
	}
	fmt.Fprintln(stdin, "CRR_PUT_AMER(100, 100+SEQUENCE(1000000)/1E5, 1, 0.05, 0.2, 100000)") // Days of work.
	time.Sleep(200 * time.Millisecond)
	_ = cmd.Process.Signal(os.Interrupt)
	if _ = cmd.Wait(); cmd.ProcessState.ExitCode() != 130 {
		t.Errorf("it ended with %v", cmd.ProcessState)
	}
}
