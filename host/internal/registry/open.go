package registry

import (
	"context"
	"fmt"

	"example.com/abaco/host/internal/packstore"
	"example.com/abaco/host/internal/supervisor"
	"example.com/abaco/plugins/sdk"
)

// Open is [Load] for a program under any file name, which it first asks for its pack's name.
// Until that is known, messages use the command's.
func Open(ctx context.Context, command supervisor.Command) (*Pack, error) {
	process := supervisor.New(command)
	description, err := process.Describe(ctx)
	process.Close()
	if err != nil {
		return nil, err
	}
	if err := (sdk.Pack{Name: description.GetName(), Version: description.GetVersion()}).Check(); err != nil {
		return nil, err
	}
	if len(description.GetFunctions()) == 0 {
		return nil, fmt.Errorf("the %s pack has no functions", description.GetName())
	}
	return Load(ctx, packstore.File{Name: description.GetName(), Path: command.Path}, command)
}
