package main

import (
	"bufio"
	"io"
	"strings"
	"testing"

	"example.com/abaco/plugins/value"
)

func TestProgressBarIsDrawnAndWiped(t *testing.T) {
	screen, terminal := io.Pipe()
	ctx, stop := progressBar{terminal}.follow(t.Context())
	one := value.Scalar(value.Number(1))
	standardHost(t).Call(ctx, "BS_CALL", value.New(1000, 1), one, one, one, one)

	lines := bufio.NewReader(screen)
	for line := ""; !strings.Contains(line, "BS_CALL "+strings.Repeat("█", 30)+" 100%"); {
		line, _ = lines.ReadString('s')
	}
	go func() { stop(); terminal.Close() }()
	if rest, _ := io.ReadAll(lines); !strings.HasSuffix(string(rest), "\r\x1b[K") {
		t.Errorf("the bar ended with %q", rest)
	}
}
