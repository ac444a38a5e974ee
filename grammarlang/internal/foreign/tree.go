package foreign

// Each node means what the node of the same name means in grammarlang/ast.go.

// A Name is an identifier and where it stands.
type Name struct {
	At   Pos
	Text string
}

// A Comment has its Text in the notation of .glr, with the "//" or "/* */".
type Comment struct {
	Span
	Text string
}

// A Decl is a *Rule or a *Directive.
type Decl interface{ decl() }

// A Rule holds all the alternatives of one name. Alts is nil only after an error.
type Rule struct {
	Span
	Name Name
	Alts []*Alt
}

// A Directive is `keyword args ;`. An argument is a *Ref for a name, a *Literal, a *Number or an *Object.
type Directive struct {
	Span
	Keyword Name
	Args    []Value
}

// An Alt is `Item Item [cost 0.5] [prec neg] -> Value`.
type Alt struct {
	Span
	Items []*Item
	Cost  *Number // or nil
	Prec  Value   // a *Ref, a *Literal or nil
	Value Value   // or nil
}

// An Item is `label:Term{pattern}*`. Only Term is required.
type Item struct {
	Span
	Label   Name
	Term    Term
	Pattern *Object
	Repeat  Repeat
}

// A Repeat says how often an item occurs.
type Repeat int

// The repetitions, written as nothing, ?, * and +.
const (
	Once Repeat = iota
	Optional
	ZeroOrMore
	OneOrMore
)

// A Term is a *Ref, a *Literal, a *ListRef or a *Group.
type Term interface{ term() }

// A Value is a *Ref, a *Literal, a *Number, a *Bool, a *Variable, an *Object or a *List.
type Value interface {
	End() Pos
	value()
}

// A Ref names a rule or a token. As a Value it names a label.
type Ref struct {
	Span
	Name string
}

// A Literal is quoted text.
type Literal struct {
	Span
	Text string
}

// A ListRef is `@name`.
type ListRef struct {
	Span
	Name string
}

// A Group is alternatives in parentheses.
type Group struct {
	Span
	Alts []*Alt
}

// A Number is a decimal number.
type Number struct {
	Span
	Value float64
}

// A Bool is true or false.
type Bool struct {
	Span
	Value bool
}

// A Variable is `?name`.
type Variable struct {
	Span
	Name string
}

// An Object is `{ key: Value, ... }`.
type Object struct {
	Span
	Fields []Field
}

// A Field is one entry of an Object.
type Field struct {
	Key   Name
	Value Value
}

// A List is `[ Value, ... ]`.
type List struct {
	Span
	Items []Value
}

func (*Rule) decl()      {}
func (*Directive) decl() {}

func (*Ref) term()     {}
func (*Literal) term() {}
func (*ListRef) term() {}
func (*Group) term()   {}

func (*Ref) value()      {}
func (*Literal) value()  {}
func (*Number) value()   {}
func (*Bool) value()     {}
func (*Variable) value() {}
func (*Object) value()   {}
func (*List) value()     {}
