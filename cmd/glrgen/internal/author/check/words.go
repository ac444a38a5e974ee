package check

import (
	"regexp"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/table"
)

// deadFillers warns of a filler that holds a word to keep, and so is never skipped. The warning is
// at the filler, or at the word to keep if only that is the author's.
func (c *checker) deadFillers() {
	fillers := slices.Concat(c.declared("filler"), c.declared("skip"))
	// The author's declaration of a text replaces the library's.
	keeps := slices.DeleteFunc(c.declared("keep"), func(keep grammarlang.Arg) bool {
		return lowered.InLibrary(keep.From.Source) && slices.ContainsFunc(fillers, func(filler grammarlang.Arg) bool {
			return filler.Text == keep.Text && !lowered.InLibrary(filler.From.Source)
		})
	})
	for _, filler := range fillers {
		words := c.core.Vocabulary.Split(filler.Text)
		for _, keep := range keeps {
			at := filler.From
			if lowered.InLibrary(at.Source) {
				at = keep.From
			}
			overrides := lowered.InLibrary(filler.From.Source) && filler.Text == keep.Text
			if !overrides && !lowered.InLibrary(at.Source) && holdsRun(words, c.core.Vocabulary.Split(keep.Text)) {
				c.Warnings.Warnf(at, "%q is never skipped, because %q is a word to keep; remove one of them, or read %[1]q in a rule", filler.Text, keep.Text)
				break
			}
		}
	}
}

// declared returns the texts of the declarations that begin with a keyword.
func (c *checker) declared(keyword string) []grammarlang.Arg {
	return slices.DeleteFunc(c.argsOf(keyword), func(a grammarlang.Arg) bool { return a.Kind != grammarlang.StringArg })
}

// turnsOff reports whether some file declares a keyword with "off".
func (c *checker) turnsOff(keyword string) bool {
	return slices.ContainsFunc(c.argsOf(keyword), func(a grammarlang.Arg) bool { return a.Text == "off" })
}

func (c *checker) argsOf(keyword string) (args []grammarlang.Arg) {
	for _, file := range c.Syntax.Files {
		for _, decl := range file.Decls {
			if d, ok := decl.(*grammarlang.Directive); ok && d.Keyword.Text == keyword {
				args = append(args, d.Args...)
			}
		}
	}
	return args
}

func holdsRun(words, run []string) bool {
	for from := 0; len(run) > 0 && from+len(run) <= len(words); from++ {
		if slices.Equal(words[from:from+len(run)], run) {
			return true
		}
	}
	return false
}

var (
	// elided matches a text that ends in the first part of a word, as l' and jusqu' are, or that
	// begins with the last part of an English one.
	elided = regexp.MustCompile(`(?i)[\p{Latin}\p{Greek}\p{Cyrillic}]['’]$|^(['’](s|d|m|t|ll|re|ve)|n['’]t)( |$)`)
	// wholeWord matches the endings, as of kids' and goin', after which a space does follow.
	wholeWord = regexp.MustCompile(`(?i)(\pL\pLs|\pLin|\bpo|\bol)['’]$`)
)

// elisions warns of a literal that is only part of a token, since an apostrophe does not end a word.
func (c *checker) elisions() {
	if len(c.Language.Joins) > 0 || c.Language.Unspaced {
		return
	}
	warned := map[string]bool{}
	for r, rule := range c.Rules {
		for _, slot := range rule.RHS {
			text := slot.Spelling
			if info := &c.Symbols[slot.Symbol]; text == "" && info.Kind == table.Literal && !slot.Continued {
				text = info.Name
			}
			at := c.RuleAt[r]
			if c.Mode != table.Words || warned[text] || lowered.InLibrary(at.Source) || !elided.MatchString(text) || wholeWord.MatchString(text) {
				continue
			}
			warned[text] = true
			example := text + "eau"
			if !strings.HasSuffix(text, "'") && !strings.HasSuffix(text, "’") {
				example = "it" + text
			}
			c.Warnings.Warnf(at, "%q can never be a token where it touches a word, since %q is one token; join it to that word with ~, or write each whole word as one literal", text, example)
		}
	}
}
