package emit

import (
	"testing"

	"github.com/glrgen/glrgen/gen/internal/lower"
	"github.com/glrgen/glrgen/grammarlang"
)

func TestMeaningTypes(t *testing.T) {
	const (
		frames = `frame A { x: E }; frame B { x: E*, Frame: number }; type E = "e"; A: A = x:"e"; B: B = "b";`
		plain  = "A { X E }; B { X []E Frame *float64 }; E"
		group  = "; T { Frame TFrame X []E Frame2 *float64 }; TFrame"
	)
	for _, c := range [][2]string{
		// Features.
		{`S = A{n: ?n} -> { m: ?n, k: ?k }; A = "a" -> { n: 1 };`, "*SValue; SValue { M *float64 K runtime.Value }"},
		{`S = a:A{k: true, o: {p: "p"}}; A = "a" -> { n: 1 };`, "*SValue; SValue { A *AValue }; AValue { K *bool O *OValue N *float64 }; OValue { P string }"},
		{`S = a:A{x: 1}; A = "a" -> { x: ?v, y: ?v };`, "*SValue; SValue { A *AValue }; AValue { X *float64 Y *float64 }"},
		{`S = A{n: ?n} b:B{n: ?n} -> b; A = "a" -> { n: 1 }; B = "b" -> {};`, "*BValue; BValue { N *float64 }"},
		{`S = A{n: ?n} -> { n: { s: ?n } } | "s" -> { n: {} }; A = S;`, "*SValue; SValue { N *NValue }; NValue { S *NValue }"},

		// Frames.
		{`S = "a" A;` + frames, "*A; " + plain},
		{`S = A | B;` + frames + `type T = A | B;`, "*T; " + plain + group},
		{`S: T = A;` + frames + `type T = A | B;`, "*T; " + plain + group},
		{`S = all:(A | B)+ -> all;` + frames + `type T = A | B;`, "[]*T; " + plain + group},
		{`S = A b:B;` + frames, "*SValue; " + plain + "; SValue { B *B X E }"},
		{`S: T = "a";` + frames + `type T = A;`, "*A; " + plain + "; T = A"},
		{`S: Result = "a"; frame Result { r: Result, n: SNode }; frame SNode {};`, "*ResultType; ResultType { R *ResultType N *SNodeType }; SNodeType {}"},
		{`S = s:F; F: SValue = "a"; frame SValue {};`, "*S2Value; SValue {}; S2Value { S *SValue }"},
	} {
		file, _ := grammarlang.Parse("g.glr", []byte(c[0]))
		g, ds := lower.Lower(&grammarlang.Grammar{Files: []*grammarlang.File{file}}, 0)
		if g == nil {
			t.Fatal(c[0], ds)
		}
		const pattern = `Value\(\) (.*) \{|type ([A-QS-Z]\w*|ResultType) (?:struct ?(\{[^}]*\})|string|(= \w+))`
		if got := outline(source(t, complete(t, g.Grammar), Options{}), pattern); got != c[1] {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}
