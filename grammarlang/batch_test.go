package grammarlang

import (
	"fmt"
	"strings"
	"testing"
)

func TestDeclarationsKeepTheirOrderAcrossBatches(t *testing.T) {
	const rules = 2*batchSize + 1
	var text strings.Builder
	for i := range rules {
		fmt.Fprintf(&text, "R%d = \"a\" B\n", i)
	}
	f, ds := Parse("g.glr", []byte(text.String()))
	if len(f.Decls) != rules || len(ds) != rules {
		t.Fatalf("got %d declarations and %d errors", len(f.Decls), len(ds))
	}
	for i, d := range f.Decls[1:] {
		name := fmt.Sprint("R", i+1)
		if got := d.(*Rule).Name.Text; got != name || ds[i].Message != `missing ";" before the rule `+name {
			t.Fatalf("%s: got %s after %s", name, got, ds[i].Message)
		}
	}
}
