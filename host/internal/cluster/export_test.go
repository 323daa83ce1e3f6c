package cluster

// Pretend makes this process claim another platform.
func Pretend(name string) { platform = name }
