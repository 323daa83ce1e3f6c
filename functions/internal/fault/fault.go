// Package fault makes the two kinds of error that are not about a number's domain.
// Callers tell them apart by their methods, as they do a net.Error's Timeout.
package fault

import "fmt"

type unavailable struct{ error }

func (unavailable) Unavailable() bool { return true }

type malformed struct{ error }

func (malformed) Malformed() bool { return true }

// Unavailable returns an error that says that the result, or data that it needs, does not exist.
func Unavailable(format string, args ...any) error { return unavailable{fmt.Errorf(format, args...)} }

// Malformed returns an error that says that an input has the wrong form, or is needed and absent.
func Malformed(format string, args ...any) error { return malformed{fmt.Errorf(format, args...)} }
