package sdk

import (
	"errors"
	"fmt"

	"example.com/abaco/plugins/value"
)

// Expected returns the #VALUE! with which a parser refuses a cell. With what as
// "a tenor such as 6M" it reads: end must be a tenor such as 6M, not "soon".
func Expected(what string, got value.Cell) error {
	return predicate{value.Errorf(value.CodeValue, "must be %s, not %s", what, got.Quote())}
}

// A predicate is an error that completes a sentence whose subject is a parameter.
type predicate struct{ error }

func (p predicate) Unwrap() error { return p.error }

// passed is an error that came in as an argument, and goes out unchanged.
type passed struct{ error }

func (p passed) Unwrap() error { return p.error }

func isPassed(err error) bool { return errors.As(err, new(passed)) }

// blame makes err name its subject.
func blame(subject string, err error) error {
	switch err.(type) { //nolint:errorlint // A wrapped predicate already has its subject.
	case nil, passed, itemError:
		return itemOf(subject, err)
	case predicate:
		return fmt.Errorf("%s %w", subject, err)
	}
	return fmt.Errorf("%s: %w", subject, err)
}

// An itemError is about one place in a list or a matrix.
type itemError struct {
	error
	place string
}

func itemOf(subject string, err error) error {
	if item := (itemError{}); errors.As(err, &item) {
		return blame(item.place+" of "+subject, item.error)
	}
	return err
}

// guard returns a panic in f as an error.
func guard(function string, f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = value.Errorf(value.CodeNA, "%s has a fault, and gave no result for these inputs: panic: %v", function, cause)
		}
	}()
	return f()
}
