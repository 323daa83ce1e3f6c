package jupyter

import (
	"encoding/json"
	"fmt"
	"net"
	"os"
	"strconv"

	"github.com/go-zeromq/zmq4"
)

// A connection is the file in which Jupyter tells a kernel where to listen.
type connection struct {
	Transport string `json:"transport"`
	IP        string `json:"ip"`
	Key       string `json:"key"`
	Scheme    string `json:"signature_scheme"`
	Shell     int    `json:"shell_port"`
	Control   int    `json:"control_port"`
	IOPub     int    `json:"iopub_port"`
	Stdin     int    `json:"stdin_port"`
	Heartbeat int    `json:"hb_port"`
}

func readConnection(path string) (connection, error) {
	var c connection
	text, err := os.ReadFile(path)
	if err != nil {
		return c, err
	}
	if err := json.Unmarshal(text, &c); err != nil {
		return c, fmt.Errorf("%s is not a connection file of Jupyter's: %w", path, err)
	}
	if c.Transport != "ipc" && (c.Transport != "tcp" || c.IP == "") {
		return c, fmt.Errorf("%s must give an ip, and the transport tcp or ipc", path)
	}
	if c.Key != "" && c.Scheme != "hmac-sha256" {
		return c, fmt.Errorf("the signature scheme must be hmac-sha256, not %q", c.Scheme)
	}
	return c, nil
}

func (c connection) listen(kind zmq4.SocketType, port int) (*socket, error) {
	network, address := "tcp", net.JoinHostPort(c.IP, strconv.Itoa(port))
	if c.Transport == "ipc" {
		network, address = "unix", fmt.Sprintf("%s-%d", c.IP, port)
		_ = os.Remove(address) // Jupyter reserves the name with a file, and ZeroMQ replaces it.
	}
	listener, err := net.Listen(network, address)
	return &socket{listener: listener, kind: kind, peers: map[*peer]bool{}}, err
}
