package lights_test

import (
	"errors"
	"fmt"

	"github.com/glrgen/glrgen/examples/lights"
	"github.com/glrgen/glrgen/runtime"
)

func Example() {
	res, err := lights.Parse("um turn on the kitchen no the hall lights")
	if err != nil {
		fmt.Println(err)
		return
	}
	repair := res.SpeechRepairs()[0]
	fmt.Printf("%s, %s: %q, not %q\n", res.Value().Action, res.Value().Room, repair.Replacement.Text, repair.TakenBack.Text)
	// Output: on, hall: "the hall", not "the kitchen"
}

func Example_lostSlot() {
	_, err := lights.Parse("turn on the bathroom lights")
	if doubt, ok := errors.AsType[*runtime.DoubtError](err); ok && doubt.Doubt == runtime.LostSlot {
		fmt.Printf("I don't know %q. Which %s?\n", doubt.Word, doubt.Slot)
	}
	// Output: I don't know "bathroom". Which room?
}
