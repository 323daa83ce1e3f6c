// Package device finds a PJRT plugin, and compiles and runs programs on its first device.
package device

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"unsafe"

	"github.com/gomlx/gopjrt/pjrt"

	"example.com/abaco/plugins/value"
	"example.com/abaco/plugins/xla/internal/hlo"
)

const remedy = "for the CPU, run `pip install --target DIR xla-cpu-pjrt`, set " + pathVariable +
	" to DIR/xla_plugins/xla_cpu_pjrt and start abaco again"

// A Device runs programs. It is safe for concurrent use, and its errors are #N/A.
type Device struct {
	client   *pjrt.Client
	compiled sync.Map // From a Program to its *compilation.
}

// A Program is a comparable value that stands for one computation at one size.
// A device keeps each that it has compiled, so there must be few.
type Program interface {
	// Define returns the output vector from the input vector.
	Define(input hlo.Value) hlo.Value
}

// Open loads the first plugin that works. The error says how to get one.
func Open() (*Device, error) {
	var failures []string
	for _, file := range findPlugins() {
		d, err := open(file)
		if err == nil {
			return d, nil
		}
		failures = append(failures, file+": "+firstLine(err))
	}
	if len(failures) == 0 {
		return nil, value.Errorf(value.CodeNA, "XLA needs a PJRT plugin, and there is none in %s; %s", strings.Join(places(), " or "), remedy)
	}
	return nil, value.Errorf(value.CodeNA, "XLA needs a PJRT plugin, and none would load (%s); %s", strings.Join(failures, "; "), remedy)
}

func open(file string) (*Device, error) {
	plugin, err := pjrt.GetPlugin(file)
	if err != nil {
		return nil, err
	}
	client, err := plugin.NewClient(nil)
	if err != nil {
		return nil, err
	}
	d := &Device{client: client}
	if err := d.checkPrecision(); err != nil {
		return nil, errors.Join(err, client.Destroy())
	}
	return d, nil
}

// checkPrecision refuses a device that quietly computes in less than float64.
func (d *Device) checkPrecision() error {
	const x = 0x1.0000000000001p900 // It needs every bit of the fraction, and the range.
	var doubled [1]float64
	if err := d.run(context.Background(), doubling{}, []float64{x}, doubled[:]); err != nil {
		return err
	}
	if doubled[0] != 2*x {
		return errors.New("it does not compute in float64")
	}
	return nil
}

type doubling struct{}

func (doubling) Define(x hlo.Value) hlo.Value { return x.Add(x) }

// Run fills out with the program's output. A program's input must always have the same length.
func (d *Device) Run(ctx context.Context, p Program, in, out []float64) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if err := d.run(ctx, p, in, out); err != nil {
		return cmp.Or[error](ctx.Err(), value.Errorf(value.CodeNA, "XLA failed on the %s device: %s", d.client.Platform(), firstLine(err)))
	}
	return nil
}

func (d *Device) run(ctx context.Context, p Program, in, out []float64) error {
	executable, err := d.compile(ctx, p, len(in))
	if err != nil {
		return err
	}
	input, err := pjrt.ArrayToBuffer(d.client, in, len(in))
	if err != nil {
		return err
	}
	outputs, err := executable.Execute(input).Done()
	// Buffers are freed at once, since the garbage collector does not see the device's memory.
	if err = errors.Join(err, input.Destroy()); err != nil {
		return err
	}
	err = outputs[0].ToHost(unsafe.Slice((*byte)(unsafe.Pointer(&out[0])), 8*len(out)))
	return errors.Join(err, outputs[0].Destroy())
}

type compilation struct {
	done       chan struct{}
	executable *pjrt.LoadedExecutable
	err        error
}

// compile lets a cancelled caller go at once, lest the host end the pack for being slow to stop. The work goes on, and is kept.
func (d *Device) compile(ctx context.Context, p Program, length int) (*pjrt.LoadedExecutable, error) {
	entry, begun := d.compiled.LoadOrStore(p, &compilation{done: make(chan struct{})})
	c := entry.(*compilation)
	if !begun {
		go func() {
			defer close(c.done)
			c.executable, c.err = d.client.Compile().WithStableHLO([]byte(hlo.Program(length, p.Define))).Done()
		}()
	}
	select {
	case <-c.done:
		return c.executable, c.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// Info describes one of a plugin's devices.
type Info struct{ Platform, Device, Version string }

// List describes the plugin's devices. The first is the one that runs programs.
func (d *Device) List() ([]Info, error) {
	major, minor := d.client.Plugin().Version()
	version := fmt.Sprintf("PJRT %d.%d", major, minor)
	if own := strings.Join(strings.Fields(d.client.PlatformVersion()), " "); own != d.client.Platform() {
		version += ", " + own
	}
	var infos []Info
	for _, device := range d.client.AddressableDevices() {
		description, err := device.GetDescription()
		if err != nil {
			return nil, value.Errorf(value.CodeNA, "XLA cannot describe a device: %s", firstLine(err))
		}
		infos = append(infos, Info{d.client.Platform(), description.DebugString(), version})
	}
	return infos, nil
}

// firstLine leaves out the listing that follows a compiler's message.
func firstLine(err error) string {
	line, _, _ := strings.Cut(err.Error(), "\n")
	return line
}
