package train

import (
	"math"

	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/table"
)

// This file is logistic regression with a Gaussian prior, by Newton's method. The prior is what a
// small corpus falls back on.

// A point is one outcome to fit.
type point struct {
	signals *model.Signals
	target  float64 // from 0 to 1
	weight  float64
}

// A belief is the prior of one weight. With no deviation, the weight stays at its mean.
type belief struct{ mean, deviation float64 }

type prior [table.SignalCount]belief

const (
	maxNewtonSteps = 50
	// maxNewtonStep keeps a step from overshooting where the outcomes are all but separable.
	maxNewtonStep = 1
	// settled is a step too small to change a stored weight.
	settled = 1e-4
)

// equations are a square matrix with the right-hand side as its last column.
type equations [table.SignalCount][table.SignalCount + 1]float64

// fitLogistic returns the likeliest weights, by signal.
func fitLogistic(points []point, p *prior) []table.Cost {
	var weights model.Signals
	for i, b := range p {
		weights[i] = b.mean
	}
	for range maxNewtonSteps {
		step := newtonEquations(points, p, &weights).solve()
		longest := 0.0
		for _, x := range step {
			longest = max(longest, math.Abs(x))
		}
		for i, x := range step {
			weights[i] += x / max(1, longest/maxNewtonStep)
		}
		if longest < settled {
			break
		}
	}
	costs := make([]table.Cost, len(weights))
	for i, w := range weights {
		costs[i] = modelfile.Round(w)
	}
	return costs
}

func newtonEquations(points []point, p *prior, weights *model.Signals) *equations {
	const side = table.SignalCount
	var free []int
	var e equations
	for i, b := range p {
		e[i][i] = 1
		if b.deviation > 0 {
			free = append(free, i)
			e[i][i] = 1 / (b.deviation * b.deviation)
			e[i][side] = (b.mean - weights[i]) * e[i][i]
		}
	}
	for _, pt := range points {
		var logOdds float64
		for i, x := range pt.signals {
			logOdds += weights[i] * x
		}
		chance := model.Sigmoid(logOdds)
		for _, i := range free {
			x := pt.weight * pt.signals[i]
			e[i][side] += x * (pt.target - chance)
			for _, j := range free {
				e[i][j] += x * pt.signals[j] * chance * (1 - chance)
			}
		}
	}
	return &e
}

// solve is Gauss-Jordan elimination. The matrix is positive definite, so it needs no pivoting.
func (e *equations) solve() (x model.Signals) {
	for i := range e {
		for row := range e {
			if row == i {
				continue
			}
			factor := e[row][i] / e[i][i]
			for column := range e[row] {
				e[row][column] -= factor * e[i][column]
			}
		}
	}
	for i := range e {
		x[i] = e[i][table.SignalCount] / e[i][i]
	}
	return x
}
