// Package convert writes a grammar of another format as .glr that means the same.
package convert

import (
	"fmt"

	"github.com/glrgen/glrgen/grammarlang"
)

// ToGLR returns f as canonical .glr, with a warning for each thing that had to be made up.
// The file must have been read without errors.
func ToGLR(f *grammarlang.File) ([]byte, grammarlang.Diagnostics) {
	text := grammarlang.Print(f)
	var ds grammarlang.Diagnostics
	// NLTK lets an undefined name match nothing. In .glr it is an error, but a rule that needs itself is not.
	for _, ref := range undefined(f) {
		if f.Format != grammarlang.NLTK {
			ds.Errorf(ref.From, "%s is not defined", ref.Name)
			continue
		}
		if len(ds) == 0 {
			text = append(text, "\n// The source uses these but does not define them, so they match nothing.\n"...)
		}
		ds.Warnf(ref.From, "%s is not defined, so it becomes a rule that matches nothing", ref.Name)
		text = fmt.Appendln(text, grammarlang.PrintDecl(&grammarlang.Rule{
			Name: grammarlang.Name{Text: ref.Name},
			Alts: []*grammarlang.Alt{{Items: []*grammarlang.Item{{Term: &grammarlang.Ref{Name: ref.Name}}}}},
		}))
	}
	if ds.HasErrors() {
		return nil, ds
	}
	// Reading the text back proves that it is .glr, and printing that leaves nothing for glrgen fmt to do.
	converted, faults := grammarlang.Parse(f.Source.Name+".glr", text)
	if faults.HasErrors() {
		return nil, append(ds, faults...)
	}
	return grammarlang.Print(converted), ds
}

// undefined returns the first use of each name that has no rule.
func undefined(f *grammarlang.File) (refs []*grammarlang.Ref) {
	known := map[string]bool{}
	var alts []*grammarlang.Alt
	for _, d := range f.Decls {
		if rule, ok := d.(*grammarlang.Rule); ok {
			known[rule.Name.Text] = true
			alts = append(alts, rule.Alts...)
		}
	}
	for ; len(alts) > 0; alts = alts[1:] {
		for _, item := range alts[0].Items {
			switch term := item.Term.(type) {
			case *grammarlang.Group:
				alts = append(alts, term.Alts...)
			case *grammarlang.Ref:
				if !known[term.Name] {
					known[term.Name] = true
					refs = append(refs, term)
				}
			}
		}
	}
	return refs
}
