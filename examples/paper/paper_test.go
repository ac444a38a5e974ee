package paper

import (
	"fmt"

	"github.com/glrgen/glrgen/runtime"
)

func Example() {
	res, err := Parse("det n v n det p n")
	skipped := res.Skipped()
	fmt.Println(res.Root(), err)
	fmt.Println(len(skipped), skipped[0].Text, skipped[0].Start)

	_, err = Parse("det n v n det p n", runtime.Beam(0))
	fmt.Println(err)
	// Output:
	// (S (NP det n) (VP v (NP (NP n) (PP p (NP n))))) <nil>
	// 1 det 10
	// 1:11: unexpected "det"; expected "p" or end of input
}
