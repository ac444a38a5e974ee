package lower

import "github.com/glrgen/glrgen/grammarlang"

func applyAtomic(a *arguments) {
	names := []grammarlang.Name{a.name()}
	for a.at(grammarlang.NameArg) {
		names = append(names, a.name())
	}
	if a.done() {
		a.l.atomic = append(a.l.atomic, names...)
	}
}

// markAtomic marks the rules that are declared atomic.
func (l *lowerer) markAtomic() {
	for _, name := range l.atomic {
		if s := l.resolveRule(name, "atomic"); s != nil {
			s.Atomic = true
		}
	}
}
