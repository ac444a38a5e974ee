package scan

import (
	"testing"

	"github.com/glrgen/glrgen/internal/table"
)

func TestSourceGoesBackToACheckpoint(t *testing.T) {
	var s Source
	s.Open(NewLexicon(&table.Grammar{Mode: table.Spaces}), "one two three")
	s.Next()
	checkpoint := s.Checkpoint()
	second := s.Next()
	s.Next()
	s.Restore(checkpoint)
	if again := s.Next(); again != second || s.Input()[again.Start:again.End] != "two" {
		t.Errorf("read %v, and then %v", second, again)
	}
}
