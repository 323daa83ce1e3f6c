// Package examples holds two packs to learn from: credit in Go, and shortrate in Python. See docs/packs.md.
package examples

//go:generate python -m grpc_tools.protoc -I../wire --python_out=shortrate/src/abaco_pack --pyi_out=shortrate/src/abaco_pack pack.proto
//go:generate sh -c "echo '# mypy: ignore-errors' >> shortrate/src/abaco_pack/pack_pb2.pyi"
