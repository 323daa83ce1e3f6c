package lanes

import (
	"fmt"
	"math"
	"strconv"
	"strings"
)

// writeEntry writes the kernel's Go function. It checks the lengths, gives whole vectors to the
// assembly, and gives the rows that remain to the twin.
func (p *program) writeEntry(w *strings.Builder) {
	params, first := p.params(), p.outputs[0].name
	fmt.Fprintf(w, "\n// %s %s\n", p.Name, strings.ReplaceAll(p.Doc, "\n", "\n// "))
	fmt.Fprintf(w, "func %s(%s) {\n", p.Name, declare(params))
	fmt.Fprintf(w, "rows, row := len(%s), 0\n", first)
	for _, column := range params[1 : len(p.outputs)+len(p.columns)] {
		fmt.Fprintf(w, "%[1]s = %[1]s[:rows:len(%[1]s)]\n", column.name)
	}
	var pointers, results, args []string
	for _, param := range params {
		if strings.HasPrefix(param.goType, "[]") {
			param.name = "&" + param.name + "[0]"
		}
		pointers = append(pointers, param.name)
	}
	w.WriteString("switch {\n")
	for _, t := range targets {
		fmt.Fprintf(w, "case current == %s && rows >= %d:\nrow = rows &^ %d\n", t.name, t.width, t.width-1)
		fmt.Fprintf(w, "%s(%s, row)\n", p.private(t.name), strings.Join(pointers, ", "))
	}
	for _, out := range p.outputs {
		results = append(results, out.name+"[row]")
	}
	for _, n := range p.rowInputs() {
		args = append(args, fmt.Sprintf(map[op]string{opColumn: "%s[row]", opUniform: "%s", opRow: "uint64(%s)"}[n.op], n.name))
	}
	fmt.Fprintf(w, "}\nfor ; row < rows; row++ {\n%s = %s(%s)\n}\n}\n", strings.Join(results, ", "), p.twinName(), strings.Join(args, ", "))
}

// asmSignature returns the signature of the kernel's assembly, which takes a whole number of vectors.
func (p *program) asmSignature() string {
	return "(" + strings.ReplaceAll(declare(p.params()), "[]", "*") + ", rows int)"
}

func (p *program) twinName() string {
	if p.Kernel.Row != "" {
		return p.Kernel.Row
	}
	return p.private("Row")
}

func (p *program) rowInputs() []*node {
	inputs := append(append([]*node{}, p.columns...), p.uniforms...)
	if p.row != nil {
		inputs = append(inputs, p.row)
	}
	return inputs
}

// writeTwin writes the plain Go function for one row.
func (p *program) writeTwin(w *strings.Builder) {
	var inputs, outputs []param
	for _, n := range p.rowInputs() {
		inputs = append(inputs, param{n.name, n.goType()})
	}
	for _, out := range p.outputs {
		outputs = append(outputs, param{out.name, out.value.goType()})
	}
	fmt.Fprintf(w, "\n// %s is one row of [%s].\n", p.twinName(), p.Name)
	fmt.Fprintf(w, "func %s(%s) (%s) {\n", p.twinName(), declare(inputs), declare(outputs))
	names, count := map[*node]string{}, 0
	for _, n := range p.steps {
		switch {
		case n.op == opConst:
			names[n] = literal(n)
		case n.name != "":
			names[n] = n.name
		default:
			count++
			names[n] = fmt.Sprint("t", count, "_")
			fmt.Fprintf(w, "%s := %s\n", names[n], expression(n, names))
		}
	}
	var results []string
	for _, out := range p.outputs {
		results = append(results, names[out.value])
	}
	fmt.Fprintf(w, "return %s\n}\n", strings.Join(results, ", "))
}

func expression(n *node, names map[*node]string) string {
	var args []any
	for _, arg := range n.args {
		args = append(args, names[arg])
	}
	switch n.op {
	case opCast:
		if n.integer {
			return fmt.Sprintf("math.Float64bits(%s)", args...)
		}
		return fmt.Sprintf("math.Float64frombits(%s)", args...)
	case opIf:
		return fmt.Sprintf("pick(%s "+comparisonSigns[comparison(n.imm)]+" %s, %s, %s)", args...)
	case opShl, opShr, opRotate:
		args = append(args, n.imm)
	}
	return fmt.Sprintf(spellings[n.op].format, args...)
}

func literal(n *node) string {
	x := math.Float64frombits(n.imm)
	switch {
	case n.integer:
		return fmt.Sprintf("uint64(%#x)", n.imm)
	case math.IsNaN(x) || math.IsInf(x, 0) || n.imm == signBit:
		return fmt.Sprintf("math.Float64frombits(%#x)", n.imm)
	}
	return "float64(" + strconv.FormatFloat(x, 'g', -1, 64) + ")"
}

// writeTest writes a test that holds the assembly to the twin's bits.
func (p *program) writeTest(w *strings.Builder) {
	makers := map[string]string{"[]float64": "c.floats()", "[]uint64": "c.words()", "float64": "c.float()", "uint64": "c.word()"}
	var args []string
	for _, param := range p.params() {
		args = append(args, makers[param.goType])
	}
	fmt.Fprintf(w, "\nfunc Test%sHasTheSameBitsOnEveryPath(t *testing.T) {\n", p.Name)
	fmt.Fprintf(w, "comparePaths(t, func(c *columns) { %s(%s) })\n}\n", p.Name, strings.Join(args, ", "))
}
