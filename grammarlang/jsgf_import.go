package grammarlang

import (
	"errors"
	"io/fs"
	"slices"
	"strings"
)

// A jsgfResolver finds the rule that a reference means, reading other grammars as they are named.
type jsgfResolver struct {
	loader   *loader
	ds       *Diagnostics
	grammars map[string]*jsgfGrammar // by identity
	scopes   map[*jsgfGrammar]*jsgfScope
}

// A jsgfScope is what one grammar's imports make visible in it.
type jsgfScope struct {
	rules    map[string][]*jsgfRule  // by simple name; several is an ambiguity
	grammars map[string]*jsgfGrammar // by simple and full name; nil if it could not be read
	failed   bool                    // an import failed, so a missing name is no news
}

func newJSGFResolver(l *loader) *jsgfResolver {
	r := &jsgfResolver{l, &l.ds, map[string]*jsgfGrammar{}, map[*jsgfGrammar]*jsgfScope{}}
	for _, g := range l.jsgf {
		if l.files != nil {
			r.grammars[l.identity(g.file.Source.Name)] = g
		}
	}
	return r
}

func (r *jsgfResolver) scope(g *jsgfGrammar) *jsgfScope {
	if s := r.scopes[g]; s != nil {
		return s
	}
	s := &jsgfScope{rules: map[string][]*jsgfRule{}, grammars: map[string]*jsgfGrammar{}}
	r.scopes[g] = s
	for _, imp := range g.imports {
		qualifier, name := splitName(imp.Text)
		other := r.grammar(g, qualifier, imp.At)
		if other == nil {
			s.failed = true
			continue
		}
		rules := other.rules
		if name != "*" {
			rule := r.publicRule(other, name, imp.At)
			if rule == nil {
				s.failed = true
				continue
			}
			rules = []*jsgfRule{rule}
		}
		for _, rule := range rules {
			if rule.public && !slices.Contains(s.rules[rule.written], rule) {
				s.rules[rule.written] = append(s.rules[rule.written], rule)
			}
		}
	}
	return s
}

// rule returns the rule that ref means in g, or nil after an error.
func (r *jsgfResolver) rule(g *jsgfGrammar, ref *Ref) *jsgfRule {
	s := r.scope(g)
	qualifier, name := splitName(ref.Name)
	if qualifier != "" && qualifier != g.name && qualifier != g.file.Name.Text {
		if other := r.grammar(g, qualifier, ref.From); other != nil {
			return r.publicRule(other, name, ref.From)
		}
		return nil
	}
	if rule := g.byName[name]; rule != nil {
		return rule
	}
	switch imported := s.rules[ref.Name]; {
	case len(imported) == 1:
		return imported[0]
	case len(imported) > 1:
		r.ds.Errorf(ref.From, "<%[1]s> is imported from more than one grammar; write <%[2]s.%[1]s> or <%[3]s.%[1]s>",
			name, imported[0].grammar.name, imported[1].grammar.name)
	case !s.failed:
		r.ds.Errorf(ref.From, "<%s> is neither defined nor imported", clip(ref.Name))
	}
	return nil
}

func (r *jsgfResolver) publicRule(g *jsgfGrammar, name string, at Pos) *jsgfRule {
	switch rule := g.byName[name]; {
	case rule == nil:
		r.ds.Errorf(at, "%s has no rule <%s>", g.file.Source.Name, clip(name))
	case !rule.public:
		r.ds.Errorf(at, `<%s> is private; write "public" before it at %s`, clip(name), rule.Name.At)
	default:
		return rule
	}
	return nil
}

// grammar returns the grammar that from calls name. Only the first failure is reported.
func (r *jsgfResolver) grammar(from *jsgfGrammar, name string, at Pos) *jsgfGrammar {
	known := r.scope(from).grammars
	g, tried := known[name]
	if tried {
		return g
	}
	g = r.search(from, name, at)
	known[name] = g
	if _, simple := splitName(name); known[simple] == nil {
		known[simple] = g
	}
	return g
}

func (r *jsgfResolver) search(from *jsgfGrammar, name string, at Pos) *jsgfGrammar {
	files := r.loader.files
	switch {
	case !isGrammarName(name):
		r.ds.Errorf(at, "%q is not the name of a grammar", clip(name))
		return nil
	case files == nil:
		r.ds.Errorf(at, "cannot import the grammar %s, because this one was not loaded from a file", name)
		return nil
	}
	var tried []string
	for _, stem := range grammarPaths(from.name, name) {
		for _, ext := range []string{".gram", ".jsgf"} {
			path := files.beside(from.file.Source.Name, stem+ext)
			g, err := r.read(path)
			switch {
			case errors.Is(err, fs.ErrNotExist), errors.Is(err, fs.ErrInvalid), g == from && g.name != name:
			case err != nil:
				r.ds.Errorf(at, "cannot import %q: %v", path, err)
				return nil
			default:
				return g
			}
		}
		tried = append(tried, files.beside(from.file.Source.Name, stem+".gram"))
	}
	r.ds.Errorf(at, "cannot find the grammar %s; looked for %s (or .jsgf)", name, strings.Join(tried, ", "))
	return nil
}

// grammarPaths lists where the grammar name may be, relative to the grammar from: by its package,
// from the root of from's package or from beside it, and then in from's own folder.
func grammarPaths(from, name string) []string {
	nested := strings.ReplaceAll(name, ".", "/")
	if nested == name {
		return []string{name}
	}
	_, simple := splitName(name)
	return slices.Compact([]string{strings.Repeat("../", strings.Count(from, ".")) + nested, nested, name, simple})
}

func (r *jsgfResolver) read(path string) (*jsgfGrammar, error) {
	id := r.loader.identity(path)
	if g := r.grammars[id]; g != nil {
		return g, nil
	}
	data, err := readFile(r.loader.files, path)
	if err != nil {
		return nil, err
	}
	f := &File{Source: &Source{Name: path}, Format: JSGF}
	decode(f.Source, data, JSGF, r.ds)
	r.grammars[id] = readJSGF(f, r.ds)
	return r.grammars[id], nil
}
