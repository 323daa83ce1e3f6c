// Package cluster runs calls on workers, through a standard NATS server.
//
// A worker has a few slots for each pack, and each free slot is one member of a
// queue group for one message. So NATS hands a claim only to a worker with room,
// and says at once when there is none. The host then leads the job by request and
// reply: it sends the request, and polls for the results. Each poll and its answer
// are the two sides' heartbeats, and pace tables that are larger than a message.
// An answer that comes late has no request left to match, and is dropped.
package cluster

import "time"

// The subjects. Their version changes if hosts and workers that are already built would misread each other.
const (
	rollSubject     = "abaco.v1.roll"      // Every worker answers with a [Worker], in JSON.
	describeSubject = "abaco.v1.describe." // A build's ID follows. An offset gets the next bytes of its declarations.
	claimSubject    = "abaco.v1.claim."    // A build's ID follows. A free slot answers with a job's subject.
	jobSubject      = "abaco.v1.job."      // A worker's ID and a number follow.
	queueGroup      = "workers"
)

// A tag is the first byte of each message of a job.
type tag = byte

// From the host.
const (
	tagPart   tag = 'p' // Some bytes of a wire.CallRequest.
	tagRun    tag = 'r' // Its last bytes. This is the first poll too.
	tagAlone  tag = 'a' // The same, for a request that needs a process of its own.
	tagPoll   tag = '?'
	tagCancel tag = 'c'
)

// From the worker.
const (
	tagMore   tag = 'm' // Some bytes, or none, of a series of wire.Result, each after its length.
	tagDone   tag = 'd' // The last of them.
	tagLost   tag = 'l' // Why the request should be sent again.
	tagFailed tag = 'f' // Why it should not.
)

const (
	beat        = 250 * time.Millisecond // A worker answers a poll within this time.
	silence     = 5 * time.Second        // After it, either side gives the other up.
	workerGrace = 10 * time.Second       // How long a run waits once its last worker has gone.
	serverGrace = 30 * time.Second       // How long it waits for the server.
)

func tagged(t tag, body []byte) []byte { return append([]byte{t}, body...) }

func untagged(data []byte) (tag, []byte) {
	if len(data) == 0 {
		return 0, nil
	}
	return data[0], data[1:]
}
