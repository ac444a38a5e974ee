//go:build unix

package main

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/glrgen/glrgen/runtime"
)

const (
	pairs    = `S = S S | "a" ;`
	fives    = `S = S S S S S | S S S | S S | "a" ;`
	mirror   = `S = "a" S "a" | "b" S "b" | "a" | "b" | ;`
	notes    = `include "glrgen:spoken" ; wildcard text ; S = C+ ; C = "note" what:text | "tell" who:text "that" what:text | "stop" ;`
	commands = `fragment C ; S = C+ ; C = "turn" ("on" | "off") "the"? ("kitchen" | "hall") "lights" ;`

	jsonTokens   = `{ } [ ] , : "a" 1 true`
	brokenTokens = `{ } [ ] , : "a" 1 true 'b' None x`
	calcTokens   = `1 2 + - * ^ ( )`
	goTokens     = `func if for x y 1 ( ) { } [ ] , ; := = + . return type struct "s"`
	homeWords    = "turn on off the kitchen lights dim to red in please five bright make room um"
	flightWords  = "show me flights from boston to denver on monday morning the cheapest fare and at five pm"
	dateWords    = "i can do monday tuesday morning next week at two pm is good how about the third of may"
	foodWords    = "cheap thai food in the north part of town chep fod nort adrss phone number"
	noteWords    = "note tell that stop milk bob um the"
	atisWords    = "show me flights from boston to denver on monday morning the cheapest fare and at five"
	alveyWords   = "he helped the abbot in abbey and with that who she is to help"
	talkWords    = "move to the checkpoint one two and attack platoon at north of then halt"
)

func example(name string) string { return filepath.Join("..", "examples", name, name+".glr") }
func nltk(name string) string    { return filepath.Join(os.Getenv("GLRGEN_DATA"), "grammars", name) }

func repeat(text string, n int) func() string {
	return func() string { return strings.Repeat(text, n) }
}

// around puts a text that is said n times between two others.
func around(before, text string, n int, after string) func() string {
	return func() string { return before + strings.Repeat(text, n) + after }
}

func nested(open, middle, shut string, depth int) func() string {
	return func() string { return strings.Repeat(open, depth) + middle + strings.Repeat(shut, depth) }
}

func random(words string, n int) func() string { return randomLines(words, n, 1) }

func randomLines(words string, n, lines int) func() string {
	return func() string {
		rng, list := rand.New(rand.NewPCG(3, 4)), strings.Fields(words)
		var b strings.Builder
		for range lines {
			for range n {
				b.WriteString(list[rng.IntN(len(list))] + " ")
			}
			b.WriteString("\n")
		}
		return b.String()
	}
}

func cases() []hardCase {
	const (
		own                            runtime.Strategy = ""
		strict, skip, edit                              = runtime.Strict, runtime.Skip, runtime.Edit
		islands, repair, fewestPhrases                  = runtime.Islands, runtime.Repair, runtime.Phrases
	)
	json, calc, golang, jsonrepair := example("json"), example("calc"), example("golang"), example("jsonrepair")
	home, flights, scheduling := example("home"), example("flights"), example("scheduling")
	atis, alvey := nltk("atis.cfg"), nltk("alvey.fcfg")
	return []hardCase{
		{"pairs-300", pairs, own, count, repeat("a ", 300)},
		{"pairs-370", pairs, own, count, repeat("a ", 370)},
		{"pairs-450", pairs, own, count, repeat("a ", 450)},
		{"pairs-2k", pairs, own, parse, repeat("a ", 2000)},
		{"pairs-500k", pairs, own, parse, repeat("a ", 500_000)},
		{"pairs-best", pairs, own, nextBest, repeat("a ", 300)},
		{"pairs-phrases", pairs, fewestPhrases, parse, repeat("a ", 400)},
		{"pairs-phrases-200", pairs, fewestPhrases, parse, repeat("a ", 200)},
		{"pairs-find", pairs, own, find, repeat("a ", 100_000)},
		{"fives-edit", fives, edit, nextBest, random("a a b", 300)},
		{"mirror-5k", mirror, own, parse, random("a b", 5000)},
		{"mirror-clean", mirror, strict, parse, repeat("a ", 4001)},
		{"json-2k", json, own, parse, random(jsonTokens, 2000)},
		{"json-edit-600", json, edit, nextBest, random(jsonTokens, 600)},
		{"json-edit-5k", json, edit, parse, random(jsonTokens, 5000)},
		{"json-400k", json, own, parse, random(jsonTokens, 400_000)},
		{"json-islands", json, islands, parse, random(jsonTokens, 400_000)},
		{"json-open", json, own, parse, around("", "[", 1_000_000, "]")},
		{"json-open-edit", json, edit, parse, repeat("[", 1_000_000)},
		{"json-deep", json, own, count, nested("[", "1", "]", 500_000)},
		{"json-long-best", json, own, nextBest, around("[", "1,", 100_000, "1]")},
		{"json-phrases", json, fewestPhrases, parse, random(jsonTokens, 300_000)},
		{"calc-3k", calc, own, parse, random(calcTokens, 3000)},
		{"calc-edit-500k", calc, edit, parse, random(calcTokens, 500_000)},
		{"golang-300", golang, own, parse, random(goTokens, 300)},
		{"golang-skip-3k", golang, skip, parse, random(goTokens+" package", 3000)},
		{"golang-300k", golang, own, parse, random(goTokens, 300_000)},
		{"jsonrepair-3k", jsonrepair, own, parse, random(brokenTokens, 3000)},
		{"jsonrepair-350k", jsonrepair, own, parse, random(brokenTokens, 350_000)},
		{"jsonrepair-open", jsonrepair, own, parse, repeat("[", 1_000_000)},
		{"jsonrepair-10m", jsonrepair, own, parse, around("[", "a b ", 2_500_000, "")},
		{"jsonrepair-open-10m", jsonrepair, own, parse, repeat("[", 10_000_000)},
		{"jsonrepair-keys-10m", jsonrepair, own, parse, around("{", "a:1 ", 2_500_000, "")},
		{"home-100", home, own, nextBest, random(homeWords, 100)},
		{"home-edit-300", home, edit, parse, random(homeWords, 300)},
		{"home-5k", home, own, parse, random(homeWords, 5000)},
		{"home-200k", home, own, parse, random(homeWords, 200_000)},
		{"home-nbest", home, own, nBest, randomLines(homeWords, 40, 10)},
		{"home-lattice", home, own, wordLattice, random(homeWords, 2000)},
		{"home-find", home, own, find, random(homeWords, 200_000)},
		{"home-phrases", home, fewestPhrases, parse, random(homeWords, 20_000)},
		{"flights-200", flights, own, nextBest, random(flightWords, 200)},
		{"flights-5k", flights, own, parse, random(flightWords, 5000)},
		{"flights-200k", flights, own, parse, random(flightWords, 200_000)},
		{"flights-nbest", flights, own, nBest, randomLines(flightWords, 60, 20)},
		{"typos-200k", example("restaurants"), own, parse, random(foodWords, 200_000)},
		{"scheduling-200", scheduling, own, parse, random(dateWords, 200)},
		{"scheduling-200k", scheduling, own, parse, random(dateWords, 200_000)},
		{"notes-1k", notes, own, parse, random(noteWords, 1000)},
		{"notes-200k", notes, own, parse, random(noteWords, 200_000)},
		{"notes-fillers", notes, strict, parse, repeat("um ", 5000)},
		{"notes-clean-200k", notes, own, parse, around("note ", "milk ", 200_000, "")},
		{"commands-clean-250k", commands, own, parse, repeat("turn on the hall lights ", 50_000)},
		{"commands-clean-1m", commands, strict, parse, repeat("turn on the hall lights ", 200_000)},
		{"atis-60", atis, own, count, random(atisWords, 60)},
		{"atis-edit-2k", atis, edit, parse, random(atisWords, 2000)},
		{"atis-100k", atis, own, parse, random(atisWords, 100_000)},
		{"alvey-100", alvey, own, parse, random(alveyWords, 100)},
		{"alvey-phrases", alvey, fewestPhrases, parse, random(alveyWords, 3000)},
		{"commandtalk-1k", nltk("commandtalk.cfg"), own, parse, random(talkWords, 1000)},
	}
}
