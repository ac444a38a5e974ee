package jsgf

import (
	"errors"
	"io/fs"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/grammarlang/internal/chars"
	"github.com/glrgen/glrgen/grammarlang/internal/foreign"
)

// A resolver finds the rule that a reference means, reading other grammars as they are named.
type resolver struct {
	host     foreign.Host
	grammars map[string]*grammar // by identity
	scopes   map[*grammar]*scope
}

// A scope is what one grammar's imports make visible in it.
type scope struct {
	rules    map[string][]*definition // by simple name; several is an ambiguity
	grammars map[string]*grammar      // by simple and full name; nil if it could not be read
	failed   bool                     // an import failed, so a missing name is not reported too
}

func newResolver(grammars []*grammar, host foreign.Host) *resolver {
	r := &resolver{host: host, grammars: map[string]*grammar{}, scopes: map[*grammar]*scope{}}
	if host.CanOpen() {
		for _, g := range grammars {
			r.grammars[host.Identity(g.file.Source.Name)] = g
		}
	}
	return r
}

func (r *resolver) scope(g *grammar) *scope {
	if s := r.scopes[g]; s != nil {
		return s
	}
	s := &scope{rules: map[string][]*definition{}, grammars: map[string]*grammar{}}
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
			rules = []*definition{rule}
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
func (r *resolver) rule(g *grammar, ref *foreign.Ref) *definition {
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
		r.host.Errorf(ref.From, "<%[1]s> is imported from more than one grammar; write <%[2]s.%[1]s> or <%[3]s.%[1]s>",
			name, imported[0].grammar.name, imported[1].grammar.name)
	case !s.failed:
		r.host.Errorf(ref.From, "<%s> is neither defined nor imported", chars.Clip(ref.Name))
	}
	return nil
}

func (r *resolver) publicRule(g *grammar, name string, at foreign.Pos) *definition {
	switch rule := g.byName[name]; {
	case rule == nil:
		r.host.Errorf(at, "%s has no rule <%s>", g.file.Source.Name, chars.Clip(name))
	case !rule.public:
		r.host.Errorf(at, `<%s> is private; write "public" before it at %s`, chars.Clip(name), rule.Name.At)
	default:
		return rule
	}
	return nil
}

// grammar returns the grammar that from calls name. Only the first failure is reported.
func (r *resolver) grammar(from *grammar, name string, at foreign.Pos) *grammar {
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

func (r *resolver) search(from *grammar, name string, at foreign.Pos) *grammar {
	switch {
	case !isGrammarName(name):
		r.host.Errorf(at, "%q is not the name of a grammar", chars.Clip(name))
		return nil
	case !r.host.CanOpen():
		r.host.Errorf(at, "cannot import the grammar %s, because this one was not loaded from a file", name)
		return nil
	}
	var tried []string
	for _, stem := range grammarPaths(from.name, name) {
		for _, ext := range Extensions {
			path := r.host.Beside(from.file.Source.Name, stem+ext)
			g, err := r.read(path)
			switch {
			case errors.Is(err, fs.ErrNotExist), errors.Is(err, fs.ErrInvalid), g == from && g.name != name:
			case err != nil:
				r.host.Errorf(at, "cannot import %q: %v", path, err)
				return nil
			default:
				return g
			}
		}
		tried = append(tried, r.host.Beside(from.file.Source.Name, stem+".gram"))
	}
	r.host.Errorf(at, "cannot find the grammar %s; looked for %s (or .jsgf)", name, strings.Join(tried, ", "))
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

func (r *resolver) read(path string) (*grammar, error) {
	id := r.host.Identity(path)
	if g := r.grammars[id]; g != nil {
		return g, nil
	}
	f, err := r.host.Open(path)
	if err != nil {
		return nil, err
	}
	r.grammars[id] = parse(f, r.host)
	return r.grammars[id], nil
}
