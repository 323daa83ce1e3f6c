package main

import (
	"cmp"
	"fmt"
	"io"
	"strings"
)

// A checklist prints checks as they pass or fail.
type checklist struct {
	out    io.Writer
	failed bool
}

// add prints a check, which passes if it has no fault.
func (c *checklist) add(check string, faults ...error) {
	if cmp.Or(faults...) == nil {
		c.print("ok", check)
		return
	}
	c.fail(check)
	for _, fault := range faults {
		c.print("", "  "+fault.Error())
	}
}

// addPart prints the state of something that the user may have set up. It is broken if it is set up and has a remedy.
func (c *checklist) addPart(name string, isSetUp bool, detail, remedy string) {
	switch line := name + ": " + detail; {
	case !isSetUp:
		c.print("-", line)
	case remedy == "":
		c.print("ok", line)
	default:
		c.fail(line)
	}
	for step := range strings.Lines(remedy) {
		c.print("", "  → "+strings.TrimSpace(step))
	}
}

func (c *checklist) fail(text string) {
	c.failed = true
	c.print("FAIL", text)
}

func (c *checklist) print(verdict, text string) {
	fmt.Fprintf(c.out, "%-5s %s\n", verdict, printable(text))
}

func (c *checklist) err() error {
	if c.failed {
		return errReported
	}
	return nil
}
