package grammarlang

import (
	"strings"
	"testing"
)

var fcfgCases = []readCase{
	good("S -> NP[NUM=?n] VP[NUM = ?n, ] 'x'\nNP[+a,-b]->|VP[]", nltkHead+
		`S = <NP>{NUM:?n} <VP>{NUM:?n} 'x' -> {}; NP = ε -> {a:true,b:false} | <VP> -> {a:true,b:false}`),
	good(`S -> A[n=-3, s=x_1, t=True, q='a\'\n\d', r=r"\n", e='', f=[g=[]], c=x-2[+h], v=?c[]]`, nltkHead+
		`S = <A>{n:-3,s:'x_1',t:true,q:'a'`+"\n"+`\d',r:'\n',e:'',f:{g:{}},c:{_category:'x-2',h:true},v:{_category:?c}} -> {}`),
	good("S -> A/A\nA[+f]/?x -> B /?x", `mode(spaces); start(S {slash:false}); `+
		`S = <A>{slash:{_category:'A'}} -> {slash:false}; A = <B>{slash:{_category:?x}} -> {f:true,slash:{_category:?x}}`),
	good("%start S[a=1]\nS[slash=[]] -> A/B/C", `mode(spaces); start(S {a:1,_slash:false}); `+
		`S = <A>{_slash:{_category:'B',_slash:{_category:'C',_slash:false}}} -> {slash:{_slash:false},_slash:false}`),
	good("#\x00C\x009\x80\x008\"\xbc\xb3#\x00C\x009\xfa\x00\x00\xfa\x00\xa1\x00\x00\x01\x008", `mode(spaces)`),
	good("S[a=1]->[*type*=A]", `mode(spaces); start(S {a:1}); S = <A> -> {a:1}`),

	bad("S -> A[s=<\\x.f(x)>]\nS -> A[s=(?a + ?b)]\nS -> A[s={a}]\nS -> A[s=(1)]\nS -> A[s=[a, b]]", nltkHead+`S broken`,
		`1:10: lambda terms`, `2:10: tuples and concatenation`, `3:10: sets`, `4:10: tuples`, `5:11: a list of values is not supported`),
	bad("S -> A[s=(1)[]]\nS -> A[s->(1)]\nS -> ?x\nS -> A [+f]", nltkHead+`S broken`,
		`1:10: reentrance tags`, `2:9: reentrance tags`, `3:6: a category with no name`, `4:8: a category with no name`),
	bad("S -> A[+f, f=1]\nS -> A[f=]\nS -> A[+f +g]\nS -> A[f='\nS -> A/\nS -> A[", nltkHead+`S broken`,
		`1:12: this structure already has`, `2:10: expected the value`, `3:11: expected "," or "]"`,
		`4:10: this string has no closing`, `5:8: expected a category`, `6:8: expected the name of a feature`),
	bad("S -> A\nA[s=<x>] -> 'a'", nltkHead+`S = <A> -> {}; A broken`, `2:5: lambda terms`),
	bad("S -> A"+strings.Repeat("/A", 100_000), nltkHead+`S broken`, `1:406: features are nested more than 200 deep`),
}

func TestFCFG(t *testing.T) {
	checkCases(t, "g.fcfg", fcfgCases)
	for _, c := range fcfgCases {
		if f, ds := Parse("g.fcfg", []byte(c.input)); len(ds) == 0 {
			checkRoundTrip(t, f)
		}
	}
}

func TestUnsupportedPublishedFCFG(t *testing.T) {
	for _, name := range []string{"simple-sem.fcfg", "sql0.fcfg"} {
		_, ds := Load(dataPath(t, "grammars/"+name))
		if text := ds.String(); len(ds) == 0 || strings.Count(text, "not supported") != len(ds) {
			t.Errorf("%s:\n%s", name, text)
		}
	}
}
