package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"html"
	"io"
)

// A tag is a start tag, an end tag or both, and is valid until the next is read.
type tag struct {
	name          []byte // Without a namespace.
	attributes    []byte
	opens, closes bool
	text          []byte // What stands between an end tag and the tag before.
}

// attribute returns an attribute as it is written, or nothing.
func (t *tag) attribute(name string) []byte {
	for rest := t.attributes; ; {
		key, after, _ := bytes.Cut(rest, []byte("="))
		if after = bytes.TrimSpace(after); len(after) == 0 {
			return nil
		}
		var content []byte
		if content, rest, _ = bytes.Cut(after[1:], after[:1]); string(bytes.TrimSpace(key)) == name {
			return content
		}
	}
}

// A tagReader reads the flat, regular XML of a worksheet without the
// allocations that encoding/xml makes for each of its millions of tags.
type tagReader struct {
	scanner *bufio.Scanner
	tag     tag
	text    []byte
	depth   int
}

func newTagReader(part io.Reader) *tagReader {
	scanner := bufio.NewScanner(part)
	scanner.Buffer(make([]byte, 64<<10), 2*longestField)
	scanner.Split(splitTag)
	return &tagReader{scanner: scanner}
}

// splitTag cuts off any text and the markup that follows it.
func splitTag(data []byte, _ bool) (size int, token []byte, err error) {
	start := bytes.IndexByte(data, '<')
	if start < 0 {
		return 0, nil, nil
	}
	if markup := data[start:]; len(markup) > 1 && markup[1] == '!' {
		closing := []byte("-->")
		if bytes.HasPrefix(markup, []byte(cdata)) {
			closing = []byte("]]>")
		}
		if end := bytes.Index(markup, closing); end >= 0 {
			size = start + end + len(closing)
			return size, data[:size], nil
		}
		return 0, nil, nil
	}
	var quote byte
	for i := start; i < len(data); i++ {
		switch b := data[i]; {
		case quote != 0:
			if b == quote {
				quote = 0
			}
		case b == '"' || b == '\'':
			quote = b
		case b == '>':
			return i + 1, data[:i+1], nil
		}
	}
	return 0, nil, nil
}

const cdata = "<![CDATA["

// next returns the next tag, or io.EOF once every element is closed.
func (r *tagReader) next() (*tag, error) {
	r.text = r.text[:0]
	for r.scanner.Scan() && len(r.text) <= longestField {
		token := r.scanner.Bytes()
		start := bytes.IndexByte(token, '<')
		if text := token[:start]; bytes.IndexByte(text, '&') >= 0 {
			r.text = append(r.text, html.UnescapeString(string(text))...)
		} else {
			r.text = append(r.text, text...)
		}
		switch markup := token[start:]; {
		case bytes.HasPrefix(markup, []byte(cdata)):
			r.text = append(r.text, markup[len(cdata):len(markup)-len("]]>")]...)
		case markup[1] != '!' && markup[1] != '?':
			return r.parse(markup[1 : len(markup)-1]), nil
		}
	}
	switch err := r.scanner.Err(); {
	case err != nil:
		return nil, err
	case r.depth != 0:
		return nil, errors.New("its XML is cut short or malformed")
	}
	return nil, io.EOF
}

func (r *tagReader) parse(inside []byte) *tag {
	inside, isEnd := bytes.CutPrefix(inside, []byte("/"))
	inside, isEmpty := bytes.CutSuffix(inside, []byte("/"))
	start, end := 0, 0
	for ; end < len(inside) && inside[end] > ' '; end++ {
		if inside[end] == ':' {
			start = end + 1
		}
	}
	r.tag = tag{name: inside[start:end], attributes: inside[end:], opens: !isEnd, closes: isEnd || isEmpty}
	if isEnd {
		r.tag.text = r.text
		r.depth--
	} else if !isEmpty {
		r.depth++
	}
	return &r.tag
}
