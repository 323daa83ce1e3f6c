package lanes

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Kernel is a function over columns that treats every row alone.
//
// Its Go signature lists the outputs, then the input columns, then the uniform values, each in the
// order in which Body declares them. The first output sets the number of rows. An output may be
// one of the inputs, since a row is read before it or any later row is written.
type Kernel struct {
	Name string
	Doc  string // Follows the name in the doc comment.
	// Row, unless empty, exports the plain Go twin for one row under this name.
	Row string
	// Unroll is how many vectors are worked on at once to hide latency. It is 2 unless set.
	Unroll int
	Body   func(*Params)
}

// Params collects the parameters of a kernel.
type Params struct {
	outputs  []output
	columns  []*node
	uniforms []*node
	row      *node
}

type output struct {
	name  string
	value *node
}

// In declares a []float64 and returns each row's item.
func (p *Params) In(name string) Float {
	p.columns = append(p.columns, newNode(node{op: opColumn, name: name}))
	return Float{p.columns[len(p.columns)-1]}
}

// InBits declares a []uint64 and returns each row's item.
func (p *Params) InBits(name string) Bits {
	n := p.In(name).node
	n.integer = true
	return Bits{n}
}

// Uniform declares a float64 that all rows share.
func (p *Params) Uniform(name string) Float {
	p.uniforms = append(p.uniforms, newNode(node{op: opUniform, name: name}))
	return Float{p.uniforms[len(p.uniforms)-1]}
}

// UniformBits declares a uint64 that all rows share.
func (p *Params) UniformBits(name string) Bits {
	n := p.Uniform(name).node
	n.integer = true
	return Bits{n}
}

// Row returns each row's index, from 0.
func (p *Params) Row() Bits {
	if p.row == nil {
		p.row = newNode(node{op: opRow, name: "row", integer: true})
	}
	return Bits{p.row}
}

// Out declares a []float64 that receives x.
func (p *Params) Out(name string, x Float) { p.outputs = append(p.outputs, output{name, x.node}) }

// OutBits declares a []uint64 that receives x.
func (p *Params) OutBits(name string, x Bits) { p.outputs = append(p.outputs, output{name, x.node}) }

// A program is a kernel with its body traced.
type program struct {
	Kernel
	Params
	steps []*node // What the outputs need, each distinct operation once, operands first.
}

func trace(k Kernel) *program {
	k.Unroll = cmp.Or(k.Unroll, 2)
	p := &program{Kernel: k}
	k.Body(&p.Params)
	distinct := map[string]*node{}
	for _, n := range p.needed() {
		for i, arg := range n.args {
			n.args[i] = distinct[arg.key()]
		}
		if distinct[n.key()] == nil {
			distinct[n.key()] = n
			p.steps = append(p.steps, n)
		}
	}
	for i, out := range p.outputs {
		p.outputs[i].value = distinct[out.value.key()]
	}
	return p
}

// needed returns the nodes that the outputs depend on, in the order in which they were made.
func (p *program) needed() []*node {
	var nodes []*node
	seen := map[*node]bool{}
	var visit func(*node)
	visit = func(n *node) {
		if !seen[n] {
			seen[n] = true
			nodes = append(nodes, n)
			for _, arg := range n.args {
				visit(arg)
			}
		}
	}
	for _, out := range p.outputs {
		visit(out.value)
	}
	slices.SortFunc(nodes, func(a, b *node) int { return cmp.Compare(a.serial, b.serial) })
	return nodes
}

// key is equal for nodes that do the same to the same operands.
func (n *node) key() string {
	key := fmt.Sprintf("%d %t %d %q", n.op, n.integer, n.imm, n.name)
	for _, arg := range n.args {
		key += fmt.Sprint(" ", arg.serial)
	}
	return key
}

func (n *node) goType() string {
	if n.integer {
		return "uint64"
	}
	return "float64"
}

// A param is a parameter of a generated function.
type param struct{ name, goType string }

func (p *program) params() []param {
	var params []param
	for _, out := range p.outputs {
		params = append(params, param{out.name, "[]" + out.value.goType()})
	}
	for _, n := range p.columns {
		params = append(params, param{n.name, "[]" + n.goType()})
	}
	for _, n := range p.uniforms {
		params = append(params, param{n.name, n.goType()})
	}
	return params
}

// declare writes a parameter list, with a run of one type naming it once.
func declare(params []param) string {
	parts := make([]string, len(params))
	for i, p := range params {
		parts[i] = p.name
		if i+1 == len(params) || params[i+1].goType != p.goType {
			parts[i] += " " + p.goType
		}
	}
	return strings.Join(parts, ", ")
}

// private returns the name of one of the kernel's unexported functions.
func (p *program) private(suffix string) string {
	return strings.ToLower(p.Name[:1]) + p.Name[1:] + suffix
}
