package calc

import (
	"math"
	"strconv"
)

// Eval returns the number that e stands for, or NaN if the parser had to assume a part of it.
// It recurses, so it suits expressions that people write.
func Eval(e ExprNode) float64 {
	if number, ok := e.Number(); ok && !number.Inserted() {
		n, _ := strconv.ParseFloat(number.Text(), 64) // too large a number gives infinity
		return n
	}
	if inner, ok := e.Inner(); ok {
		return Eval(inner)
	}
	if negated, ok := e.Negated(); ok {
		return -Eval(negated)
	}
	left, _ := e.Left()
	right, _ := e.Right()
	switch op, _ := e.Op(); op.Text() {
	case "+":
		return Eval(left) + Eval(right)
	case "-":
		return Eval(left) - Eval(right)
	case "*":
		return Eval(left) * Eval(right)
	case "/":
		return Eval(left) / Eval(right)
	case "^":
		return math.Pow(Eval(left), Eval(right))
	}
	return math.NaN()
}
