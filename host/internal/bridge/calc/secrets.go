package calc

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"example.com/abaco/host/internal/packstore"
)

// The files of secrets, in abaco's own folder.
const (
	tokenFile = "calc-token"
	natsFile  = "calc-nats"
)

// locateSecrets names the file of each secret that there is.
func (h *Host) locateSecrets() error {
	if h.Token == "" && h.NATS == "" {
		return nil
	}
	home, err := packstore.Home()
	if h.Token != "" {
		h.TokenFile = filepath.Join(home, tokenFile)
	}
	if h.NATS != "" {
		h.NATSFile = filepath.Join(home, natsFile)
	}
	return err
}

// keepSecrets leaves them where only the user can read them, and removes those of an earlier add-in.
func (h *Host) keepSecrets() error {
	home, err := packstore.Home()
	if err != nil {
		return err
	}
	return errors.Join(keep(filepath.Join(home, tokenFile), h.Token), keep(filepath.Join(home, natsFile), h.NATS))
}

func keep(path, secret string) error {
	if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if secret == "" {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	return os.WriteFile(path, []byte(secret), 0o600)
}
