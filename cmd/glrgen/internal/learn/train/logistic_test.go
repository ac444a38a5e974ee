package train

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/glrgen/glrgen/internal/ondemand/model"
	"github.com/glrgen/glrgen/internal/table"
)

func TestLogisticRegressionFindsTheWeightsThatMadeTheOutcomes(t *testing.T) {
	want := []table.Cost{table.Intercept: -1000, table.Lead: 2000, table.Tie: 500}
	rng := rand.New(rand.NewPCG(1, 2))
	points := make([]point, 500)
	for i := range points {
		s := &model.Signals{table.Intercept: 1, table.Lead: rng.NormFloat64(), table.Tie: rng.NormFloat64()}
		points[i] = point{s, s.Chance(want), 1}
	}
	got := fitLogistic(points, &prior{table.Intercept: {5, 100}, table.Lead: {-5, 100}, table.Tie: {0.5, 0}, table.Length: {3, 1}})
	for signal, w := range append(want, 3000) { // the length is always 0, so its prior stands
		if math.Abs(float64(got[signal]-w)) > 2 {
			t.Errorf("signal %d: got %d, want %d", signal, got[signal], w)
		}
	}
}
