package lr

import (
	"slices"
	"testing"

	"github.com/glrgen/glrgen/gen/internal/lr/lrtest"
	"github.com/glrgen/glrgen/internal/table"
)

// The stored format predicts from the way that states are numbered here, so its size is tested here.
func TestLargeAutomataStoreSmall(t *testing.T) {
	for _, name := range []string{"atis.cfg", "commandtalk.cfg"} {
		g := build(t, lrtest.Load(t, name))
		stored, size := table.Encode(g), 0
		for _, s := range stored.Sections {
			t.Log(name, s.Name, len(s.Packed))
			size += len(s.Packed)
		}
		if size > 2<<20 {
			t.Errorf("%s packs to %d bytes", name, size)
		}
		got, err := table.Decode(table.Version, stored.Strings, stored.Sections)
		if err != nil {
			t.Fatal(err)
		}
		sameState := func(a, b table.StateInfo) bool {
			return a.Own == b.Own && a.Shared == b.Shared && slices.Equal(a.Kernel, b.Kernel)
		}
		if !slices.EqualFunc(got.States, g.States, sameState) ||
			!slices.EqualFunc(got.Rows, g.Rows, slices.Equal) || !slices.EqualFunc(got.Sets, g.Sets, slices.Equal) {
			t.Errorf("%s does not come back as it was", name)
		}
	}
}

func BenchmarkDecode(b *testing.B) {
	for _, name := range []string{"atis.cfg", "commandtalk.cfg"} {
		b.Run(name, func(b *testing.B) {
			stored := table.Encode(build(b, lrtest.Load(b, name)))
			for b.Loop() {
				if _, err := table.Decode(table.Version, stored.Strings, stored.Sections); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
