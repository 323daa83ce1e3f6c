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
	entries, _ := h.entries(ctx)
	for _, entry := range entries {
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
	State     string `json:"state" enum:"idle,running,failed,refused,remote" doc:"A remote pack is one that only workers have."`
	PID       int    `json:"pid" doc:"0 unless it is running."`
	Restarts  int    `json:"restarts"`
	Functions int    `json:"functions"`
	Path      string `json:"path,omitempty" doc:"Absent for a standard pack."`
	Problem   string `json:"problem,omitempty" doc:"The latest failure."`

	Workers []WorkerStatus `json:"workers,omitempty" doc:"Those on NATS that have a pack of this name."`
}

// Packs lists every pack, with those that could not be loaded.
func (h *Host) Packs(ctx context.Context) []PackStatus {
	statuses := []PackStatus{}
	entries, workers := h.entries(ctx)
	for _, entry := range entries {
		s := PackStatus{Name: entry.Name, Path: entry.Path, State: string(supervisor.Failed)}
		if entry.Problem != nil {
			s.Problem = entry.Problem.Error()
		}
		if entry.Refused {
			s.State = "refused"
		}
		if pack := entry.Pack; pack != nil {
			s.Version, s.Functions, s.State = pack.Version, len(pack.Signatures), "remote"
		}
		if pack := entry.Pack; pack != nil && pack.Process != nil {
			process := pack.Process.Status()
			s.State, s.PID, s.Restarts, s.Problem = string(process.State), process.PID, process.Restarts, cmp.Or(s.Problem, process.Problem)
		}
		s.Workers = h.workersOf(entry, workers)
		statuses = append(statuses, s)
	}
	return statuses
}
