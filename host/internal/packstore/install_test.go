package packstore

import (
	"os"
	"path/filepath"
	"strconv"
	"sync"
	"testing"
	"time"
)

func stage(t *testing.T, dir, contents string) *Staged {
	t.Helper()
	program := filepath.Join(t.TempDir(), "any name.bin")
	if err := os.WriteFile(program, []byte(contents), 0o600); err != nil {
		t.Fatal(err)
	}
	staged, err := Stage(dir, program)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(staged.Discard)
	return staged
}

func commit(t *testing.T, staged *Staged) {
	t.Helper()
	defer staged.Discard()
	if err := staged.Commit("desk"); err != nil {
		t.Error(err)
	}
}

func wantOnly(t *testing.T, dir, contents string) File {
	t.Helper()
	entries, _ := os.ReadDir(dir)
	files := Installed(dir)
	if len(entries) != 1 || len(files) != 1 {
		t.Fatalf("the folder has %v", entries)
	}
	if got, _ := os.ReadFile(files[0].Path); string(got) != contents || Verify(files[0].Path, files[0].Checksum) != nil {
		t.Errorf("got %q under %s, want %q", got, files[0].Checksum, contents)
	}
	return files[0]
}

func TestAHostAlwaysSeesOneVersion(t *testing.T) {
	dir := t.TempDir()
	commit(t, stage(t, dir, "first"))
	var reader sync.WaitGroup
	done := make(chan struct{})
	reader.Go(func() {
		for {
			select {
			case <-done:
				return
			default:
			}
			if files := Installed(dir); len(files) != 1 {
				t.Errorf("a host saw %v", files)
				return
			}
		}
	})
	for i := range 50 {
		commit(t, stage(t, dir, strconv.Itoa(i)))
	}
	close(done)
	reader.Wait()
	wantOnly(t, dir, "49")
}

func TestInstallsAtOnceLeaveAPackThatOneRemoveTakesAway(t *testing.T) {
	dir := t.TempDir()
	var installs sync.WaitGroup
	for _, staged := range []*Staged{stage(t, dir, "a"), stage(t, dir, "b"), stage(t, dir, "c")} {
		installs.Go(func() { commit(t, staged) })
	}
	installs.Wait()
	if files := Installed(dir); len(files) != 1 {
		t.Fatalf("got %v", files)
	}
	for _, want := range []bool{true, false} {
		if found, err := Remove(dir, "desk"); found != want || err != nil || len(Installed(dir)) > 0 {
			t.Errorf("got %v, %v and %v", found, err, Installed(dir))
		}
	}
}

func TestInstallingAgainMendsADamagedCopy(t *testing.T) {
	dir := t.TempDir()
	commit(t, stage(t, dir, "good"))
	if err := os.WriteFile(wantOnly(t, dir, "good").Path, []byte("damaged"), 0o600); err != nil {
		t.Fatal(err)
	}
	commit(t, stage(t, dir, "good"))
	wantOnly(t, dir, "good")
}

func TestAnInterruptedInstallIsUnseenAndLaterSwept(t *testing.T) {
	dir := t.TempDir()
	left := stage(t, dir, "half")
	if files := Installed(dir); len(files) > 0 {
		t.Errorf("got %v", files)
	}
	if err := os.Chtimes(filepath.Dir(left.Path), time.Time{}, time.Now().Add(-2*time.Hour)); err != nil {
		t.Fatal(err)
	}
	commit(t, stage(t, dir, "whole"))
	wantOnly(t, dir, "whole")
}
