// Package work limits how much a parser does for one input.
package work

import (
	"context"
	"errors"
)

// ErrBudget says that a search took all the steps, or the memory, that it was given.
var ErrBudget = errors.New("out of steps")

// A Budget limits work in steps, never in time, so that results are the same on every machine.
// It can limit memory too (memory.go).
type Budget struct {
	ctx  context.Context
	left int64 // steps not yet moved to fuel
	fuel int64 // steps before the context is next looked at
	err  error

	memory     *Memory // or nil
	meter      Meter
	held, peak int64 // in bytes, as last measured and at most
	unmetered  int64
	leftAtPass int64
	lastResort bool
}

const stepsBetweenChecks = 1 << 14

// NewBudget returns a budget that also ends when ctx does.
func NewBudget(ctx context.Context, steps int64) Budget { return Budget{ctx: ctx, left: steps} }

// Spend takes n steps and reports whether the budget had them.
func (b *Budget) Spend(n int) bool {
	b.fuel -= int64(n)
	return b.fuel >= 0 || b.refuel()
}

func (b *Budget) refuel() bool {
	if b.err == nil {
		b.Fail(b.ctx.Err())
	}
	if b.err == nil && (b.Left() < 0 || b.memory != nil && !b.hasMemory()) {
		b.Fail(ErrBudget)
	}
	if b.err != nil {
		return false
	}
	total := b.Left()
	b.fuel = min(total, stepsBetweenChecks)
	b.left = total - b.fuel
	return true
}

// Fail ends the budget with err, unless that is nil or the budget has ended.
func (b *Budget) Fail(err error) {
	if b.err == nil && err != nil {
		b.err, b.left, b.fuel = err, b.Left()+1, -1
	}
}

// Left returns the steps that remain.
func (b *Budget) Left() int64 { return b.left + b.fuel }

// Spent reports whether the budget has ended.
func (b *Budget) Spent() bool { return b.err != nil }

// Err says why the budget has ended: ErrBudget, the context's error, or what Fail was given.
func (b *Budget) Err() error { return b.err }

// Context returns the context whose end ends the budget.
func (b *Budget) Context() context.Context { return b.ctx }
