package home

import (
	"fmt"

	"github.com/glrgen/glrgen/runtime"
)

func Example() {
	rooms := runtime.NewList("Snug", "boot room")
	for _, said := range []string{"um turn the uh snug lights off", "don't turn off the lights", "i read by the hall lamp on"} {
		res, err := Parse(said, runtime.WithList("rooms", rooms))
		if err != nil {
			fmt.Println("not understood")
			continue
		}
		fmt.Println(res.Value().Action, res.Value().Room)
	}
	// Output:
	// off [Snug]
	// not understood
	// not understood
}
