package corpus

import (
	"regexp"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/glrgen/glrgen/cmd/glrgen/internal/yamlfile"
)

// This file finds the examples in Rasa's YAML.

var yamlKey = regexp.MustCompile(`^["']?nlu["']?\s*:`)

func isRasaYAML(lines []string) bool { return slices.ContainsFunc(lines, yamlKey.MatchString) }

func readRasaYAML(lines []string) ([]example, error) {
	roots, fault := yamlfile.Parse(strings.Join(lines, "\n"))
	if fault != nil {
		return nil, faultAt(fault.Line, "%v", fault)
	}
	var file rasaFile
	for _, root := range roots {
		for _, blocks := range valuesOf(root, "nlu") {
			if blocks.Kind != yaml.SequenceNode {
				return nil, notRasa(blocks, `"nlu" holds a list, as in "- intent: book"`)
			}
			for _, block := range blocks.Content {
				if err := file.addBlock(block); err != nil {
					return nil, err
				}
			}
		}
	}
	return file.finish()
}

func notRasa(n *yaml.Node, reason string) error {
	return faultAt(n.Line, "this is not Rasa's YAML: %s", reason)
}

// valuesOf returns what a mapping holds under a key, which files that were joined have more than once.
// If it has nothing there, the mappings that "<<" merges in are tried.
func valuesOf(mapping *yaml.Node, key string) (values []*yaml.Node) {
	var merged []*yaml.Node
	for i := 0; mapping.Kind == yaml.MappingNode && i < len(mapping.Content); i += 2 {
		switch k, v := mapping.Content[i], mapping.Content[i+1]; {
		case k.Tag == "!!merge" && v.Kind == yaml.SequenceNode:
			merged = append(merged, v.Content...)
		case k.Tag == "!!merge":
			merged = append(merged, v)
		case k.Value == key && (v.Value != "" || !yamlfile.IsNull(v)):
			values = append(values, v)
		}
	}
	for ; values == nil && len(merged) > 0; merged = merged[1:] {
		values = valuesOf(merged[0], key)
	}
	return values
}

// addBlock takes one item of "nlu".
func (f *rasaFile) addBlock(block *yaml.Node) error {
	lists := valuesOf(block, "examples")
	for _, kind := range [...]string{"intent", "synonym", "regex", "lookup"} {
		names := valuesOf(block, kind)
		switch {
		case names == nil:
			continue
		case len(names) > 1 || names[0].Kind != yaml.ScalarNode:
			return notRasa(names[len(names)-1], `an item has one name, as in "- `+kind+`: book"`)
		case kind == "regex" || kind == "lookup":
			return nil
		}
		for _, list := range lists {
			if err := f.addExamples(kind, strings.TrimSpace(names[0].Value), list); err != nil {
				return err
			}
		}
		return nil
	}
	if lists != nil {
		return notRasa(block, "these examples are of no intent, synonym, regex or lookup")
	}
	return nil
}

// addExamples takes one text with an item a line, or a list of texts or of objects with a text.
func (f *rasaFile) addExamples(kind, name string, examples *yaml.Node) error {
	if examples.Kind == yaml.ScalarNode {
		return f.addLines(kind, name, examples)
	}
	for _, item := range examples.Content {
		texts := []*yaml.Node{item}
		if item.Kind != yaml.ScalarNode {
			texts = valuesOf(item, "text")
		}
		if examples.Kind != yaml.SequenceNode || len(texts) != 1 || texts[0].Kind != yaml.ScalarNode {
			return faultAt(item.Line, "an example is a text, or an object with a text")
		}
		if err := f.add(kind, name, texts[0].Value, item.Line); err != nil {
			return err
		}
	}
	return nil
}

func (f *rasaFile) addLines(kind, name string, text *yaml.Node) error {
	first := text.Line
	if text.Style&(yaml.LiteralStyle|yaml.FoldedStyle) != 0 {
		first++
	}
	if text.Style&yaml.FoldedStyle != 0 && strings.Contains(text.Value, " - ") {
		return faultAt(text.Line, `">" joins the examples into one line; write "examples: |"`)
	}
	for i, line := range strings.Split(text.Value, "\n") {
		if item := listItem.FindStringSubmatch(line); item != nil {
			if err := f.add(kind, name, item[1], first+i); err != nil {
				return err
			}
		} else if !IsBlank(line) && !strings.HasPrefix(strings.TrimSpace(line), "#") {
			return faultAt(first+i, wantItem)
		}
	}
	return nil
}
