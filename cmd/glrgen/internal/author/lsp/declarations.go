package lsp

// A form says which of a declaration's arguments are the names of rules and tokens.
type form struct {
	names   bool // any are
	defines int  // how many of the first it defines
	role    role // of those, unless they are tokens
	// introduces says that a name need not be defined elsewhere, and spells that it may be a rewrite's.
	introduces, spells bool
	words              []string // those that are words of the declaration itself
}

func naming(words ...string) form { return form{names: true, words: words} }

// declarations has every keyword that can begin a declaration.
var declarations = map[string]form{
	"token": {defines: 1}, "piece": {defines: 1, role: piece}, "wildcard": {defines: 1}, "indentation": {defines: 2}, "rewrite": {defines: 1, role: rewrite},
	"newline": {names: true, defines: 1, words: []string{"after", "outside", "unless"}},

	"start": naming(), "left": level, "right": level, "nonassoc": level, "precedence": level,
	"atomic": naming(), "hidden": naming(), "dependent": naming(), "contextual": naming(), "brackets": naming(),
	"reserved": naming("from"), "region": naming("only", "also"), "describe": naming("as"),
	"fragment": naming("cost"), "insert": naming("cost"),
	"spelling": spelling, "drop": spelling,

	"test": {}, "frame": {}, "type": {}, "include": {}, "model": {}, "mode": {}, "ignore": {}, "comment": {},
	"caseless": {}, "decimal": {}, "conflicts": {}, "skip": {}, "filler": {}, "keep": {}, "correction": {},
	"hesitation": {}, "marker": {}, "false_starts": {}, "guard_slots": {}, "confuse": {}, "split": {}, "repeats": {},
	"slope": {}, "typos": {}, "recover": {}, "tolerance": {}, "min_margin": {}, "recogniser": {}, "strategy": {},
	"beam": {}, "max_gap": {}, "max_cost": {}, "max_states": {}, "max_token_states": {},
	"language": {}, "unspaced": {}, "prefer": {}, "negation": {},
}

var (
	level    = form{names: true, introduces: true}
	spelling = form{names: true, spells: true, words: []string{"as", "before", "after", "guess", "cost", "called", "escaped"}}
)
