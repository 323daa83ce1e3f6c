package device_test

import (
	"context"
	"errors"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/gomlx/gopjrt/pjrt"

	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/xla/internal/device/devicetest"
	"example.com/abaco/plugins/xla/internal/hlo"
)

type squaring struct{ definitions *atomic.Int32 }

func (s squaring) Define(x hlo.Value) hlo.Value {
	s.definitions.Add(1)
	return x.Mul(x)
}

func TestAProgramIsCompiledOnceAndLeavesNoBuffers(t *testing.T) {
	d, program := devicetest.Need(t), squaring{new(atomic.Int32)}
	var callers sync.WaitGroup
	for i := range 8 {
		callers.Go(func() {
			var out [2]float64
			if err := d.Run(t.Context(), program, []float64{float64(i), 0.5}, out[:]); err != nil || out != [2]float64{float64(i * i), 0.25} {
				t.Errorf("squares of %d and 0.5: %v, %v", i, out, err)
			}
		})
	}
	callers.Wait()
	if n, buffers := program.definitions.Load(), pjrt.BuffersAlive(); n != 1 || buffers != 0 {
		t.Errorf("%d compilations, and %d buffers left", n, buffers)
	}
}

// A slow program cancels its caller, and compiles only once it is let go.
type slow struct {
	cancel *context.CancelFunc
	let    chan struct{}
}

func (s slow) Define(x hlo.Value) hlo.Value {
	(*s.cancel)()
	<-s.let
	return x.Neg()
}

func TestACancelledCallLeavesItsCompilationToTheNext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	d, program, out := devicetest.Need(t), slow{&cancel, make(chan struct{})}, []float64{0}
	if err := d.Run(ctx, program, []float64{1}, out); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	close(program.let)
	if err := d.Run(t.Context(), program, []float64{1}, out); err != nil || out[0] != -1 {
		t.Errorf("got %v, %v", out, err)
	}
}

type misshapen struct{}

func (misshapen) Define(x hlo.Value) hlo.Value { return x.Reshape(3) }

func TestACompilerErrorIsOneLineOfNA(t *testing.T) {
	err := devicetest.Need(t).Run(t.Context(), misshapen{}, make([]float64, 2), make([]float64, 3))
	if err == nil || value.FromError(err).Code != value.CodeNA || strings.Contains(err.Error(), "\n") {
		t.Errorf("got %v", err)
	}
}
