package input

import (
	"math/rand/v2"
	"strconv"
	"strings"
)

// A Digest stands in for the value of an expression, which at this size would overflow. Unlike a
// value, it changes with any regrouping of the operands.
type Digest uint64

// Number returns the digest of a number.
func Number(text string) (d Digest) {
	for i := range len(text) {
		d = Apply(text[i], d, 0)
	}
	return d
}

// Apply returns the digest of an operation. A negation has 0 on its left. Parentheses leave no trace.
func Apply(op byte, left, right Digest) Digest {
	d := (left*0x9E3779B97F4A7C15 + right + Digest(op)) * 0xBF58476D1CE4E5B9
	return d ^ d>>31
}

// Calc returns an arithmetic expression of at least size bytes.
func Calc(size int) (string, Digest) {
	const nesting = 4
	w := &calcWriter{Rand: seeded(1)}
	d := w.chain("+-", func() bool { return w.text.Len() < size }, func() Digest { return w.product(nesting) })
	return w.text.String(), d
}

type calcWriter struct {
	*rand.Rand
	text strings.Builder
}

func (w *calcWriter) chain(ops string, more func() bool, operand func() Digest) Digest {
	d := operand()
	for more() {
		op := ops[w.IntN(len(ops))]
		w.text.Write([]byte{' ', op, ' '})
		d = Apply(op, d, operand())
	}
	return d
}

func (w *calcWriter) coin() bool { return w.IntN(2) == 0 }

func (w *calcWriter) product(depth int) Digest {
	return w.chain("*/", w.coin, func() Digest {
		if w.IntN(10) > 0 {
			return w.power(depth)
		}
		w.text.WriteByte('-')
		return Apply('-', 0, w.power(depth))
	})
}

func (w *calcWriter) power(depth int) Digest {
	d := w.atom(depth)
	if w.IntN(10) > 0 {
		return d
	}
	w.text.WriteByte('^')
	return Apply('^', d, w.power(depth))
}

func (w *calcWriter) atom(depth int) Digest {
	if depth > 0 && w.IntN(6) == 0 {
		w.text.WriteByte('(')
		d := w.chain("+-", w.coin, func() Digest { return w.product(depth - 1) })
		w.text.WriteByte(')')
		return d
	}
	text := strconv.FormatFloat(1000*w.Float64(), 'f', pick(w.Rand, 0, 0, 2), 64)
	w.text.WriteString(text)
	return Number(text)
}
