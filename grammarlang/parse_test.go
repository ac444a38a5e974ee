package grammarlang

import (
	"strings"
	"testing"

	"github.com/glrgen/glrgen/grammarlang/internal/chars"
)

var glrCases = []readCase{
	good(``, ``),
	good("grammar home\nA = B \"c d\" | ;", `grammar home; A = <B> 'c d' | ε`),
	good(`grammar home ; A = ;`, `grammar home; A = ε`),
	good(`grammar = test ; test = token ; token = cost ;`, `grammar = <test>; test = <token>; token = <cost>`),
	good(`A = x:B? (C | | D)* @e+ % "," y:F* % (G | H) ;`, `A = x:<B>? (<C> | ε | <D>)* @e+%',' y:<F>*%(<G> | <H>)`),
	good("`S/NP` = größe 2nd `1` `a b`:c \"\\u00e9\\\"\" ;", `S/NP = <größe> <2nd> <1> a b:<c> 'é"'`),
	good(`A = "-" A [prec neg] [cost 0.5] | [cost -1e-2] | A [prec "+"] -> 1 ;`, `A = '-' <A> $0.5 ^neg | ε $-0.01 | <A> ^'+' -> 1`),
	good(`A = -> 1 + 2 * 3 * 4 - -5 | -> (a + b) * number(c) | -> a-1 ;`,
		`A = ε -> ((1+((2*3)*4))--5) | ε -> ((<a>+<b>)*number(<c>)) | ε -> (<a>-1)`),
	good("A = -> { a: [], \"b c\": [true, null, `null`,], d: {}, } ;", `A = ε -> {a:[],b c:[true,null,<null>],d:{}}`),
	good(`A = (B -> "b" | C -> c)* D -> a - (b - c) ;`, `A = (<B> -> 'b' | <C> -> <c>)* <D> -> (<a>-(<b>-<c>))`),
	good("/* a */ A // b\n= /* ; */ \"//\" ; // c", `A = '//'`),
	good(`token n = /[0-9]+\/;/ ; slope ; confuse "a" -> "b" cost -0.4 ;`,
		`token(n !=! /[0-9]+\/;/); slope(); confuse('a' !->! 'b' cost #-0.4)`),
	good(`test "a" ; test "b" -> reject ; test "c" skips ;`, `test 'a'; test 'b' reject; test 'c' skips()`),
	good(`test "a" -> { x: 1 } tree "(S a)" skips "um" "uh" ;`, `test 'a' -> {x:1} tree '(S a)' skips('um' 'uh')`),
	good("test \"a\" -> tree \"t\" ; test \"a\" -> `reject` ;", `test 'a' tree 't'; test 'a' -> <reject>`),
	good(`frame F { type: T, "a b": F*, } ; frame G {} ; type T = F | G ; type E = "a" ; R: F = | a ;`,
		`frame F{type:T,a b:F*}; frame G{}; type T(F G); type E('a'); R:F = ε | <a>`),
	good(`grammar: frame = type ; type = frame ; frame: type = ; test: T = ;`, `grammar:frame = <type>; type = <frame>; frame:type = ε; test:T = ε`),
	good(`S = x:A{n: ?n, a: {b: 1}}? (B -> {}){}* C?D -> ?n ;`, `S = x:<A>{n:?n,a:{b:1}}? (<B> -> {}){}* <C>? <D> -> ?n`),

	bad("A = a\nB: F = b ;", `A = <a>; B:F = <b>`, `1:6: missing ";" before the rule B`),
	bad(`frame F { a } ; type T = ; type ;`, `type F(); type T()`,
		`1:13: unexpected "}"; a frame is written`, `1:26: unexpected ";"; a type is written`, `1:33: unexpected ";"`),
	bad(`A = B{n: ?} ; C = B{n} ; D = B*{} ; E = B{} , ;`, `A broken; C broken; D broken; E broken`,
		`1:11: expected the name of a variable`, `1:22: expected ":" after the key n`, `1:32: unexpected "{"`, `1:45: expected a name`),
	bad("A = \"a\"\nB = \"b\"", `A = 'a'; B = 'b'`,
		`1:8: missing ";" before the rule B`, `2:8: missing ";" before the end of the file`),
	bad("slope\nA = n\ntoken n = /x/ ;", `slope(); A = <n>; token(n !=! /x/)`,
		`1:6: missing ";" before the rule A`, `2:6: missing ";" before the token n`),
	bad("A = ( a ;\nB = b ) \nC = c ;", `A broken; B broken; C = <c>`,
		`1:5: this "(" has no closing ")"`, `2:7: this ")" closes nothing`, `2:8: missing ";"`),
	bad("A = \"a ;\nB = b ;", `A broken; B = <b>`, `1:5: this string has no closing quote`),
	bad(`A = "a\d" ;`, `A broken`, `1:7: invalid escape`),
	bad(`A = 'a' | “b” ;`, `A broken`, `1:5: a string is written in straight`, `1:11: a string is written`),
	bad(`é = a ^ b ;`, `é broken`, `1:7: unexpected character '^'`),
	bad("# note\nA = ; /* x", `A = ε`, `1:1: a comment begins with "//"`, `2:7: this comment has no closing`),
	bad("A = `` ; B = `b ;", `A broken; B broken`, `1:5: a name cannot be empty`, `1:14: this name has no closing`),
	bad(`token n = /x ;`, `n broken`, `1:11: this pattern has no closing`),
	bad(`token n = /[/]/ ;`, `n broken`, `1:14: the pattern ended`, `1:15: this pattern has no closing`),
	bad(`a ::= b ; B "x" | "y" ;`, `a broken; B broken`, `1:1: a rule needs "="`, `1:17: a rule needs "="`),
	bad(`A = a ; | b ; ;`, `A = <a>`, `1:9: "|" cannot begin`, `1:15: stray ";"`),
	bad(`A = [b] ;`, `A broken`, `1:6: expected "cost", "prec" or "as"`),
	bad(`A = {b} ;`, `A broken`, `1:5: unexpected "{"`),
	bad(`A = /b/ ;`, `A broken`, `1:5: a pattern cannot stand in a rule`),
	bad(`A = 3 ;`, `A broken`, `1:5: a number to match is written in quotes`),
	bad("A = b 3\n  c ;", `A broken`, `1:7: a number to match is written in quotes`),
	bad(`A = b % "," ;`, `A broken`, `1:7: "%" gives the separator`),
	bad(`A = b+? ;`, `A broken`, `1:7: an item takes one of`),
	bad(`A = b* % ;`, `A broken`, `1:10: expected a separator after "%", found ";"`),
	bad(`A = x: | b ;`, `A broken`, `1:8: expected a name, a string, a list or a group after the label x`),
	bad(`A = @"b" ;`, `A broken`, `1:6: expected the name of a list after "@", found the string "b"`),
	bad(`A = a, b ;`, `A broken`, `1:6: expected a name, a string, a group, "|" or ";", found ","`),
	bad("A = a,\nB = b ;", `A broken; B = <b>`, `1:6: expected a name`, `1:7: missing ";" before the rule B`),
	bad(`A = a [cost = 1] ;`, `A broken`, `1:13: expected a number after "cost"`),
	bad(`A = a [cost 1e999] ;`, `A broken`, `1:13: this number is too large`),
	bad(`A = a [cost 1] b ;`, `A broken`, `1:16: expected "->", "|" or ";"`),
	bad(`A = a [cost 1] [cost 2] ;`, `A = <a> $1`, `1:16: this alternative already has a [cost ...]`),
	bad(`A = a -> 1 [cost 1] ;`, `A broken`, `1:12: [cost ...], [prec ...] and [as ...] go before "->"`),
	bad(`A = a [as] ;`, `A broken`, `1:10: expected a name for the alternative after "as"`),
	bad("A = a ->\nB = ;", `A broken; B = ε`, `1:9: expected a value after "->", found the rule B`),
	bad(`A = a -> { k = 1 } ;`, `A broken`, `1:14: expected ":" after the key k, found "="`),
	bad(`A = a -> { k: 1 j: 2 } ;`, `A broken`, `1:17: expected "," or "}", found the label j`),
	bad(`A = a -> [1,,] ;`, `A broken`, `1:13: expected a value after ","`),
	bad(`A = a -> b c ;`, `A broken`, `1:12: expected "|" or ";" after the value`),
	bad(`filler "a", "b" ;`, ``, `1:11: expected a name, a string, a number, a pattern or ";"`),
	bad(`test a ;`, ``, `1:6: expected the input in double quotes`),
	bad(`test "a" reject ;`, ``, `1:10: expected "->", "tree", "skips" or ";"`),
	bad(`test "a" -> ;`, `test 'a'`, `1:10: expected a value or "reject"`),
	bad(`test "a" -> reject skips ;`, `test 'a' reject skips()`, `1:13: a test that expects "reject"`),
	bad("grammar\nA = ;", `A = ε`, `1:1: expected a name after "grammar"`),
	bad(`A = ; grammar g ;`, `A = ε`, `1:7: "grammar NAME" must come first`),
}

func TestParse(t *testing.T) { checkCases(t, "g.glr", glrCases) }

func TestLimits(t *testing.T) {
	nested := func(n int) string { return strings.Repeat("(", n) + "<a>" + strings.Repeat(")", n) }
	checkCases(t, "g.glr", []readCase{
		good("A = "+strings.NewReplacer("<", "", ">", "").Replace(nested(chars.MaxNesting))+";", "A = "+nested(chars.MaxNesting)),
		bad("A = "+strings.Repeat("(", 100_000), `A broken`, `1:205: brackets are nested more than 200 deep`),
		bad("A = -> "+strings.Repeat("[", chars.MaxNesting)+"|;", `A broken`, `1:208: expected a value`),
		bad("A = -> 1"+strings.Repeat("+1", maxOperands)+";", `A = ε -> 1`, `1:8: this value has more than`),
		bad(string(make([]byte, maxFileSize+1)), ``, `1:1: cannot read the grammar: it is larger than the limit of 64 MB`),
	})
}

func TestSpans(t *testing.T) {
	const text = `A = x:B* % "," [cost 1] -> f(x) + 2 | /* none */ | (C) ; `
	f, _ := Parse("g.glr", []byte(text))
	rule := f.Decls[0].(*Rule)
	alt := rule.Alts[0]
	for want, node := range map[string]interface {
		Pos() Pos
		End() Pos
	}{
		strings.TrimSpace(text):           rule,
		`x:B* % "," [cost 1] -> f(x) + 2`: alt,
		`x:B* % ","`:                      alt.Items[0],
		`1`:                               alt.Cost,
		`f(x) + 2`:                        alt.Value,
		``:                                rule.Alts[1],
		`(C)`:                             rule.Alts[2].Items[0].Term,
	} {
		if got := text[node.Pos().Offset:node.End().Offset]; got != want {
			t.Errorf("span of %T is %q, want %q", node, got, want)
		}
	}
}
