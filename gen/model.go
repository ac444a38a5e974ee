package gen

import (
	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/lowered"
	"github.com/glrgen/glrgen/internal/modelfile"
	"github.com/glrgen/glrgen/internal/parsers/engine"
)

// bindModel compiles in the model that the grammar names.
func bindModel(g *lowered.Grammar) (ds grammarlang.Diagnostics) {
	source := g.Syntax.Model
	if source == nil {
		return nil
	}
	file, problem := modelfile.Parse(source.Text)
	if problem != nil {
		ds.Errorf(grammarlang.Pos{Source: source, Offset: problem.Offset}, "%v", problem)
		return ds
	}
	names := modelfile.NewNames(g.Grammar)
	if stale := file.Stale(names); stale != "" {
		ds.Warnf(g.Syntax.ModelAt, "%s", stale)
	}
	g.Model = file.Bind(names, engine.NewMachine(g.Grammar))
	return ds
}
