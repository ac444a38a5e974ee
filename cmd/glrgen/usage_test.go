package main

import (
	"strings"
	"testing"
)

func TestEveryCommandHasAnExample(t *testing.T) {
	for _, command := range newApp(new(console)).Model.Children {
		if !strings.Contains(command.Detail, "Example") {
			t.Errorf("the help of %s has no example", command.Name)
		}
	}
}
