package lower

import "github.com/glrgen/glrgen/internal/table"

// applySpeech reads `false_starts ;` or `guard_slots ;`. With off, it overrides an included file.
func applySpeech(a *arguments, setting *bool) {
	on := !a.accept("off")
	if a.done() && a.l.out.Mode == table.Text {
		a.l.ds.Errorf(a.directive.From, "%s needs words or spaces mode, and the grammar is in text mode", a.directive.Keyword.Text)
		return
	}
	set(a, setting, on)
}

func applyHesitation(a *arguments) {
	texts := a.texts()
	cost := a.optionalCost(table.FillerCost, anyCost)
	a.addPhrases(texts, phrase{role: table.Filler, cost: cost})
	a.addPhrases(texts, phrase{role: table.Hesitation})
}
