package formula

import (
	"strings"

	"example.com/abaco/plugins/value"
)

// A node is a part of a formula: one of the types below.
type node interface{ span() Span }

func (s Span) span() Span { return s }

type (
	literal struct {
		Span
		cell value.Cell
	}
	omitted struct{ Span }
	array   struct {
		Span
		cols  int
		items []node
	}
	// A name is a LET name, a notebook's name, a header or one cell's address.
	name struct {
		Span
		text      string
		bracketed bool
	}
	area struct {
		Span
		from, to address
	}
	call struct {
		Span
		function string
		args     []node
	}
	// A chain is operators applied from left to right. It is a list rather
	// than a tree, so that its length takes no stack.
	chain struct {
		Span
		first node
		links []link
	}
	link struct {
		op      *operator
		operand node
	}
)

type parser struct {
	scanner
	depth, maxDepth int
}

func parse(text string, maxDepth int) (node, error) {
	if len(text) > longestFormula {
		return nil, value.Errorf(value.CodeNum, "the formula has %d bytes, past the limit of %d; put long lists in a data file", len(text), longestFormula)
	}
	p := parser{scanner: scanner{text: text, semicolons: hasSemicolons(text)}, maxDepth: maxDepth}
	p.accept("=")
	tree, err := p.binary(0)
	if err != nil {
		return nil, err
	}
	if p.peek() >= 0 {
		return nil, p.expected("an operator or the end")
	}
	return tree, p.checkMarks()
}

// binary reads operands joined by the operators of one level of precedence.
func (p *parser) binary(level int) (node, error) {
	if level == len(precedence) {
		return p.unary()
	}
	first, err := p.binary(level + 1)
	if err != nil {
		return nil, err
	}
	var links []link
	for op := p.operator(level); op != nil; op = p.operator(level) {
		operand, err := p.binary(level + 1)
		if err != nil {
			return nil, err
		}
		links = append(links, link{op, operand})
	}
	if links == nil {
		return first, nil
	}
	return &chain{Span{first.span().Start, links[len(links)-1].operand.span().End}, first, links}, nil
}

func (p *parser) operator(level int) *operator {
	for _, op := range precedence[level] {
		if p.accept(op.symbol) || op == subtract && p.accept("−") {
			return op
		}
	}
	return nil
}

// unary reads an operand with its signs and percent marks, which bind tighter than ^.
func (p *parser) unary() (node, error) {
	p.peek()
	start, signed, sign := p.at, false, 1.0
	for {
		if p.accept("-") || p.accept("−") {
			signed, sign = true, -sign
		} else if !p.accept("+") {
			break
		}
	}
	operand, err := p.operand()
	if err != nil {
		return nil, err
	}
	end := operand.span().End
	var links []link
	if signed {
		links = append(links, link{multiply, &literal{Span{start, end}, value.Number(sign)}})
	}
	for p.accept("%") {
		end = p.at
		links = append(links, link{divide, &literal{Span{end - 1, end}, value.Number(100)}})
	}
	if links == nil {
		return operand, nil
	}
	return &chain{Span{start, end}, operand, links}, nil
}

func (p *parser) operand() (node, error) {
	r := p.peek()
	start := p.at
	switch {
	case isDigit(r) || r == '.' && p.digitAt(start+1):
		number, err := p.number()
		return &literal{Span{start, p.at}, number}, err
	case isQuote(r):
		text, err := p.quoted()
		return &literal{Span{start, p.at}, value.Text(text)}, err
	case r == '[':
		text, err := p.bracketed()
		return &name{Span{start, p.at}, text, true}, err
	case r == '#':
		return p.errorLiteral()
	case r == '(':
		return p.nested(p.group)
	case r == '{':
		return p.nested(p.array)
	case startsName(r):
		return p.named()
	}
	return nil, p.expected("a value")
}

// nested passes over an opening bracket and reads what follows, one level deeper.
func (p *parser) nested(read func(start int) (node, error)) (node, error) {
	start := p.at
	if p.depth++; p.depth > p.maxDepth {
		cause := value.Errorf(value.CodeNum, "the formula is nested past the limit of %d levels; --max-depth raises it", p.maxDepth)
		return nil, &refusal{cause, Origin{Span: Span{start, start + 1}}}
	}
	p.at++
	n, err := read(start)
	p.depth--
	return n, err
}

func (p *parser) group(start int) (node, error) {
	inner, err := p.binary(0)
	if err != nil {
		return nil, err
	}
	if !p.accept(")") {
		return nil, p.expected(`")"`)
	}
	return &chain{Span: Span{start, p.at}, first: inner}, nil
}

func (p *parser) errorLiteral() (node, error) {
	start := p.at
	for _, code := range []value.Code{value.CodeValue, value.CodeNum, value.CodeNA, value.CodeName, value.CodeDiv0, value.CodeRef} {
		if end := start + len(code); end <= len(p.text) && strings.EqualFold(p.text[start:end], string(code)) {
			p.at = end
			return &literal{Span{start, end}, value.Errorf(code, "the formula holds %s", code).Cell()}, nil
		}
	}
	return nil, p.expected("a value")
}

// named reads what starts with a word: a call, an area, TRUE, FALSE or a name.
func (p *parser) named() (node, error) {
	start := p.at
	word := p.while(inName)
	where, upper := Span{start, p.at}, strings.ToUpper(word)
	switch {
	case upper == "TRUE" || upper == "FALSE":
		if p.accept("()") {
			where.End = p.at
		}
		return &literal{where, value.Bool(upper == "TRUE")}, nil
	case p.peek() == '(':
		return p.nested(func(int) (node, error) { return p.call(start, upper) })
	case p.accept(":"):
		return p.area(start, word)
	}
	return &name{where, word, false}, nil
}

func (p *parser) area(start int, first string) (node, error) {
	p.peek()
	from, fromOK := parseAddress(first)
	to, toOK := parseAddress(p.while(inName))
	where := Span{start, p.at}
	if !fromOK || !toOK || (from.row == 0) != (to.row == 0) {
		return nil, p.fail(where, "expected a range such as B2:D9 or B:B but found %s", quote(p.text[start:p.at]))
	}
	return &area{where, from, to}, nil
}

func (p *parser) call(start int, function string) (node, error) {
	separator := ","
	if p.semicolons {
		separator = ";"
	}
	var args []node
	for more := p.peek() != ')'; more; more = p.accept(separator) {
		arg, err := p.item(separator + ")")
		if err != nil {
			return nil, err
		}
		args = append(args, arg)
	}
	if !p.accept(")") {
		return nil, p.expected(`"` + separator + `" or ")"`)
	}
	return &call{Span{start, p.at}, function, args}, nil
}

// item reads an argument or an array's cell, which is omitted if one of ends comes first.
func (p *parser) item(ends string) (node, error) {
	if p.peek(); p.byteIn(p.at, ends) {
		return &omitted{Span{p.at, p.at}}, nil
	}
	return p.binary(0)
}

func (p *parser) array(start int) (node, error) {
	if p.peek() == '}' {
		return nil, p.expected("a value")
	}
	separator := ","
	if p.semicolons {
		separator = `\`
	}
	a := &array{}
	for more := true; more; more = p.accept(";") {
		rowStart, before := p.at, len(a.items)
		for more := true; more; more = p.accept(separator) {
			item, err := p.item(separator + ";}")
			if err != nil {
				return nil, err
			}
			a.items = append(a.items, item)
		}
		if !p.byteIn(p.at, ";}") {
			return nil, p.expected(`"` + separator + `", ";" or "}"`)
		}
		if cols := len(a.items) - before; before == 0 {
			a.cols = cols
		} else if cols != a.cols {
			return nil, p.fail(Span{rowStart, p.at}, "expected a row of %d values, like the array's first, but found %d", a.cols, cols)
		}
	}
	p.at++
	a.Span = Span{start, p.at}
	return a, nil
}
