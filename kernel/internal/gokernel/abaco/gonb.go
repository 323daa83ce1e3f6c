package abaco

import (
	"encoding/gob"
	"fmt"
	"os"
	"sync"
	"time"
)

// These match the types of gonb's package gonbui/protocol, which gob compares by their fields.
type (
	displayData struct {
		Data      map[string]any
		DisplayID string
	}
	commValue struct {
		Address string
		Value   any
	}
)

var progressID = fmt.Sprint("abaco-progress-", time.Now().UnixNano())

// notebook is the pair of pipes to gonb. A process can have only one encoder on them.
var notebook struct {
	sync.Mutex
	encoder *gob.Encoder
	decoder *gob.Decoder
}

// display shows something under the cell, in place of what had the same id.
// It waits until gonb has it, or it would be lost when the cell ends.
func display(id string, forms map[string]string) {
	notebook.Lock()
	defer notebook.Unlock()
	if os.Getenv("GONB_PIPE") == "" {
		if id == "" {
			fmt.Println(forms["text/plain"])
		}
		return
	}
	if notebook.encoder == nil {
		gob.RegisterName("github.com/janpfeifer/gonb/gonbui/protocol.CommValue", commValue{})
		notebook.encoder = gob.NewEncoder(Must(os.OpenFile(os.Getenv("GONB_PIPE"), os.O_WRONLY, 0)))
		notebook.decoder = gob.NewDecoder(Must(os.Open(os.Getenv("GONB_PIPE_BACK"))))
	}
	data := map[string]any{}
	for mimeType, form := range forms {
		data[mimeType] = form
	}
	check(notebook.encoder.Encode(displayData{Data: data, DisplayID: id}))
	check(notebook.encoder.Encode(displayData{Data: map[string]any{"gonb/comm_value": commValue{"#gonbui/sync", 0}}}))
	for answer := (commValue{}); answer.Address != "#gonbui/sync_ack"; {
		check(notebook.decoder.Decode(&answer))
	}
}
