package runtime

import (
	"fmt"
	"strings"
)

// StartAt parses the input as another of the rules that the grammar's start declaration lists.
func StartAt(rule string) Option { return Option{func(o *options) { o.start = rule }} }

// A variant is a parser of the same grammar that some options call for.
type variant struct {
	start string // "" for the first
	scans bool   // the caller does
}

// vary makes the request again, of the variant that its options call for.
func (p *Parser) vary(r *request, opts []Option) error {
	other, err := p.variant(variant{r.start, r.lexemes != nil})
	if err != nil {
		return err
	}
	if err := other.configure(r, opts); err != nil {
		return err
	}
	if r.lexemes != nil {
		r.input.Tokens, err = other.kinds.read(r.core.Lexicon, r.input.Text, r.lexemes)
		r.lexemes = nil
	}
	return err
}

func (p *Parser) variant(v variant) (*Parser, error) {
	if other, ok := p.variants.Load(v); ok {
		return other.(*Parser), nil
	}
	tables, err := p.tablesOf(v.start)
	if err != nil || tables == p.tables && !v.scans {
		return p, err
	}
	other, _ := p.variants.LoadOrStore(v, &Parser{tables: tables, extensions: p.extensions, scans: v.scans})
	return other.(*Parser), nil
}

func (p *Parser) tablesOf(start string) (*Tables, error) {
	g := p.core.Grammar
	names := []string{g.Symbols[g.Start()].Name}
	if start == "" || start == names[0] {
		return p.tables, nil
	}
	for _, t := range p.tables.Others {
		if t.Start == start {
			return t, nil
		}
		names = append(names, t.Start)
	}
	return nil, fmt.Errorf("%q is not a start rule; the grammar has only: start %s ;", start, strings.Join(names, " "))
}
