package grammarlang

import (
	"strings"
	"testing"
)

// yaccCases give each file as .glr, on one line and without the declarations that all have.
var yaccCases = []readCase{
	good("%%\ns: 'a' t | ;\nt: %empty | t '+'", `start s ; s = "a" t | ; t = | t "+" ;`),
	good("%start t\n%%\ns: 'a'\nt[x]: s[y] 'b' {}[z]\ns: 'c';; | 'd'\n%%\n{ ' \"", `start t ; s = "a" ; t = s "b" ; s = "c" | "d" ;`),
	good(`%token <n> NUM 300 "number" LE _("<=") , if-not 0x10 %% s.t: "number" "<=" LE if-not "+=" ;`,
		"start `s.t` ; `s.t` = \"NUM\" \"LE\" \"LE\" \"if-not\" \"+=\" ;"),
	good(`%left <op> "+" '-' UNUSED %precedence NEG %token PLUS "+" %% e: e PLUS e | '-' e {} %prec NEG | '-' %prec '!' {} ;`,
		"start e ; left \"PLUS\" \"-\" ; precedence NEG ; e = e \"PLUS\" e | \"-\" e [prec NEG] | \"-\" [prec `'!'`] ;"),
	good("%%\ns: { a } 'x' <int>{ b } { c } 'y' %?{ d } = { e } %dprec 1 %merge <f> ;", `start s ; s = () "x" () () "y" () ;`),
	good("%%\ns: 'a' { if x { f(\"}\\\"\", '}', '\\'', `}\n`, R\"(\"})\", 1'000) } /* } */ // it's }\n } | '}' ;", `start s ; s = "a" | "}" ;`),
	good("%{\nvar s = \"%}\" // %%\n%}\n%union u { int a; }\n%code requires { }\n%define api.value.type {std::map<int, int>}\n"+
		"%type <std::function<auto () -> int>> s\n%name_prefix=\"x\"\n%error s 'a' : \"no\"\n#line 3\n%%\n%token A ;\ns: A", `start s ; s = "A" ;`),
	good(`%% s: '\'' '\\' '\x41' '\102' '\u00e9' '"' ;`, `start s ; s = "'" "\\" "A" "B" "é" "\"" ;`),
	good("%no-default-prec %left '+' %% e: e '+' e | 'n'", "start e ; left \"+\" ; e = e \"+\" e [prec `no level`] | \"n\" ;"),
	good("%%\n/* A sentence. */\ns: 'a' ; // a\n", `start s ; /* A sentence. */ s = "a" ;`),

	bad(`%token a %% s: a 'a' '\n' "a b"`, `start s ; s = "a" "'a'" "\\n" "a\\x20b" ;`,
		`1:18: warning: in the input, the token 'a' is written 'a'`, `1:22: warning: in the input`, `1:27: warning: in the input`),
	bad("%% s: 'a' | error ';' | t 'b' ; t: error", `start s ; s = "a" ;`, `1:11: warning: this alternative and 1 more are dropped`),
	bad("%token END 0 %% s: END", `start s ; s = "END" ;`, `1:20: warning: END is the end of the input`),
	bad("%tokn A %define lr.type ielr %% s: ;", `start s ; s = ;`, `1:1: warning: %tokn is not a directive`, `1:9: warning: conflicts are settled`),

	bad("", "", `1:1: there is no "%%" line`),
	bad("%%", "", `1:1: there are no rules`),
	bad("s: 'a' %% s: ;", "", `1:1: expected a declaration`),
	bad("%% s: error", "", `1:4: the start rule s has no alternative`, `1:5: warning: this alternative is dropped`),
	bad("%token s %% s: t", "", `1:13: s is a token`, `1:16: t is not defined`),
	bad("%start t %% s: ;", "", `1:8: the start symbol t has no rules`),
	bad("%% s: 'a' {", "", `1:11: this "{" has no closing "}"`),
	bad("%{ %%", "", `1:1: this "%{" has no closing "%}"`),
	bad("%% s: 'a\n '' '\\q' <", "", `1:7: this quote is not closed`, `2:2: there is nothing`, `2:6: invalid escape`, `2:10: this "<" has no`),
	bad("%% 'a' s: 'a' %empty | * | %prec", "", `1:4: expected a rule`, `1:15: %empty stands`, `1:24: expected a name`, `1:33: expected a token after`),
}

func TestYacc(t *testing.T) {
	for _, c := range yaccCases {
		f, ds := Parse("g.y", []byte(c.input))
		if !matches(ds, "g.y:", c.errors) {
			t.Errorf("%q\n got %swant %q", c.input, ds, c.errors)
		}
		if ds.HasErrors() {
			continue
		}
		if got := strings.Join(strings.Fields(string(Print(f))), " "); got != "mode spaces ; conflicts yacc ; tolerance 0 ; "+c.tree {
			t.Errorf("%q\n got %s\nwant %s", c.input, got, c.tree)
		}
		checkRoundTrip(t, f)
	}
}

func TestYaccLimits(t *testing.T) {
	for text, want := range map[string]string{
		"%% s: " + strings.Repeat("*", 10_000):                      "after 500 such faults, the rest are not listed",
		strings.Repeat("%what ", 10_000) + "%% s: t":                "t is not defined",
		"%token " + strings.Repeat("A", 257) + ` "a" %% s: "a" "a"`: "the name of a token with an alias may have at most 256 bytes",
	} {
		if _, ds := Parse("g.y", []byte(text)); len(ds) == 0 || len(ds) > 502 || !strings.HasPrefix(ds[len(ds)-1].Message, want) {
			t.Errorf("%.20q gives %d diagnostics, want the last to be: %s", text, len(ds), want)
		}
	}
}

func FuzzYacc(f *testing.F) { fuzzReader(f, "g.y", yaccCases) }
