package testkit

import (
	"math"

	"github.com/glrgen/glrgen/runtime"
)

// Thousandths returns a cost as an integer, so that a reference can add and compare costs exactly.
func Thousandths(c runtime.Cost) int { return int(math.Round(float64(c) * 1000)) }
