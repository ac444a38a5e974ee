package wholefile

import (
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestWrite(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new")
	path := filepath.Join(dir, "out.go")
	past := time.Unix(1e9, 0)
	write := func(text string) time.Time {
		t.Helper()
		if err := Write(path, []byte(text)); err != nil {
			t.Fatal(err)
		}
		info, err := os.Stat(path)
		if got, _ := os.ReadFile(path); err != nil || string(got) != text {
			t.Fatalf("the file holds %q (%v), want %q", got, err, text)
		}
		return info.ModTime()
	}
	write("one")
	if err := os.Chtimes(path, past, past); err != nil {
		t.Fatal(err)
	}
	if !write("one").Equal(past) {
		t.Error("an unchanged file was written")
	}
	write("two")
	if entries, _ := os.ReadDir(dir); len(entries) != 1 {
		t.Errorf("the folder holds %v", entries)
	}
	if err := Write(dir, nil); err == nil {
		t.Error("a folder was overwritten")
	}
}
