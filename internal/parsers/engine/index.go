package engine

// A stamp tells current entries of a table from old ones, so that the table need not be cleared.
type stamp uint64

type stamped[T any] struct {
	stamp stamp
	value T
}

// An index is a hash table that is emptied in constant time, which Go's map is not. The search
// empties one at every position.
type index struct {
	slots []slot
	shift uint8
	used  int
	now   uint32
}

const (
	hashBits      = 64
	goldenRatio   = 0x9E3779B97F4A7C15 // the multiplier of Fibonacci hashing
	variantShift  = 12                 // keeps a variant clear of the bits of a small position
	firstSlotBits = 6
	slotsPerEntry = 3 // at least, so that probes are short
)

type key struct {
	what, where, variant int32
}

// hash returns a number of hashBits-shift bits.
func (k key) hash(shift uint8) uint64 {
	h := (uint64(uint32(k.what))<<32 | uint64(uint32(k.where))) ^ uint64(uint32(k.variant))<<variantShift
	return h * goldenRatio >> (shift & (hashBits - 1))
}

type slot struct {
	key   key
	stamp uint32
	value int32
}

func (x *index) reset() {
	x.used = 0
	x.now++
	if x.now == 0 {
		clear(x.slots)
		x.now = 1
	}
	if x.slots == nil {
		x.slots = make([]slot, 1<<firstSlotBits)
		x.shift = hashBits - firstSlotBits
	}
}

// find returns the slot that holds k or else the free slot for it, which is valid until the next put.
func (x *index) find(k key) (s *slot, found bool) {
	for i := k.hash(x.shift); ; i = (i + 1) & uint64(len(x.slots)-1) {
		s = &x.slots[i]
		if s.stamp != x.now {
			return s, false
		}
		if s.key == k {
			return s, true
		}
	}
}

func (x *index) put(free *slot, k key, value int32) {
	*free = slot{k, x.now, value}
	x.used++
	if slotsPerEntry*x.used > len(x.slots) {
		x.grow()
	}
}

func (x *index) grow() {
	old := x.slots
	x.slots = make([]slot, 2*len(old))
	x.shift--
	for _, s := range old {
		if s.stamp == x.now {
			free, _ := x.find(s.key)
			*free = s
		}
	}
}
