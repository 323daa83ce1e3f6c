package host

import (
	"cmp"
	"context"

	"example.com/abaco/host/internal/supervisor"
	"example.com/abaco/plugins/sdk"
)

// Functions lists every function that is offered, pack by pack.
func (h *Host) Functions(ctx context.Context) []sdk.Signature {
	functions := []sdk.Signature{tableColumnSignature}
	for _, entry := range h.registry.Entries(ctx) {
		if entry.Pack != nil {
			functions = append(functions, entry.Pack.Signatures...)
		}
	}
	return functions
}

// PackStatus is the health of a pack.
type PackStatus struct {
	Name      string `json:"name"`
	Version   string `json:"version"`
	State     string `json:"state" enum:"idle,running,failed,refused"`
	PID       int    `json:"pid" doc:"0 unless it is running."`
	Restarts  int    `json:"restarts"`
	Functions int    `json:"functions"`
	Path      string `json:"path,omitempty" doc:"Absent for a standard pack."`
	Problem   string `json:"problem,omitempty" doc:"The latest failure."`
}

// Packs lists every pack, with those that could not be loaded.
func (h *Host) Packs(ctx context.Context) []PackStatus {
	statuses := []PackStatus{}
	for _, entry := range h.registry.Entries(ctx) {
		s := PackStatus{Name: entry.Name, Path: entry.Path, State: string(supervisor.Failed)}
		if entry.Problem != nil {
			s.Problem = entry.Problem.Error()
		}
		if entry.Refused {
			s.State = "refused"
		}
		if pack := entry.Pack; pack != nil {
			process := pack.Process.Status()
			s.Version, s.Functions = pack.Version, len(pack.Signatures)
			s.State, s.PID, s.Restarts, s.Problem = string(process.State), process.PID, process.Restarts, cmp.Or(s.Problem, process.Problem)
		}
		statuses = append(statuses, s)
	}
	return statuses
}
