package table

import "slices"

// Indices into Grammar.Frames and Grammar.Types.
type (
	FrameID int32
	TypeID  int32
)

// NoType is the Type of a symbol that declares none. If there are any types, Types[0] is unused.
const NoType TypeID = 0

// FrameKey is the key under which a Tagged frame gives its name.
const FrameKey = "frame"

// A Frame is a kind of object in the grammar's meaning representation.
type Frame struct {
	Name  string
	Slots []FrameSlot // as declared
	// Tagged says that some type groups it with another frame, so that its values must name it.
	Tagged bool
}

// A FrameSlot is a key that a frame may have.
type FrameSlot struct {
	Key      Label
	Type     TypeID
	Multiple bool // it holds a list
}

// A Type says what may fill a slot. Each frame has a type of its own, with its name.
type Type struct {
	Name   string
	Kind   TypeKind
	Texts  []string  // of an EnumType
	Frames []FrameID // of a FrameType
}

// A TypeKind is the kind of a Type.
type TypeKind int32

// The kinds of type.
const (
	TextType TypeKind = iota
	NumberType
	BoolType
	EnumType
	FrameType
)

// Slot returns the slot of f that has a key, or nil.
func (g *Grammar) Slot(f FrameID, key string) *FrameSlot {
	for i, slot := range g.Frames[f].Slots {
		if g.Labels[slot.Key] == key {
			return &g.Frames[f].Slots[i]
		}
	}
	return nil
}

// HasConstraints reports whether the search must unify.
func (g *Grammar) HasConstraints() bool {
	return slices.ContainsFunc(g.Rules, func(p Production) bool {
		return slices.ContainsFunc(p.RHS, func(s Slot) bool { return s.Constraint != NoExpr })
	})
}

// HasPatterns reports whether values are built with unification.
func (g *Grammar) HasPatterns() bool {
	for _, x := range g.Exprs {
		if x.Op == OpVariable {
			return true
		}
	}
	for _, p := range g.Rules {
		for _, slot := range p.RHS {
			if slot.Pattern != NoExpr {
				return true
			}
		}
	}
	return false
}

// FrameNamed returns the frame that has a name, or false.
func (g *Grammar) FrameNamed(name string) (FrameID, bool) {
	at := slices.IndexFunc(g.Frames, func(f Frame) bool { return f.Name == name })
	return FrameID(at), at >= 0
}
