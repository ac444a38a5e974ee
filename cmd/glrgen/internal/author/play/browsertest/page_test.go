package browsertest

import (
	"strconv"
	"strings"
	"testing"

	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"
)

const paper = root + "/examples/paper"

func TestParsesAndSwitches(t *testing.T) {
	b := open(t, paper, "paper.glr")
	b.shows("#marked del", "det")
	b.shows("#verdict .badge", "Good|Optimal")
	b.shows("#tree .phrase", "S|NP|VP|NP|NP|PP|NP")
	b.shows("#costs div", "skips1|total1")

	b.press("#parses :checked", kb.ArrowDown)
	b.shows("#verdict .badge", "Not good|Parse 2")
	b.mentions("#verdict", "the tolerance is")

	b.press("#strategies :checked", kb.ArrowRight)
	b.shows("#verdict .badge", "No parse")
	b.shows("#marked mark", "det")
	b.shows("#expected code", `"p"|end of input`)

	b.click("#strategies label:has([value=edit])")
	b.click("#samples .reject")
	b.shows("#marked ins", "NP")

	b.click("#strategies label:has([value=skip])")
	b.enter("né n 日本 v n")
	b.shows("#marked del", "né|日|本")
	b.press("#beam", "0")
	b.shows("#verdict .badge", "No parse")

	b.press("#beam", kb.Backspace)
	b.enter("det n v det n p det n p det n")
	b.shows("#verdict .badge", "Good|Optimal")
	b.do(chromedp.EmulateViewport(360, 700))
	b.await("document.documentElement.scrollWidth <= 360", "true", equal)
}

// The stages are the paper's figures, though the states have other numbers.
func TestStepper(t *testing.T) {
	b := open(t, paper, "paper.glr")
	b.mentions("#caption", "Reduce to")
	b.press("#stage", kb.Home)
	for _, stage := range []struct {
		caption          string
		nodes            int
		active, reducing string
	}{
		{"The initial stack", 1, "", ""},
		{"Shift “det” from 1 active node", 2, "det", ""},
		{"Shift “n” from 1 active node and 1 inactive node", 4, "n|n", "r2|r3"},
		{"Reduce to NP", 5, "NP", ""},
		{"Shift “v” from 1 active node", 6, "v", ""},
		{"Shift “n” from 1 active node and 2 inactive nodes", 8, "n|n", "r3|r2"},
		{"Reduce to NP, VP, S", 12, "", ""},
		{"Shift “det” from 2 inactive nodes", 13, "det", ""},
	} {
		b.await(textOf("#caption"), stage.caption, strings.HasSuffix)
		b.await(`document.querySelectorAll("#stack .node").length`, strconv.Itoa(stage.nodes), equal)
		b.shows("#stack .active .symbol", stage.active)
		if stage.reducing != "" {
			b.shows("#stack .action", stage.reducing)
		}
		b.press("#forward", kb.Enter)
	}
	b.press("#stage", kb.Home+kb.ArrowRight)
	b.shows("#state code", `NP = "det" • "n"`)
	b.press("#stack .node.chosen", kb.ArrowLeft)
	b.shows("#state h3", "State 0")
}

func TestMarkupStaysText(t *testing.T) {
	const literal, stray = "<img/src=x/onerror=console.log(1)>", "</textarea><script>console.log(2)</script>"
	dir := t.TempDir()
	grammar := `mode spaces ; S = word:"` + literal + `" "<u>" ; test "` + literal + ` <u>" -> skips ;`
	save(t, dir, "g.glr", grammar)
	b := open(t, dir, "g.glr")
	noElements := func() {
		b.Helper()
		b.await(`document.querySelectorAll("main img, main script, main u").length`, "0", equal)
	}
	b.shows("#samples button", literal+" <u>")
	b.enter(literal + " " + stray + " <u>")
	b.shows("#marked del", stray)
	b.mentions("#value", literal)
	b.mentions("#tree", "<u>")
	b.mentions("#stack", "</textarea>")
	b.mentions("#state", "S •")
	noElements()

	b.enter("<u>")
	b.shows("#expected code", `"`+literal+`"`)
	save(t, dir, "g.glr", grammar+"\nT = <u>"+stray+" ;")
	b.mentions("#problems pre", "<u></textarea>")
	noElements()
}

func TestReload(t *testing.T) {
	dir := t.TempDir()
	save(t, dir, "g.glr", `include "words.glr" ; S = "go" to:(Word | @rooms) ;`)
	save(t, dir, "words.glr", `Word = "up" ;`)
	save(t, dir, "rooms.txt", "hall\n")
	b := open(t, dir, "g.glr", "--list", "rooms=rooms.txt")
	b.enter("go down")
	b.shows("#expected code", `"up"|@rooms`)

	save(t, dir, "words.glr", `Word = "up" | "down" ;`)
	b.shows("#value .string", `"down"`)

	save(t, dir, "words.glr", `Word = "up" | Donw ;`)
	b.shows("#problems .problem:not(.warning) code", "words.glr:1:15")
	b.mentions("#problems pre", `Word = "up" | Donw ;`)
	b.mentions("#status", "last good")
	b.enter("go on down")
	b.shows("#marked del", "on")

	save(t, dir, "words.glr", `Word = "up" ;`)
	save(t, dir, "rooms.txt", "on down\tcellar\n")
	b.shows("#value .string", `"cellar"`)
	b.shows("#problems", "")
}

// The stack is drawn last, so it appears only if the page could show what came before it.
func TestEveryStrategy(t *testing.T) {
	b := open(t, paper, "paper.glr")
	b.mentions("#caption", "Reduce to")
	names, err := chromedp.Run(b.ctx, chromedp.Evaluate[[]string](`[...document.getElementsByName("strategy")].map(e => e.value)`))
	if err != nil || len(names) == 0 {
		t.Fatalf("the strategies are %q: %v", names, err)
	}
	for _, name := range names {
		b.click("#strategies label:has([value=" + name + "])")
		for _, sentence := range []string{"x", "p n det n v v n"} {
			b.enter(sentence)
			b.await(textOf("#stack .heading")+`.replaceAll("|", " ").trim()`, sentence, equal)
		}
	}
}

func TestSubstitution(t *testing.T) {
	dir := t.TempDir()
	save(t, dir, "g.glr", `S = "turn" action:("on" | "off") "the lights" ; confuse "delights" -> "the lights" cost 0.4 ;`)
	b := open(t, dir, "g.glr")
	b.enter("turn off delights")
	b.shows("#marked .substituted > *", "delights|the lights")
	b.shows("#tree .substituted", "the|lights")
	b.shows("#costs div", "substitutions0.4|total0.4")
	b.shows("#stack .heading.substitute", "the")
}
