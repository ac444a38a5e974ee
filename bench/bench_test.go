package main

import (
	"strings"
	"testing"
)

func TestOnce(t *testing.T) {
	for _, r := range rows() {
		t.Run(r.name, func(t *testing.T) {
			args := []string{"-once", "-rows", "^" + r.name + "$"}
			if strings.HasSuffix(r.name, "/atis") || strings.HasSuffix(r.name, "/commandtalk") || r.name == "forest/alvey" {
				// On the small grammars even the slow peers are quick, so they are checked there.
				args = append(args, "-quick")
			}
			var table strings.Builder
			if err := run(parseFlags(args), &table); err != nil {
				t.Error(err)
			}
			t.Log(table.String())
		})
	}
}
