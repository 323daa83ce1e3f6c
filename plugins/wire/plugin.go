// Package wire is the protocol between the host and a pack. pack.proto defines it.
// A pack written in Go needs only package sdk.
package wire

//go:generate buf generate

import (
	"context"
	"math"
	"os"

	"github.com/hashicorp/go-hclog"
	"github.com/hashicorp/go-plugin"
	"google.golang.org/grpc"
)

// Version is the protocol's version. It changes only if packs that are already built would break.
const Version = 1

// PluginName is the name under which go-plugin dispenses a [PackServiceClient].
const PluginName = "pack"

// window is gRPC's flow-control window, wide enough that a piece of a column never waits for it.
const window = 16 << 20

// Handshake returns what the host and a pack must agree on.
func Handshake() plugin.HandshakeConfig {
	return plugin.HandshakeConfig{ProtocolVersion: Version, MagicCookieKey: "ABACO_PACK", MagicCookieValue: "columns, not cells"}
}

// Plugins returns go-plugin's view of a pack. The host passes nil.
func Plugins(server PackServiceServer) plugin.PluginSet {
	return plugin.PluginSet{PluginName: packPlugin{server: server}}
}

// DialOptions returns the host's side of the connection's settings.
func DialOptions() []grpc.DialOption {
	return []grpc.DialOption{grpc.WithStaticStreamWindowSize(window), grpc.WithStaticConnWindowSize(window), grpc.WithIdleTimeout(0)}
}

// Serve serves a pack until the host stops it, and exits if the host dies.
func Serve(server PackServiceServer) {
	go func() {
		waitForParent()
		os.Exit(1)
	}()
	plugin.Serve(&plugin.ServeConfig{
		HandshakeConfig: Handshake(),
		Plugins:         Plugins(server),
		Logger:          hclog.NewNullLogger(),
		GRPCServer: func(options []grpc.ServerOption) *grpc.Server {
			return grpc.NewServer(append(options, grpc.MaxRecvMsgSize(math.MaxInt32), grpc.StaticStreamWindowSize(window), grpc.StaticConnWindowSize(window))...)
		},
	})
}

type packPlugin struct {
	plugin.NetRPCUnsupportedPlugin
	server PackServiceServer
}

func (p packPlugin) GRPCServer(_ *plugin.GRPCBroker, s *grpc.Server) error {
	RegisterPackServiceServer(s, p.server)
	return nil
}

func (packPlugin) GRPCClient(_ context.Context, _ *plugin.GRPCBroker, conn *grpc.ClientConn) (any, error) {
	return NewPackServiceClient(conn), nil
}
