package lower

import (
	"maps"
	"slices"
	"strings"

	"github.com/glrgen/glrgen/grammarlang"
	"github.com/glrgen/glrgen/internal/table"
)

// meaning is what lowering knows of the frames and types, beyond what it has put in the tables.
type meaning struct {
	types    map[string]*namedType
	slotKeys [][]string // by frame: FrameSlot.Key, before numbering
}

// A namedType is a frame's own type, a declared type or a built-in one.
type namedType struct {
	id      table.TypeID
	at      grammarlang.Pos
	members []grammarlang.Arg // still to be resolved
	busy    bool              // they are being resolved
	broken  bool              // which has been reported
}

var builtinTypes = []table.Type{
	{Name: "text", Kind: table.TextType},
	{Name: "number", Kind: table.NumberType},
	{Name: "bool", Kind: table.BoolType},
}

// declareTypes fills in the frames and types. All are named first, so they may stand in any order.
func (l *lowerer) declareTypes() {
	var frames []*grammarlang.Frame
	var types []*namedType
	for d := range l.decls() {
		switch d := d.(type) {
		case *grammarlang.Frame:
			own := l.defineType(d.Name)
			l.out.Types[own.id].Frames = []table.FrameID{table.FrameID(len(frames))}
			frames, l.out.Frames = append(frames, d), append(l.out.Frames, table.Frame{Name: d.Name.Text})
		case *grammarlang.Type:
			t := l.defineType(d.Name)
			t.members, t.broken = d.Members, d.Members == nil
			types, l.incomplete = append(types, t), l.incomplete || t.broken
		}
	}
	for _, t := range types {
		l.resolveMembers(t)
	}
	for i, d := range frames {
		l.addSlots(&l.out.Frames[i], d.Slots)
	}
}

// defineType makes the type for a name. A second definition gets one too, so that it can be checked.
func (l *lowerer) defineType(name grammarlang.Name) *namedType {
	if l.types == nil {
		l.types, l.out.Types = map[string]*namedType{}, append([]table.Type{{}}, builtinTypes...)
		for i, t := range builtinTypes {
			l.types[t.Name] = &namedType{id: table.TypeID(i + 1)}
		}
	}
	t := &namedType{id: table.TypeID(len(l.out.Types)), at: name.At}
	l.out.Types = append(l.out.Types, table.Type{Name: name.Text, Kind: table.FrameType})
	switch first := l.types[name.Text]; {
	case first == nil:
		l.types[name.Text] = t
	case int(first.id) <= len(builtinTypes):
		l.ds.Errorf(name.At, "%s is a built-in type; choose another name", name.Text)
	default:
		l.ds.Errorf(name.At, "%s is already a frame or a type, defined at %s; rename one of them", name.Text, first.at)
	}
	return t
}

// resolveType returns the type that a name stands for, or nil after an error.
func (l *lowerer) resolveType(name string, at grammarlang.Pos) *namedType {
	t := l.types[name]
	switch {
	case t == nil:
		hint := l.didYouMean(name, maps.Keys(l.types))
		if hint == "" {
			hint = "; declare it, as in: frame " + name + " { ... } ;"
		}
		l.ds.Errorf(at, "there is no frame or type %s%s", name, hint)
	case t.busy:
		l.ds.Errorf(at, "the type %s is a member of itself; remove it here", name)
	default:
		l.resolveMembers(t)
		if !t.broken {
			return t
		}
	}
	return nil
}

// resolveMembers makes t an enum or a group of frames, as its first member says.
func (l *lowerer) resolveMembers(t *namedType) {
	members, out := t.members, &l.out.Types[t.id]
	if members == nil {
		return
	}
	t.members, t.busy = nil, true
	for i, m := range members {
		switch {
		case m.Kind != members[0].Kind:
			l.ds.Errorf(m.From, "a type lists either texts or frames, not both")
			t.broken = true
		case slices.ContainsFunc(members[:i], func(earlier grammarlang.Arg) bool { return earlier.Text == m.Text }):
			l.ds.Errorf(m.From, "%s already has this member; remove it", out.Name)
		case m.Kind == grammarlang.StringArg:
			out.Kind, out.Texts = table.EnumType, append(out.Texts, m.Text)
		default:
			t.broken = !l.addMember(out, m) || t.broken
		}
	}
	t.busy = false
	if len(out.Frames) > 1 {
		for _, f := range out.Frames {
			l.out.Frames[f].Tagged = true
		}
	}
}

func (l *lowerer) addMember(group *table.Type, name grammarlang.Arg) (ok bool) {
	member := l.resolveType(name.Text, name.From)
	if member == nil {
		return false
	}
	if l.out.Types[member.id].Kind != table.FrameType {
		l.ds.Errorf(name.From, "a type can group only frames, and %s is not a frame or a type of frames", name.Text)
		return false
	}
	for _, f := range l.out.Types[member.id].Frames {
		if !slices.Contains(group.Frames, f) {
			group.Frames = append(group.Frames, f)
		}
	}
	return true
}

func (l *lowerer) addSlots(frame *table.Frame, slots []grammarlang.Slot) {
	var keys []string
	for _, s := range slots {
		if s.Key.Text == table.FrameKey {
			l.ds.Errorf(s.Key.At, "a slot cannot be named %s, since a value gives the name of its frame under that key; rename it", s.Key.Text)
		} else if s.Key.Text == "" || strings.Contains(s.Key.Text, ",") {
			l.ds.Errorf(s.Key.At, "a slot's name cannot be empty or hold a comma, since it becomes the tag of a Go field")
		} else if slices.Contains(keys, s.Key.Text) {
			l.ds.Errorf(s.Key.At, `%s already has the slot %s; for several values, put "*" after its type`, frame.Name, s.Key.Text)
		}
		slot := table.FrameSlot{Multiple: s.Multiple}
		if t := l.resolveType(s.Type.Text, s.Type.At); t != nil {
			slot.Type = t.id
		}
		keys, frame.Slots = append(keys, s.Key.Text), append(frame.Slots, slot)
	}
	l.slotKeys = append(l.slotKeys, keys)
}

// ruleType returns the type that a rule declares, if it does.
func (l *lowerer) ruleType(name grammarlang.Name) table.TypeID {
	if name.Text == "" {
		return table.NoType
	}
	var t *namedType
	if !slices.ContainsFunc(builtinTypes, func(b table.Type) bool { return b.Name == name.Text }) {
		t = l.resolveType(name.Text, name.At)
		if t == nil {
			return table.NoType
		}
	}
	if t == nil || l.out.Types[t.id].Kind != table.FrameType {
		l.ds.Errorf(name.At, "a rule's type must be a frame or a type of frames, and %s is neither; "+
			"remove it, since the slots that the rule fills are checked anyway", name.Text)
		return table.NoType
	}
	return t.id
}

// frameOf returns the frame that the value of s is made into, if there is one.
func (l *lowerer) frameOf(s *symbol) (table.FrameID, bool) {
	if s.Type == table.NoType || len(l.out.Types[s.Type].Frames) != 1 {
		return 0, false
	}
	return l.out.Types[s.Type].Frames[0], true
}
