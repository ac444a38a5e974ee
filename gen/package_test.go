package gen_test

import (
	"testing"

	"github.com/glrgen/glrgen/gen"
)

func TestAScriptDoesNotNameThePackage(t *testing.T) {
	const script = "//go:build generate\n\npackage main\n"
	for name, c := range map[string]struct {
		files           map[string]string
		gopackage, want string
	}{
		"alone":                    {files: map[string]string{"gen.go": script}},
		"beside a package":         {files: map[string]string{"gen.go": script, "a.go": "package p"}, want: "p"},
		"holding the directive":    {files: map[string]string{"gen.go": script, "a.go": "package p"}, gopackage: "main", want: "p"},
		"beside a program":         {files: map[string]string{"gen.go": script, "a.go": "package main"}, gopackage: "main", want: "main"},
		"a program for one system": {files: map[string]string{"gen.go": "//go:build plan9 && !cgo\n\npackage main\n"}, want: "main"},
		"a package behind a tag":   {files: map[string]string{"gen.go": "//go:build generate\n\npackage p\n"}, gopackage: "p", want: "p"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(folder(t, c.files))
			t.Setenv("GOFILE", "gen.go")
			t.Setenv("GOPACKAGE", c.gopackage)
			t.Setenv("PATH", "")
			if p, err := gen.FindPackage("out.go", ""); p.Name != c.want || err != nil {
				t.Errorf("got %q, %v; want %q", p.Name, err, c.want)
			}
		})
	}
}
