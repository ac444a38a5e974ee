package label

import (
	"encoding/json"
	"path/filepath"
	"testing"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/learn/corpus"
)

func TestAChoiceIsKeptThoughTheBookIsNeverClosed(t *testing.T) {
	path, records := filepath.Join(t.TempDir(), "book.jsonl"), []corpus.Record{{Text: "a", ID: json.RawMessage(`{"call": 1}`)}, {Text: "b"}}
	open := func() *Book {
		b, err := Open(path)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = b.Close() })
		return b
	}
	if err := open().Add(records[0], json.RawMessage("null")); err != nil {
		t.Fatal(err)
	}
	if pending := open().Pending(records); len(pending) != 1 || pending[0].Text != "b" {
		t.Errorf("pending: %v", pending)
	}
}
