package convert_test

import (
	"fmt"
	"path/filepath"
	"testing"
	"testing/fstest"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/convert"
	"github.com/glrgen/glrgen/cmd/glrgen/internal/author/sample"
	"github.com/glrgen/glrgen/gen"
	"github.com/glrgen/glrgen/golden/testkit"
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/runtime"
)

func TestSmallGrammars(t *testing.T) {
	files := fstest.MapFS{}
	for name, text := range map[string]string{
		"empty.cfg":    "%start S\nA -> 'a' |\nS -> A S 'b' | 'x' | S S | Missing 'y'\n",
		"names.cfg":    "test -> NP/N start \"it's\" | 'say \"' \nNP/N -> '\\' | '//' # a comment\nstart -> 'A' | 'a'\n",
		"weights.pcfg": "S -> S S [0.25] | A [0.7] | 'b' [0.05]\nA -> 'a' [0.9] | 'b' [0.1]\n",
		"agree.fcfg": "S -> NP[NUM=?n] VP[NUM=?n]\nNP[NUM=sg, +def] -> 'it'\nNP[NUM=pl] -> 'they' | NP 'and' NP\n" +
			"VP[NUM=sg] -> 'runs'\nVP[NUM=pl] -> 'run'\nVP -> 'ran'\n",
		"tags.gram": "#JSGF V1.0;\ngrammar tags;\nimport <rooms.*>;\npublic <turn> = turn <power> [the] <room>+ [now {NOW}];\n" +
			"public <stop> = /3/ stop | /1/ halt <NULL> | /1/ never <VOID>;\n<power> = on {ON} | off {OFF};\n",
		"rooms.gram": "#JSGF V1.0;\ngrammar rooms;\npublic <room> = hall {H} | \"living room\" {L} | <power>;\n<power> = shed;\n",
	} {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	for name := range files {
		t.Run(name, func(t *testing.T) {
			g, diagnostics := grammarlang.LoadFS(files, name)
			compare(t, g, diagnostics, nil)
		})
	}
}

func TestPublicGrammars(t *testing.T) {
	for path, sentences := range map[string]string{
		"jsgf/goforward.gram": "", "jsgf/polite.gram": "", "jsgf/test.gram": "", "jsgf/weights.gram": "",
		"grammars/spanish1.pcfg": "", "grammars/feat0.fcfg": "", "grammars/feat1.fcfg": "",
		"grammars/atis.cfg":        "grammars/atis_sentences.txt",
		"grammars/commandtalk.cfg": "grammars/commandtalk_sentences.txt",
	} {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			var texts []string
			if sentences != "" {
				if testing.Short() {
					t.Skip("a large grammar")
				}
				for _, s := range testkit.Sentences(t, sentences)[:6] {
					texts = append(texts, s.Text)
				}
			}
			g, diagnostics := grammarlang.Load(testkit.Data(t, path))
			compare(t, g, diagnostics, texts)
		})
	}
}

// compare parses by a grammar and by its conversion. With no texts it samples some, and adds a stray word to half.
func compare(t *testing.T, g *grammarlang.Grammar, diagnostics grammarlang.Diagnostics, texts []string) {
	t.Helper()
	compiled, more := gen.Compile(g)
	diagnostics = append(diagnostics, more...)
	if diagnostics.HasErrors() {
		t.Fatal(diagnostics)
	}
	text, diagnostics := convert.ToGLR(g.Files[0])
	if diagnostics.HasErrors() {
		t.Fatal(diagnostics)
	}
	source := compiled.Parser()
	imported := testkit.Parser(t, string(text))
	if texts == nil {
		v := sample.NewVocabulary(compiled.Internal().Grammar, nil)
		sampler := sample.NewSampler(v, 1)
		for i := range 40 {
			tokens, _ := sampler.Sentence(i % 7)
			texts = append(texts, v.Join(tokens), v.Join(append(tokens, sample.Pick(sampler.Rand, v.Tokens).Text)))
		}
	}
	parsed := 0
	for _, text := range texts {
		want, ok := outcome(t, source, text)
		if got, _ := outcome(t, imported, text); got != want {
			t.Errorf("%q:\nsource:   %s\nimported: %s", text, want, got)
		} else if ok {
			parsed++
		}
	}
	if parsed == 0 {
		t.Error("nothing had a parse, so nothing was compared")
	}
}

func outcome(t *testing.T, p *runtime.Parser, text string) (_ string, parsed bool) {
	res, err := p.Parse(t.Context(), text)
	if res == nil {
		return err.Error(), false
	}
	count, countErr := res.Count(t.Context())
	return fmt.Sprintln(res.Root(), res.Value(), res.Cost(), err, count, countErr), true
}
