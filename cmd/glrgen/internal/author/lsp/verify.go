package lsp

import (
	"context"
	"maps"
	"slices"
	"sort"
	"strings"
	"time"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/grammartest"
	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/grammarlang"
)

// maxTestTime ends the tests of a grammar that makes them very slow.
const maxTestTime = 10 * time.Second

// A verifier builds the tables of a grammar and runs its tests. While only tests and comments
// change, it keeps the tables, and runs only the tests that are new.
type verifier struct {
	essence  string // of the grammar that the rest is for
	suite    *grammartest.Suite
	compiled findings
	tested   findings // with an entry for each test that has run
}

// findings are diagnostics that belong to declarations, and follow them as the text around is edited.
// The offset of each is from the start of its declaration. Those of no declaration are under the zero anchor.
type findings map[anchor]grammarlang.Diagnostics

// An anchor is a declaration, known by its text.
type anchor struct {
	file, text string
	isTest     bool
}

func anchorOf(d grammarlang.Decl) anchor {
	source := d.Pos().Source
	return anchor{source.Name, source.Text[d.Pos().Offset:d.End().Offset], isTest(d)}
}

func isTest(d grammarlang.Decl) bool {
	_, ok := d.(*grammarlang.Test)
	return ok
}

// add files d under the declaration of g that holds it.
func (f findings) add(g *grammarlang.Grammar, d grammarlang.Diagnostic) {
	var at anchor
	if holder := declarationAt(fileIn(g, d.Pos.Source.Name), d.Pos.Offset); holder != nil && d.Pos.Offset < holder.End().Offset {
		at = anchorOf(holder)
		d.Pos = grammarlang.Pos{Offset: d.Pos.Offset - holder.Pos().Offset}
	}
	f[at] = append(f[at], d)
}

// declarationAt returns the last declaration of a .glr file that begins at or before an offset, or nil.
func declarationAt(f *grammarlang.File, offset int) grammarlang.Decl {
	if f == nil || f.Format != grammarlang.GLR {
		return nil
	}
	if i := sort.Search(len(f.Decls), func(i int) bool { return f.Decls[i].Pos().Offset > offset }); i > 0 {
		return f.Decls[i-1]
	}
	return nil
}

// placeIn returns the findings whose declarations g still has.
func (f findings) placeIn(g *grammarlang.Grammar, testsOnly bool) (all grammarlang.Diagnostics) {
	if !testsOnly {
		all = slices.Clone(f[anchor{}])
	}
	for _, file := range g.Files {
		for i := 0; file.Format == grammarlang.GLR && i < len(file.Decls); i++ {
			at := anchorOf(file.Decls[i])
			for _, d := range f[at] {
				start := file.Decls[i].Pos()
				d.Pos = grammarlang.Pos{Source: start.Source, Offset: start.Offset + d.Pos.Offset}
				if at.isTest || !testsOnly {
					all = append(all, d)
				}
			}
		}
	}
	return all
}

func modelOf(g *grammarlang.Grammar) string {
	if g.Model == nil {
		return ""
	}
	return g.Model.Text
}

// essenceOf returns a text that is equal for two grammars that have the same tables, or "" if it cannot tell.
func essenceOf(g *grammarlang.Grammar) string {
	var parts []string
	for _, f := range g.Files {
		if f.Format != grammarlang.GLR {
			return ""
		}
		parts = append(parts, f.Source.Name, f.Name.Text)
		for _, d := range f.Decls {
			if !isTest(d) {
				parts = append(parts, anchorOf(d).text)
			}
		}
	}
	return strings.Join(append(parts, modelOf(g)), "\x00")
}

// verify returns what is wrong with g besides what is known. The result means nothing if ctx is cancelled.
func (v *verifier) verify(ctx context.Context, g *grammarlang.Grammar, known grammarlang.Diagnostics) findings {
	if essence := essenceOf(g); ctx.Err() == nil && (essence != v.essence || essence == "" || v.suite == nil) {
		v.essence = essence
		v.compile(g, known)
	}
	found := findings{}
	maps.Copy(found, v.compiled)
	if v.suite != nil && ctx.Err() == nil {
		v.test(ctx, g, found)
	}
	return found
}

func (v *verifier) compile(g *grammarlang.Grammar, known grammarlang.Diagnostics) {
	v.suite, v.compiled, v.tested = nil, findings{}, findings{}
	isKnown := map[grammarlang.Diagnostic]bool{}
	for _, d := range known {
		isKnown[d] = true
	}
	compiled, ds := gen.Compile(g)
	for _, d := range ds {
		if !isKnown[d] {
			v.compiled.add(g, visible(g, d))
		}
	}
	if compiled == nil {
		return
	}
	suite, err := grammartest.New(compiled, nil)
	if err != nil {
		v.compiled.add(g, visible(g, grammarlang.Diagnostic{Message: "the tests cannot run: " + err.Error()}))
		return
	}
	v.suite = suite
}

func (v *verifier) test(ctx context.Context, g *grammarlang.Grammar, found findings) {
	ctx, cancel := context.WithTimeout(ctx, maxTestTime)
	defer cancel()
	for _, d := range g.Files[0].Decls {
		test, ok := d.(*grammarlang.Test)
		if !ok || g.Files[0].Format != grammarlang.GLR {
			continue
		}
		at := anchorOf(test)
		if _, done := v.tested[at]; !done {
			var failed grammarlang.Diagnostics
			for _, failure := range v.suite.RunTest(ctx, test) {
				failed.Errorf(grammarlang.Pos{}, "%s", failure.Message)
			}
			if ctx.Err() != nil {
				found[at] = grammarlang.Diagnostics{{Warning: true, Message: "the tests from here on were not run, since they take over " + maxTestTime.String() + "; use glrgen test"}}
				return
			}
			v.tested[at] = failed
		}
		found[at] = v.tested[at]
	}
}
