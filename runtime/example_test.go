package runtime_test

import (
	"context"
	"errors"
	"fmt"

	"github.com/glrgen/glrgen/examples/home"
	"github.com/glrgen/glrgen/examples/json"
	"github.com/glrgen/glrgen/examples/paper"
	"github.com/glrgen/glrgen/runtime"
)

func Example() {
	res, err := home.Parse("um turn the uh kitchen lights off")
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(res.Value().Action, res.Value().Room)
	for _, skip := range res.Skipped() {
		fmt.Printf("skipped %q at %d\n", skip.Text, skip.Start)
	}
	// Output:
	// off [kitchen]
	// skipped "um" at 0
	// skipped "uh" at 12
}

func ExampleDoubtError() {
	res, err := json.Parse(`{"a": [1, 2}`, runtime.WithStrategy(runtime.Edit))
	if doubt, ok := errors.AsType[*runtime.DoubtError](err); ok {
		fmt.Println(doubt.Doubt == runtime.TooManyEdits, res.Repaired())
	}
	// Output: true {"a": [1, 2]}
}

func ExampleSyntaxError() {
	_, err := json.Parse(`[1 2]`, runtime.WithStrategy(runtime.Strict))
	if syntax, ok := errors.AsType[*runtime.SyntaxError](err); ok {
		fmt.Println(syntax.Column, syntax.Found, syntax.Expected)
	}
	// Output: 4 2 ["," "]"]
}

func ExampleWithList() {
	rooms := runtime.NewListWithValues(map[string]string{"snug": "room-7", "boot room": "room-9"})
	res, err := home.Parse("turn on the boot room lights", runtime.WithList("rooms", rooms))
	if err == nil {
		fmt.Println(res.Value().Room)
	}
	// Output: [room-9]
}

func ExampleValue_Fields() {
	res, _ := home.Parse("turn off the kitchen lights")
	for key, v := range res.Result.Value().Fields() {
		fmt.Println(key, v.Kind(), v)
	}
	// Output:
	// action text "off"
	// room list ["kitchen"]
}

func ExampleResult_Parses() {
	best, _ := paper.Parse("n v n p n p n")
	for res, err := range best.Parses(context.Background()) {
		if err != nil || res.Cost() > best.Cost() {
			break
		}
		fmt.Println(res)
	}
	// Output:
	// (S (NP n) (VP v (NP (NP (NP n) (PP p (NP n))) (PP p (NP n)))))
	// (S (NP n) (VP v (NP (NP n) (PP p (NP (NP n) (PP p (NP n)))))))
}
