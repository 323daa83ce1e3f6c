package sdk

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"unique"

	"example.com/abaco/plugins/value"
)

// A Param is a parameter whose checked value is a T. Its methods return changed
// copies, so one declaration serves many functions. A body finds its value by
// name, so any copy that keeps the name and the type reads it.
type Param[T any] struct {
	info     ParamInfo
	key      key
	domain   domain
	fallback value.Cell // The default; a blank if there is none.
	partners []string   // The lists that this one holds the quotes for.

	parse      func(value.Cell) (T, error)
	parseBlock func(numbers []float64, kinds []value.Kind, room func(int) []T) []T // A short cut, which gives nil unless all is well.
	parseWhole func(arg value.Table, drop []bool, d *domain) (T, error)
	warn       func(T) string
}

// A key is a name that compares as one word.
type key = unique.Handle[string]

// Params are a function's parameters, in order.
type Params []AnyParam

// AnyParam is a [Param] of any type.
type AnyParam interface {
	describe() ParamInfo
	quotesFor() []string
	bind(c *call, arg value.Table, drop []bool) (slot, error)
}

func newParam[T any](name, help string, kind Kind, shape Shape) Param[T] {
	return Param[T]{
		info:     ParamInfo{Name: name, Help: help, Kind: kind, Shape: shape},
		key:      unique.Make(name),
		domain:   domain{lo: math.Inf(-1), hi: math.Inf(1), usual: math.Inf(1)},
		fallback: value.Blank(),
	}
}

func (p Param[T]) quotesFor() []string { return p.partners }

func (p Param[T]) describe() ParamInfo {
	p.info.Domain = p.domain.String()
	return p.info
}

// Name returns the parameter's name.
func (p Param[T]) Name() string { return p.info.Name }

// As returns the same kind of parameter under another name.
func (p Param[T]) As(name, help string) Param[T] {
	p.info.Name, p.info.Help, p.key = name, help, unique.Make(name)
	return p
}

// Help returns p with other help.
func (p Param[T]) Help(help string) Param[T] { return p.As(p.info.Name, help) }

// Optional lets the argument be left out or blank. A body asks [Param.Given].
func (p Param[T]) Optional() Param[T] {
	p.info.Optional = true
	return p
}

// Default gives the number, text or bool that stands for an argument that is left out or blank.
func (p Param[T]) Default(x any) Param[T] {
	p.fallback = cellOf(x)
	if p.info.Default = p.fallback.String(); p.fallback.Kind == value.KindText {
		p.info.Default = strconv.Quote(p.fallback.Text)
	}
	return p.Optional()
}

// AtLeast refuses numbers below lo. Like the other bounds, it holds for each item of a list or a matrix.
func (p Param[T]) AtLeast(lo float64) Param[T] {
	p.domain.lo, p.domain.openLo = lo, false
	return p
}

// Above refuses numbers that are not above lo.
func (p Param[T]) Above(lo float64) Param[T] {
	p.domain.lo, p.domain.openLo = lo, true
	return p
}

// AtMost refuses numbers above hi.
func (p Param[T]) AtMost(hi float64) Param[T] {
	p.domain.hi, p.domain.openHi = hi, false
	return p
}

// Below refuses numbers that are not below hi.
func (p Param[T]) Below(hi float64) Param[T] {
	p.domain.hi, p.domain.openHi = hi, true
	return p
}

// Steps refuses numbers above the host's limit on the steps of a tree.
func (p Param[T]) Steps() Param[T] {
	p.domain.isSteps = true
	return p
}

// Decimal marks a number that people also write as a percentage. One whose size
// is above limit gets a warning, and is named in the error if its call fails.
func (p Param[T]) Decimal(limit float64) Param[T] { return p.Usual(limit, asPercentage) }

// Usual is [Param.Decimal] for any slip that makes a number too large, which slip puts in words.
// Unlike [Param.Warn], it does not slow the reading of a column.
func (p Param[T]) Usual(limit float64, slip func(x float64) string) Param[T] {
	p.domain.usual, p.domain.slip = limit, slip
	return p
}

// Warn adds a check that returns a warning about a valid value, or "".
func (p Param[T]) Warn(check func(T) string) Param[T] {
	p.warn, p.parseBlock = check, nil
	return p
}

// QuotesFor pairs a list with other lists, by name. They must be equally long,
// and a blank in this one drops that item of them all. A blank in a list that is
// not marked so, or whose partners were left out, is an error.
func (p Param[T]) QuotesFor(lists ...string) Param[T] {
	p.partners = slices.Concat(p.partners, lists)
	return p
}

// Parse returns the checked value of one cell, for those who read a table's cells by hand.
func (p Param[T]) Parse(c value.Cell) (T, error) {
	x, err := p.read(c, &p.domain)
	return x, blame(p.info.Name, err)
}

func (p *Param[T]) read(c value.Cell, d *domain) (T, error) {
	var none T
	if c.Kind == value.KindError {
		return none, passed{c.Err()}
	}
	if p.parse == nil {
		return none, fmt.Errorf("%s takes a whole range, not one cell", p.info.Name)
	}
	x, err := p.parse(c)
	if err == nil && c.Kind == value.KindNumber {
		err = d.check(c.Number)
	}
	return x, err
}
