package train

import (
	"testing"
	"time"
)

func TestProgressSaysTheTimeLeft(t *testing.T) {
	for passes, want := range map[int]string{0: "", 1: "", 3: "; about 4s left", 100: "; about 2m20s left"} {
		if got := timeLeft(1400*time.Millisecond, passes); got != want {
			t.Errorf("%d passes: got %q, want %q", passes, got, want)
		}
	}
}
