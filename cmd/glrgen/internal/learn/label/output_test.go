package label

import (
	"encoding/json"
	"path/filepath"
	"testing"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
)

func TestAChoiceIsKeptThoughTheOutputIsNeverClosed(t *testing.T) {
	path := filepath.Join(t.TempDir(), "labelled.jsonl")
	records := []corpus.Record{{Text: "a", ID: json.RawMessage(`{"call": 1}`)}, {Text: "out"}}
	open := func() *Output {
		out, err := Open(path)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = out.Close() })
		return out
	}
	if err := open().Add(records[0], json.RawMessage("null")); err != nil {
		t.Fatal(err)
	}
	if pending := open().Pending(records); len(pending) != 1 || pending[0].Text != "out" {
		t.Errorf("pending: %v", pending)
	}
}
