package jupyter

import (
	"crypto/hmac"
	"crypto/rand"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"slices"
	"time"
)

const (
	protocolVersion = "5.3"
	delimiter       = "<IDS|MSG>"
)

// An object is the content of a message that we send.
type object = map[string]any

// A request is a message whose signature is right.
type request struct {
	from   *peer
	route  [][]byte // The frames before the delimiter.
	header []byte
	kind   string

	Code        string `json:"code"`
	Cursor      int    `json:"cursor_pos"` // In characters.
	Silent      bool   `json:"silent"`
	History     bool   `json:"store_history"`
	StopOnError bool   `json:"stop_on_error"`
	Restart     bool   `json:"restart"`
}

// A signer reads and writes the messages of one session.
type signer struct{ key, session string }

func (s signer) sign(parts [][]byte) []byte {
	if s.key == "" {
		return nil
	}
	mac := hmac.New(sha256.New, []byte(s.key))
	for _, part := range parts {
		mac.Write(part)
	}
	return hex.AppendEncode(nil, mac.Sum(nil))
}

// parse returns nil for a message that is malformed or wrongly signed.
func (s signer) parse(from *peer, frames [][]byte) *request {
	at := slices.IndexFunc(frames, func(frame []byte) bool { return string(frame) == delimiter })
	if at < 0 || len(frames) < at+6 {
		return nil
	}
	signature, parts := frames[at+1], frames[at+2:at+6] // Header, parent, metadata and content.
	var header struct {
		Kind string `json:"msg_type"`
	}
	r := &request{from: from, route: frames[:at], header: parts[0], History: true, StopOnError: true}
	if !hmac.Equal(signature, s.sign(parts)) || json.Unmarshal(parts[0], &header) != nil || json.Unmarshal(parts[3], r) != nil {
		return nil
	}
	r.kind = header.Kind
	return r
}

func (s signer) frames(route [][]byte, parent *request, kind string, content object) [][]byte {
	// Strings, whole numbers, and lists and maps of them always encode.
	header, _ := json.Marshal(object{
		"msg_id": rand.Text(), "msg_type": kind, "session": s.session, "username": "abaco",
		"date": time.Now().UTC().Format("2006-01-02T15:04:05.000000Z"), "version": protocolVersion,
	})
	body, _ := json.Marshal(content)
	parts := [][]byte{header, parent.header, []byte("{}"), body}
	return slices.Concat(route, [][]byte{[]byte(delimiter), s.sign(parts)}, parts)
}

// split cuts the code at the cursor.
func (r *request) split() (before, after string) {
	code := []rune(r.Code)
	at := min(max(r.Cursor, 0), len(code))
	return string(code[:at]), string(code[at:])
}
