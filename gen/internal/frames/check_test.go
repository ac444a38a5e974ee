package frames

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/glrgen/glrgen/gen/internal/lower"
	"github.com/glrgen/glrgen/grammarlang"
)

const declarations = `
	frame Respond { type: Polarity, when: When*, at: Time, note: text, sure: bool } ;
	frame Time { hour: number, note: text } ;
	frame That {} ;
	type When = Time | That ;
	type Polarity = "no" | "yes" | "of course" ;
	token n = /[0-9]+/ ;
	wildcard words ;
	T: Time = h:n -> { hour: number(h) } ;
	That: That = "that" ;`

// A mark «text» stands before the alternative of a diagnostic that holds the text.
var checkTests = []string{
	// What is allowed.
	`S: Respond = type:"no" when:T* note:words? | type:"Of  Course"? -> { type: "of course", sure: true } | "hm" ;`,
	`S: Respond = type:P type:"of course" ; P = "no" | "yes" | "of" ("course") | "nope" -> "no" ;`,
	`S: Respond = at:T at:T | at:(hour:("one" -> 1)) | -> { at: { hour: 1 }, type: null } ;`,
	`S: Respond = when:W+ ; W = "at" T | "um"* That "too"? ;`,
	`S: When = T | "just" That | x:T -> x ;`,
	`S: Respond = R "and" R ; R: Respond = type:"no" | when:T ;`,
	`S: Respond = when:R{num: "sg"} ; R: Time = "x" -> { num: "sg" } ;`,
	`S: Respond = A{p: ?p} -> { type: ?p } ; A = "a" -> { p: "no" } ;`,
	`S: Time = t:T -> t + { note: "x" } ;`,
	`left "+"; S: Time = S "+" S | note:"x" ;`,

	// Slots.
	`S: Respond = "a" | «no slot typ; did you mean type?»typ:"no" | «its slots are type, when, at, note, sure»x:"b"? ;`,
	`S: Respond = «no slot hour (from T at g.glr:»T ;`,
	`S: Respond = at:A ; A = «Time has no slot huor»"a" -> { huor: 1 } ;`,

	// Fillers.
	`S: Time = «a text; convert it with number»hour:n | «note of Time has the type text, but this alternative can give it a number»"a" -> { note: 1 } ;`,
	`S: Respond = «the frame That»at:That | «the type When»at:W | «true or false»"a" -> { note: true } | «the frame Time»note:T ; W: When = T ;`,
	`S: Respond = «an object that is no frame (from A»when:A | «a list»"a" -> { when: [[]] } ; A = T That ;`,
	`S: When = «no frame»T+ | «no frame»"a" | «a text»"b" -> "b" | «the frame Respond»R ; R: Respond = "r" ;`,
	`S: Time = «the frame That»x:That -> x | «a number»"a" -> 1 ;`,

	// Enums.
	`S: Respond = «"yess"; did you mean "yes"?»"a" -> { type: "yess" } | «its members are "no", "yes", "of course"»type:"Maybe" ;`,
	`S: Respond = «whatever text words matches»type:words | «text n matches (from A»type:A | «@l matches»type:@l ; A = "no" n ;`,
	`S: Respond = «"no no"»type:A | «endlessly»type:B | «give it ""»type:C ; A = "no" "no"? ; B = "no"+ ; C = "no"? ;`,
	`S: Respond = «a computed text»x:"no" -> { type: x + x } | «any text»T{note: ?n} -> { type: ?n } ;`,
	`S: Respond = «"si" (from A»A{p: ?p} -> { type: ?p } ; A = "a" -> { p: "si" } ;`,

	// Patterns.
	`S = «did you mean "yes"?»R{type: "yse"} | «slot hour, of type number»R{at: {hour: "1"}} | R{type: "no"} ; R: Respond = "r" ;`,
	`S = «the frame "Date", where there can be only That, Time»W{frame: "Date"} | W{frame: "That"} | «only Time»R{at: {frame: "That"}} ; W: When = T | That ; R: Respond = "r" ;`,
	`S = «?p fills a slot that is empty with whatever it holds: the slot type of Respond has the type Polarity, but this alternative can give it "si"»r:R{type: ?p} A{p: ?p} | r:R{type: ?p} s:R{type: ?p} ; R: Respond = "r" ; A = "a" -> { p: "si" } ;`,
}

var mark = regexp.MustCompile(`«(.*?)»`)

func TestCheck(t *testing.T) {
	type expected struct {
		text   string
		offset int
	}
	for _, c := range checkTests {
		text, want := c, []expected(nil)
		for m := mark.FindStringSubmatchIndex(text); m != nil; m = mark.FindStringSubmatchIndex(text) {
			want, text = append(want, expected{text[m[2]:m[3]], m[0]}), text[:m[0]]+text[m[1]:]
		}
		file, ds := grammarlang.Parse("g.glr", []byte(text+declarations))
		g, more := lower.Lower(&grammarlang.Grammar{Files: []*grammarlang.File{file}}, 0)
		if g == nil || ds != nil {
			t.Fatal(c, ds, more)
		}
		for _, d := range Check(g) {
			i := slices.IndexFunc(want, func(e expected) bool { return e.offset == d.Pos.Offset && strings.Contains(d.Message, e.text) })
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
