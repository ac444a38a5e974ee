package lower

import (
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/glrgen/glrgen/grammarlang"
)

// A mark «text» stands just before the place of a diagnostic that holds the text. That of a
// warning begins with "?". Files after the first begin with a line "-- name".
var diagnosticTests = []string{
	`«has no rules»`,
	`A = «Rooom is not defined; did you mean Room?»Rooom «write "on" for»on; Room = "r";`,
	`A = "a"; «already defined at g.glr:1:1»A = «B is not»B; token «as a rule»A = /a/;`,
	`start «did you mean Top?»top; Top = "a";`,
	`start «n is a token»n; A = n; token n = /1/;`,
	`«start rule A can never match»A = "a" A;`,
	`A = "a" | B; «?B can never match»B = B "b"; «?rule C is not used»C = "c"; token «?token n is not used»n = /1/;`,
	`A = «?A can be nothing but itself»A | A A | "a" | ;`,
	`A = "a" «?what A repeats here can be empty»("b"?)+;`,
	`A = «holds no token»"" «holds no token»" " [cost «negative»-1] | "a" [cost «too large»5000];`,
	`A = room:"a" -> { a: «did you mean room?»rom, «already has the key»a: «did you mean number?»nubmer(«put x: before»x) };`,
	`A = x:(y:"a") -> «no label y»y; test "a" -> «cannot use a label»a;`,

	`A = "a"«a literal has no»{} n«a token has no»{} @l{a: «a list's feature is»?x} w«a wildcard has no»{} | ()«a group with no label»{}; token n = /1/; wildcard w;`,
	`A = x:A{a: «cannot use a label»x, b: «holds only»[1], c: {d: «holds only»null}} | "a" -> 1 + {k: «in arithmetic»?v} | "b" -> text(«in a function»?v);`,
	`A = «?B has a pattern here»B{n: 1}; B = "b";`,
	`A = «?asks B for the feature nmu, which no rule gives; did you mean num?»B{nmu: 1, case: 1}; B = "b" -> { num: 1 };`,
	`A = B{n: ?n} x:(B{n: «??n here is not the ?n outside»?n} B{n: ?n}) | ("a" x:(B{n: «?is not the»?n}))* y:(B{n: «?is not the»?n}); B = "b" -> { n: 1 };`,
	`A = B{n: ?n} (B{n: ?n} -> { n: ?n }){n: ?n} | x:(B{n: ?n} -> ?n) y:(B{n: ?n} -> ?n) | B{n: ?n} ("a" | B{n: ?n}); B = "b" -> { n: 1 };`,
	`A = "a"; test "a" -> { n: «cannot use a variable»?n }; model «expected a file name»m;`,
	`A = A{n: 1} -> { n: 2 } | B -> { n: 1 }; B = «?B can be nothing but itself»B | "b";`,
	`A: «did you mean Time?»Timee = "a"; frame Time { h: «no frame or type hour»hour, «already has the slot»h: text, «cannot be named»frame: text };`,
	`A: «must be a frame»E = B; B: «must be a frame»text = "b"; type E = "a" | «already has this member»"a"; type G = "g" | «not both»F; type «built-in»text = "t";`,
	`A = "a"; frame F {}; type «already a frame or a type»F = "f"; type T = F | U; type U = «member of itself»T | «only frames»number;`,

	`A = "a"; dependent «did you mean A?»a; dependent«expected a name or a pattern»; dependent A {g: «holds only»[1]}; dependent {} «expected ";"»A;`,
	`A = n; token n = /1/; dependent «n is a token»n;`,
	`A = "a" -> «any takes a list»any("x") | "b" -> «any takes a list»any([]) | "c" -> [«any takes a list»any([1, 2])];`,
	`A = "a" -> any([«no label x»x, 1]); test "a" -> «any takes a list»any([1]);`,
	`A = "a" -> «more than 256 readings»{a: any([1, 2, 3, 4, 5, 6, 7]), b: any([1, 2, 3, 4, 5, 6, 7]), c: any([1, 2, 3, 4, 5, 6, 7])};`,

	`A = "a"; «did you mean filler? Its form is: filler "um"»filer "um"; «needs "="»Rule "b";`,
	`A = "a"; filler «expected text in quotes; the form is: filler»um; keep "a" «expected ";"»cost 1; skip "a"«expected "cost"»;`,
	`A = "a"; mode «words, spaces or text»word; beam «whole number»1.5; typos «from 0 to 2»3; insert cost «above zero»0;`,
	`A = n w; token n «expected "="»/1/; wildcard w «"cost" or ";"»any;`,
	`A = "a"; beam 1; beam 1; «beam is already set differently»beam 2; keep "No"; filler «how to skip "no"»"no";`,
	`A = "a"; «ignore needs text mode»ignore / /; filler «?always free to skip»","; split «?there are none»"." «single tokens»"a b";`,
	`A = «?also matches without its "/"»"/ban" | «?without its "#"»"c#" | "a.m." | "twenty-one" | "'em" | "why?" | "@" "@me";`,
	`A = B | «?the value of this alternative is lost»C | D | c:C | "d" C; B = x:"b"; C = "c" -> "help"; D = "d" -> null;`,
	`include "glrgen:english"; A = Number _Unit «_Tens is not defined»_Tens; _Unit = "u";`,
	`mode text; «typos needs words»typos 1; A = «@l needs words»@l;`,
	`fragment «can be empty»A; A = "a"?;`,
	`fragment «U is not defined»U; A = "a";`,

	`A = a b c; token a = «empty text»/x*/; token b = «no text at all»/[^\x00-\x{10FFFF}]/; token c = «bad pattern»/(/;`,
	`A = a b; token a = «"0pm" is read as "0" "pm"»/[0-9]+pm/; token b = «"0:0" is read as»/\d:\d/;`,
	`A = a b; token a = «?"ß" is read as "ss"»/ß/; token b = /[A-Z]\d+|\d+\.\d+/;`,
	`mode spaces; A = a; token a = «one whole word»/a b/;`,
	`mode text; A = s «it is ignored»"\n"; token «is ignored, such as " "»s = / +/; ignore /\s+/;`,
	`mode text; max_token_states 50; A = a; token «max_token_states 100 ;»a = /[ab]*a[ab]{8}/;`,

	`A = t; token t = /{a}/; piece «holds itself»a = /x{b}/; piece b = /{a}/; piece «already defined»b = /y/;`,
	`A = t; token t = «?did you mean digit?»/x|{digt}/; piece digit = /1/; piece open = «bad pattern»/(/; piece p «expected "="»/1/;`,
	`mode text; A = t; token t = /{d}/; piece a = /xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx/;
	piece b = /{a}{a}{a}{a}{a}{a}{a}{a}{a}{a}/; piece c = /{b}{b}{b}{b}{b}{b}{b}{b}{b}{b}/;
	piece d = «longer than 65536 bytes»/{c}{c}{c}{c}{c}{c}{c}{c}{c}{c}/;`,
	`A = "a" n; token n = /[a-z]/; reserved «single tokens»"a b"; reserved "a" from «A is a rule»A «m is not defined»m;`,
	`mode text; A = "a" n; token «is reserved, such as "a"»n = /a/; reserved;`,
	`A = "a"; «caseless needs text mode»caseless; «contextual needs text»contextual "a"; «newline needs text»newline "a";`,
	`mode text; A = i d; indentation «where lines end»i d; contextual«expected a literal or the name»;`,
	`mode text; A = "a"; newline ";" outside "("«a closing bracket»; ignore nested «another closes»"'" "'";`,
	`mode text; A = "a"; newline ";" after «A is a rule»A; «already set differently»newline "a"; region "("«expected a literal»;`,
	`mode text; A = "a"; region "(" ")"; «already set differently»region "(" "]"; region "<" ">" only «t is not defined»t;`,
	`A = "a"; B = "b"; start A B «already a start rule»A;`,
	`A = "a"; start A «B is not defined»B;`,

	`left "+"; left "*" «already has a level»"+"; right neg; E = «not all on one precedence level»E op:("+" | "*") E | "-" E [prec «did you mean neg?»nge] | "n";`,
	`left "+"; E = «not all on one»E ("+" | "-") E | "n";`,
	`left "+"; left "*" «?no rule uses it»"/"; E = E ("+" | "*") E [prec "+"] | "n" ("+" | "*") "n";`,

	"mode words; include \"a.glr\"; A = B;\n-- a.glr\n«this file is in text mode»mode text; B = \"b\";",
	"include \"a.glr\"; include \"b.glr\"; beam 1; A = B;\n-- a.glr\nbeam 2; max_gap 1; B = \"b\"; C = \"c\";\n-- b.glr\nbeam 3; «set it in the main file»max_gap 2;",
	"include \"a.cfg\"; A = S;\n-- a.cfg\nS -> 'a' | T\nT -> «?U is not defined»U | U 'b'",
}

var mark = regexp.MustCompile(`«(.*?)»`)

func TestDiagnostics(t *testing.T) {
	type expected struct {
		file, text string
		offset     int
	}
	for _, c := range diagnosticTests {
		files := fstest.MapFS{}
		var want []expected
		for part := range strings.SplitSeq("g.glr\n"+c, "\n-- ") {
			name, text, _ := strings.Cut(part, "\n")
			for m := mark.FindStringSubmatchIndex(text); m != nil; m = mark.FindStringSubmatchIndex(text) {
				want = append(want, expected{name, text[m[2]:m[3]], m[0]})
				text = text[:m[0]] + text[m[1]:]
			}
			files[name] = &fstest.MapFile{Data: []byte(text)}
		}
		g, ds := grammarlang.LoadFS(files, "g.glr")
		if len(ds) > 0 {
			t.Fatal(ds)
		}
		plain, ds := compile(g)
		if (plain == nil) != ds.HasErrors() {
			t.Errorf("%s: a result must come exactly when there is no error", c)
		}
		for _, d := range ds {
			i := slices.IndexFunc(want, func(e expected) bool {
				text, warning := strings.CutPrefix(e.text, "?")
				return e.file == d.Pos.Source.Name && e.offset == d.Pos.Offset && warning == d.Warning && strings.Contains(d.Message, text)
			})
			if i < 0 {
				t.Errorf("unexpected %v", d)
			} else {
				want = slices.Delete(want, i, i+1)
			}
		}
		if len(want) > 0 {
			t.Errorf("%s: missing %v", c, want)
		}
	}
}

func TestBrokenRuleCausesNoMessage(t *testing.T) {
	file, ds := grammarlang.Parse("g.glr", []byte("A = B;\nB = ( C ;\nC = \"c\";"))
	if !ds.HasErrors() {
		t.Fatal("no syntax error")
	}
	if g, ds := Lower(&grammarlang.Grammar{Files: []*grammarlang.File{file}}, 0); g != nil || len(ds) > 0 {
		t.Errorf("got %v, %v", g, ds)
	}
}
