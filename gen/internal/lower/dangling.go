package lower

import "slices"

// A rule dangles if another begins with all of it and goes on, as `"if" E S "else" S` does with
// `"if" E S`. If the else binds tighter, the short rule is banned from the right edge of whatever
// stands before that else. Its own longer form takes the else instead, so no sentence is lost.

// A place is one slot of a rule.
type place struct {
	*rule
	slot int
}

// danglers holds what can follow each rule that dangles, and the places where such a thing follows.
type danglers struct {
	extensions map[*rule][]lead
	places     map[place]bool
}

func (x *restrictor) findDanglers(all []operation) danglers {
	d := danglers{map[*rule][]lead{}, map[place]bool{}}
	extend := func(short *rule, at place) {
		d.extensions[short] = append(d.extensions[short], x.leads(at.rhs[at.slot+1])...)
		d.places[at] = true
	}
	bySymbols := map[string][]*rule{}
	for _, op := range all {
		if op.closing == nil {
			continue
		}
		var k key
		for _, s := range op.rhs {
			k = k.number(int64(s.id))
		}
		bySymbols[string(k)] = append(bySymbols[string(k)], op.rule)
		if last := op.rhs[len(op.rhs)-1]; last.isHelper() && op.rhs[0].isTerminal() {
			for i := range last.rules { // a repetition, as of elif, goes on by itself
				if r := &last.rules[i]; len(r.rhs) > 1 && r.rhs[0].symbol == last.symbol {
					extend(op.rule, place{r, 0})
				}
			}
		}
	}
	for _, s := range x.symbols {
		for i := range s.rules {
			var k key
			r := &s.rules[i]
			for slot := range max(0, len(r.rhs)-1) {
				k = k.number(int64(r.rhs[slot].id))
				for _, short := range bySymbols[string(k)] {
					extend(short, place{r, slot})
				}
			}
		}
	}
	return d
}

// dangles reports whether p could end the child at a place, but could also take what follows that child.
func (x *restrictor) dangles(p operation, at place) bool {
	if !x.danglers.places[at] || at.rhs[at.slot].isTerminal() || !x.edge(x.rightEdges, at.rhs[at.slot].symbol, lastSlot).has(p.lhs) {
		return false
	}
	cannotTake := func(l lead) bool { return !slices.Contains(x.danglers.extensions[p.rule], l) }
	return !slices.ContainsFunc(x.leads(at.rhs[at.slot+1]), cannotTake)
}
