package table

// Packed text is printable ASCII that needs no escape in a Go string. A character is a run of zero
// codes, the last digit of a code, or a digit with more to come; the lowest digit is first.
// The standard compressors would do as well, but their output may change from one Go to the next.

import "math"

const (
	// maxRun is small so that damaged text cannot ask for much more memory than it takes itself.
	maxRun     = 24
	lastDigits = 35
	moreDigits = 32

	firstLast = maxRun
	firstMore = firstLast + lastDigits
	digits    = firstMore + moreDigits // '#' to '~', without the backslash
)

func character(digit uint64) byte {
	if digit >= '\\'-'#' {
		digit++
	}
	return byte(digit + '#')
}

// toCode gives 0 for likely, and otherwise a code that grows with the distance from near.
func toCode(n, likely, near int64) uint64 {
	switch code := zigzag(n - near); {
	case n == likely:
		return 0
	case code < zigzag(likely-near):
		return code + 1
	default:
		return code
	}
}

func fromCode(code uint64, likely, near int64) int64 {
	if code == 0 {
		return likely
	}
	if code <= zigzag(likely-near) {
		code--
	}
	return near + (int64(code>>1) ^ -int64(code&1))
}

func zigzag(n int64) uint64 { return uint64(n<<1 ^ n>>63) }

type packer struct {
	text  []byte
	zeros uint64 // not yet in text
}

func (p *packer) put(code uint64) {
	if code != 0 {
		p.endRun()
		p.text = appendDigits(p.text, code-1)
	} else if p.zeros++; p.zeros == maxRun {
		p.endRun()
	}
}

func (p *packer) endRun() {
	if p.zeros > 0 {
		p.text, p.zeros = append(p.text, character(p.zeros-1)), 0
	}
}

func (p *packer) finish() string {
	p.endRun()
	return string(p.text)
}

func appendDigits(text []byte, n uint64) []byte {
	for ; n >= lastDigits; n /= moreDigits {
		n -= lastDigits
		text = append(text, character(firstMore+n%moreDigits))
	}
	return append(text, character(firstLast+n))
}

type unpacker struct {
	text   string
	zeros  uint64 // left of a run
	broken bool
}

func (u *unpacker) get() uint64 {
	if u.zeros > 0 {
		u.zeros--
		return 0
	}
	code, scale := uint64(1), uint64(1)
	for i := 0; i < len(u.text) && u.text[i] != '\\'; i++ {
		digit := uint64(u.text[i] - '#')
		if u.text[i] > '\\' {
			digit--
		}
		switch {
		case digit < firstLast && i == 0:
			u.text, u.zeros = u.text[1:], digit
			return 0
		case digit < firstLast || digit >= digits:
			u.text = ""
		case digit < firstMore:
			u.text = u.text[i+1:]
			return code + (digit-firstLast)*scale
		}
		code += (digit - firstMore + lastDigits) * scale
		scale *= moreDigits
	}
	u.text, u.broken = "", true
	return 0
}

// count reads a number of codes, which the text must have room for.
func (u *unpacker) count() int {
	n := u.get()
	if n > min(u.zeros+uint64(len(u.text))*maxRun, math.MaxInt32) {
		u.text, u.broken = "", true
		return 0
	}
	return int(n)
}
