package lower

import "github.com/glrgen/glrgen/grammarlang"

// names reads one name or more.
func (a *arguments) names() []grammarlang.Name {
	names := []grammarlang.Name{a.name()}
	for a.at(grammarlang.NameArg) {
		names = append(names, a.name())
	}
	return names
}

func applyAtomic(a *arguments) {
	if names := a.names(); a.done() {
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
