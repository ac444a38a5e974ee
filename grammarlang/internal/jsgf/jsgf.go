package jsgf

import (
	"regexp"

	"github.com/glrgen/glrgen/grammarlang/internal/foreign"
)

// Extensions are those of a JSGF file, in the order in which an import tries them.
var Extensions = []string{".gram", ".jsgf"}

// EncodingHeader finds the ISO8859-1 in "#JSGF V1.0 ISO8859-1;".
var EncodingHeader = regexp.MustCompile(`^\s*#JSGF[ \t]+[^\s;]+[ \t]+([\w.:-]+)`)

// Read is the foreign.Reader for JSGF.
func Read(files []*foreign.File, host foreign.Host) {
	var grammars []*grammar
	for _, f := range files {
		grammars = append(grammars, parse(f, host))
	}
	link(grammars, host)
}
