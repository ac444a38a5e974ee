package emit

import (
	"slices"
	"strconv"
	"strings"

	"github.com/dave/jennifer/jen"

	"github.com/glrgen/glrgen/internal/table"
	"github.com/glrgen/glrgen/internal/table/describe"
)

const (
	// packedLine keeps lines within what editors and line scanners take, and the pieces of a
	// string few enough for the compiler to join quickly.
	packedLine = 4000
	// wideRow is the most characters in a row with a label beside it. Gofmt aligns such labels, so
	// one wide row would push those of its whole section out of sight.
	wideRow = 60
	// maxLabel is in characters.
	maxLabel = 160
)

// lines is a composite literal that adds no commas, so that a comment can follow an element's own.
func lines(fill func(*jen.Group)) *jen.Statement {
	return jen.CustomFunc(jen.Options{Open: "{", Close: "}", Multi: true}, fill)
}

func (e *emitter) writeTables() {
	tables := e.declare(e.private("Tables"), "")
	parser := e.declare(e.private("Parser"), "")
	e.doc("%s reads the tables when it is first used.", parser)
	args := []jen.Code{jen.Op("&").Id(tables)}
	if e.grammar.HasPatterns() {
		args = append(args, jen.Qual(runtimePath+"/feature", "Extension").Call())
	}
	if e.grammar.Settings.NeedsSpeech() {
		args = append(args, jen.Qual(runtimePath+"/speech", "Extension").Call())
	}
	if e.grammar.HasSpellings() {
		args = append(args, jen.Qual(runtimePath+"/spelling", "Extension").Call())
	}
	if e.grammar.Mistakes.Recover {
		args = append(args, jen.Qual(runtimePath+"/recovery", "Extension").Call())
	}
	if pkg, ok := map[table.Strategy]string{table.Repairing: "repair", table.FewestPhrases: "chart"}[e.grammar.Settings.Strategy]; ok {
		args = append(args, jen.Qual(runtimePath+"/"+pkg, "Extension").Call())
	}
	constructor := "NewParserWithoutModel"
	if e.grammar.Model.Heads > 0 {
		constructor = "NewParser"
	}
	e.file.Var().Id(parser).Op("=").Add(rt(constructor)).Call(args...)

	e.doc("%s is the compiled grammar. Above each section are the names of its columns,\n"+
		"in which \"n x\" is a count and then that many x. A text is an index of Strings.", tables)
	e.file.Var().Id(tables).Op("=").Add(rt("Tables"), lines(func(g *jen.Group) {
		writeFields(g, e.grammar.Grammar)
		if len(e.Others) == 0 {
			return
		}
		g.Id("Others").Op(":").Index().Op("*").Add(rt("Tables"), lines(func(g *jen.Group) {
			for _, other := range e.Others {
				g.Add(lines(func(g *jen.Group) {
					g.Id("Start").Op(":").Lit(startName(other)).Op(",")
					writeFields(g, other)
				})).Op(",")
			}
		})).Op(",")
	}))
}

// writeFields writes those of a runtime.Tables.
func writeFields(g *jen.Group, grammar *table.Grammar) {
	stored, labels := table.Encode(grammar), describe.New(grammar)
	g.Id("Version").Op(":").Add(rt("TablesVersion" + strconv.Itoa(table.Version))).Op(",")
	g.Id("Strings").Op(":").Index().String().Add(lines(func(g *jen.Group) {
		for i, s := range stored.Strings {
			g.Lit(i).Op(":").Lit(s).Op(",")
		}
	})).Op(",")
	g.Id("Sections").Op(":").Index().Add(rt("Section"), lines(func(g *jen.Group) {
		for _, s := range stored.Sections {
			if legend := stored.Legend(s.Name); legend != "" {
				g.Add(comment(legend))
			}
			g.Values(jen.Id("Name").Op(":").Lit(s.Name), contents(labels, s)).Op(",")
		}
	})).Op(",")
}

func contents(labels *describe.Describer, s table.Section) jen.Code {
	if s.Packed != "" {
		code, text := jen.Id("Packed").Op(":").Lit(""), s.Packed
		for ; text != ""; text = text[min(packedLine, len(text)):] {
			code.Op("+").Line().Lit(text[:min(packedLine, len(text))])
		}
		return code
	}
	rows := make([]string, len(s.Rows))
	for i, row := range s.Rows {
		numbers := make([]string, len(row))
		for j, n := range row {
			numbers[j] = strconv.FormatInt(n, 10)
		}
		rows[i] = "{" + strings.Join(numbers, ", ") + "},"
	}
	wide := slices.ContainsFunc(rows, func(row string) bool { return len(row) > wideRow })
	return jen.Id("Rows").Op(":").Index().Index().Int64().Add(lines(func(g *jen.Group) {
		for i, row := range rows {
			switch label := labels.Label(s.Name, i); {
			case len(rows) == 1 && label == "":
				g.Op(row)
			case wide:
				g.Add(rowComment(i, label))
				g.Op(row)
			default:
				g.Op(row).Add(rowComment(i, label))
			}
		}
	}))
}

func rowComment(row int, label string) jen.Code {
	if runes := []rune(label); len(runes) > maxLabel {
		label = string(runes[:maxLabel]) + "..."
	}
	if label != "" {
		label = ": " + label
	}
	return comment(strconv.Itoa(row) + label)
}
