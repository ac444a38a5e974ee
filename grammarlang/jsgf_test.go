package grammarlang

import (
	"strings"
	"testing"
)

var jsgfCases = []readCase{
	good("#JSGF V1.0 UTF-8 en;\n/** doc */ grammar com.acme.g; // c\npublic <a> = x <b> | <g.b> <com.acme.g.b>; <b> = don't and/or;",
		`grammar g; start(a); a = 'x' <b> | <b> <b>; b = 'don't' 'and/or'`),
	good(`public <a> = [x] [x y] (x | y)* x+ [x]+ (x);`, `start(a); a = 'x'? ('x' 'y')? ('x' | 'y')* 'x'+ 'x'* 'x'`),
	good(`public <a-b> = "New York" "\"\\" "" public import;`, `start(a-b); a-b = 'New York' '"\' 'public' 'import'`),
	good(`public <a> = x; public <Start> = y;`, `start(Start2); Start2 = <a> | <Start>; a = 'x'; Start = 'y'`),
	good(`public <a> = /3/ x | /1f/ (/1e1/ y | /10/ z) | /0/ w;`, `start(a); a = 'x' $0.003 | ('y' $0.007 | 'z' $0.007) $0.014`),
	good(`public <a> = <NULL> x | <NULL>* | <VOID> y | z [<v>] <v>*; <v> = <w>+; <w> = (<VOID> | x <VOID>);`,
		`start(a); a = 'x' | ε | 'z'`),

	good(`public <a> = (x { X } y | (y | z) {a\}b} | w | <NULL> {N});`,
		`start(a); a = 'x' 'y' -> 'X' | ('y' | 'z') -> 'a}b' | 'w' | ε -> 'N'`),
	good(`public <a> = x {X} {Y} [z {Z}];`, `start(a); a = tag:('x' -> 'X') tag:(ε -> 'Y') (tag:('z' -> 'Z'))?`),
	good(`public <a> = <b>+ {A} <c>; <b> = <d>; <c> = c; <d> = d {D};`,
		`start(a); a = b:<b>+ tag:(ε -> 'A') <c>; b = d:<d>; c = 'c'; d = 'd' -> 'D'`),
	good(`public <a> = x | <b> <VOID>; <b> = b {B};`, `start(a); a = 'x'; b = 'b' -> 'B'`),
	good(`public <a> = [<VOID>] {A}; public <b> = b;`, `start(Start); Start = a:<a> | <b>; a = ε -> 'A'; b = 'b'`),

	bad("public <a> = x\n<b> = (y;\n<c> = | z; <d> = <e>", `start(a); a = 'x'; b broken; c broken; d = <e>; e broken`,
		`1:15: missing ";" before the next rule`, `2:9: expected ")", found ";"`, `3:7: expected a word`,
		`3:18: <e> is neither defined nor imported`, `3:21: missing ";" before the end`),
	bad(`<a> = x;`, `a = 'x'`, `1:1: the grammar has no public rule`),
	bad(`public <a> = <VOID>;`, ``, `1:8: no public rule can ever match`),
	bad(`public <a> = /1/ x | y;`, `start(a); a = 'x' | 'y'`, `1:22: this alternative needs a weight`),
	bad(`public <a> = /-1/ x;`, `start(a); a broken`, `1:14: expected a weight of zero or more`),
	bad(`public <a> = x {X}*;`, `start(a); a broken`, `1:19: "*" cannot follow a tag`),
	bad(`public <a> = x {X;`, `start(a); a broken`, `1:16: this tag has no closing`),
	bad(`public <a> = <b c>;`, `start(a); a broken`, `1:14: expected a rule name`),
	bad(`public <a> = x; <a> = y; <NULL> = z; <g.b> = w; c = d;`, `start(a); a = 'x'`,
		`1:17: <a> is already defined at g.gram:1:8`, `1:26: <NULL> is built in`, `1:38: cannot define <g.b>`, `1:49: expected a rule`),
	bad("#JSGF V1.0\nimport <b>; import <c.*>; public <a> = <d>;", `start(a); a = <d>; d broken`,
		`1:11: missing ";" after the #JSGF header`, `2:8: expected <grammar.rule>`, `2:20: cannot import the grammar c`),
	bad("public <a> = "+strings.Repeat("[", 1000), `start(a); a broken`, `1:213: brackets are nested`),
}

func TestJSGF(t *testing.T) { checkCases(t, "g.gram", jsgfCases) }

func TestJSGFImports(t *testing.T) {
	checkLoads(t, []loadCase{
		{"private names do not clash", []string{
			"m.gram", `grammar m; import <p.*>; public <a> = <b> <x>; <x> = mine;`,
			"p.jsgf", `grammar p; public <b> = <x>; public <unused> = u; <x> = theirs;`,
		}, `grammar m; start(a); a = <b> <x>; x = 'mine'; b = <p_x>; p_x = 'theirs'`, nil},
		{"by package path, and qualified without an import", []string{
			"com/acme/m.gram", `grammar com.acme.m; import <org.p.b>; public <a> = <p.b> <com.acme.q.b>;`,
			"org/p.gram", `grammar org.p; public <b> = p;`,
			"com/acme/q.gram", `grammar com.acme.q; public <b> = q;`,
		}, `grammar m; start(a); a = <b> <q_b>; b = 'p'; q_b = 'q'`, nil},
		{"grammars may import each other", []string{
			"m.gram", `grammar m; import <x.y.p.b>; public <a> = m [<b>];`,
			"p.gram", `grammar x.y.p; import <m.a>; public <b> = p <a>;`,
		}, `grammar m; start(a); a = 'm' <b>?; b = 'p' <a>`, nil},
		{"included from .glr", []string{
			"m.glr", `include "p.gram" ; x = b ;`,
			"p.gram", `grammar p; public <b> = <x>; public <c> = c; <x> = p;`,
		}, `include('p.gram'); x = <b> ++ grammar p; b = <p_x>; c = 'c'; p_x = 'p'`, nil},
		{"ambiguous", []string{
			"m.gram", `import <p.*>; import <q.*>; public <a> = <b>;`,
			"p.gram", `grammar p; public <b> = p;`,
			"q.gram", `grammar q; public <b> = q;`,
		}, `start(a); a = <b>; b broken`, []string{`m.gram:1:42: <b> is imported from more than one grammar; write <p.b> or <q.b>`}},
		{"bad imports", []string{
			"m.gram", "import <p.x>;\nimport <p.y>;\nimport <a.b.*>;\npublic <a> = <x>;",
			"p.gram", `grammar p; <x> = p;`,
		}, `start(a); a = <x>; x broken`, []string{
			`m.gram:1:8: <x> is private`, `m.gram:2:8: p.gram has no rule <y>`,
			`m.gram:3:8: cannot find the grammar a.b; looked for a/b.gram, a.b.gram, b.gram`,
		}},
	})
}
