package grammarlang

// A Grammar is a file together with every file that it includes.
type Grammar struct {
	// Files holds each file once: the one that was asked for, then the included ones as first met.
	Files []*File

	// Model is the text of the file that the first of Files names in `model "flights.model" ;`.
	// It is nil if there is no such directive, or no such file yet.
	Model     *Source
	ModelPath string // as it would be opened; empty if there is no such directive
	ModelAt   Pos    // of the name in the directive
}

// A File is the syntax tree of one grammar file, whatever format it was written in.
type File struct {
	Source *Source
	Format Format
	Name   Name // from "grammar NAME"; empty when there is no such line
	Decls  []Decl

	Comments []Comment // in order of position
}

// A Comment is one comment. Its Text is in the notation of .glr, with the "//" or "/* */".
type Comment struct {
	Span
	Text string
}

// A Format is a notation for grammars.
type Format int

// The formats that can be read.
const (
	GLR  Format = iota // .glr
	NLTK               // .cfg, .pcfg and .fcfg
	JSGF               // .gram and .jsgf
	Yacc               // .y and .yy
)

// A Name is an identifier and where it stands.
type Name struct {
	At   Pos
	Text string
}

// A Decl is a *Rule, a *Frame, a *Type, a *Directive or a *Test.
type Decl interface {
	Pos() Pos
	End() Pos
	decl()
}

// A Span is the stretch of source that a node was read from.
type Span struct{ From, To Pos }

// Pos returns the position of the first byte.
func (s Span) Pos() Pos { return s.From }

// End returns the position after the last byte.
func (s Span) End() Pos { return s.To }

// A Rule is `Name = Alt | Alt ;` or `Name: Type = Alt | Alt ;`.
// A reader of another format gives one Rule for each name, except that yacc keeps its order.
// Alts is nil only where an error has been reported: the name is defined, but its body is unknown.
type Rule struct {
	Span
	Name Name
	Type Name // empty when there is none
	Alts []*Alt
}

// A Frame is `frame Name { key: Type, key: Type* } ;`.
type Frame struct {
	Span
	Name  Name
	Slots []Slot
}

// A Slot is one entry of a Frame.
type Slot struct {
	Key, Type Name
	Multiple  bool
}

// A Type is `type Name = Member | Member ;`. Members is nil only where an error has been reported,
// in a type or a frame: the name is defined, but its meaning is unknown.
type Type struct {
	Span
	Name    Name
	Members []Arg // each a NameArg or a StringArg
}

// An Alt is one alternative: `Item Item [cost 0.5] [prec neg] [as Name] -> Value`. It may have no items.
type Alt struct {
	Span
	Items []*Item
	Cost  *Number // or nil
	Prec  *Arg    // a NameArg or StringArg, or nil
	Value Value   // or nil
	Name  Name    // of its nodes; empty when there is none
}

// An Item is `label:Term`, with an optional pattern, repetition and separator:
// `args:Expr{kind: ?k}* % ","`.
type Item struct {
	Span
	Label     Name // empty when there is none
	Term      Term
	Pattern   *Object // or nil: the features that Term must have
	Repeat    Repeat
	Separator Term // or nil; only with ZeroOrMore and OneOrMore
	Link      Link // to the item before it
}

// A Link says how an item stands to the one before it.
type Link int

// The links, written as nothing, ~ and &.
const (
	InOrder  Link = iota
	Joined        // the two may be written as one word
	AnyOrder      // either may come first
)

// A Repeat says how often an item occurs.
type Repeat int

// The repetitions, written as nothing, ?, * and +.
const (
	Once Repeat = iota
	Optional
	ZeroOrMore
	OneOrMore
)

// A Term is a *Ref, a *Literal, a *ListRef, a *Range or a *Group.
type Term interface {
	Pos() Pos
	End() Pos
	term()
}

// A Ref names a rule, a token or a wildcard. As a Value it names a label.
type Ref struct {
	Span
	Name string
}

// A Literal is quoted text, as a Term or as a Value.
type Literal struct {
	Span
	Text string
}

// A ListRef is `@name`, a list that the caller supplies at run time.
type ListRef struct {
	Span
	Name string
}

// A Range is `0..100`, a number within bounds. The Pattern of its Item holds its options.
type Range struct {
	Span
	Low, High *Number
}

// A Group is alternatives in parentheses.
type Group struct {
	Span
	Alts []*Alt
}

// A Value is what follows "->": a *Literal, *Number, *Bool, *Null, *Ref, *Variable, *Object,
// *List, *Binary or *Call.
type Value interface {
	Pos() Pos
	End() Pos
	value()
}

// A Number is a decimal number, perhaps negative.
type Number struct {
	Span
	Value float64
}

// A Bool is true or false.
type Bool struct {
	Span
	Value bool
}

// A Null is null, the absence of a value.
type Null struct{ Span }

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

// A Binary is `Left Op Right`, where Op is '+', '-', '*' or '/'.
type Binary struct {
	Span
	Op          byte
	Left, Right Value
}

// A Call is `Func(Arg)`.
type Call struct {
	Span
	Func Name
	Arg  Value
}

// A Directive is any declaration other than a rule or a test: a keyword, arguments and ";".
// The generator decides which keywords exist and what arguments they take.
type Directive struct {
	Span
	Keyword Name
	Args    []Arg
}

// An Arg is one argument of a Directive.
type Arg struct {
	Span
	Kind     ArgKind
	Text     string  // a string unquoted, a pattern without its slashes, else as written
	Number   float64 // of a NumberArg
	Features *Object // of a FeaturesArg
}

// An ArgKind says how an Arg was written.
type ArgKind int

// The kinds of argument.
const (
	NameArg     ArgKind = iota // cost
	StringArg                  // "um"
	NumberArg                  // 0.5
	PatternArg                 // /[a-z]+/
	SignArg                    // = or ->
	FeaturesArg                // {slash: false}
)

// A Test is `test "input" -> reject ;` or `test "input" -> Value tree "(S a)" skips "um" ;`.
// In the second form each of the three parts may be left out.
type Test struct {
	Span
	Input    *Literal
	Reject   bool
	Value    Value    // or nil
	Tree     *Literal // or nil
	HasSkips bool     // "skips" alone says that nothing is skipped
	Skips    []*Literal
}

func (*Rule) decl()      {}
func (*Frame) decl()     {}
func (*Type) decl()      {}
func (*Directive) decl() {}
func (*Test) decl()      {}

func (*Ref) term()     {}
func (*Literal) term() {}
func (*ListRef) term() {}
func (*Range) term()   {}
func (*Group) term()   {}

func (*Literal) value()  {}
func (*Number) value()   {}
func (*Bool) value()     {}
func (*Null) value()     {}
func (*Ref) value()      {}
func (*Variable) value() {}
func (*Object) value()   {}
func (*List) value()     {}
func (*Binary) value()   {}
func (*Call) value()     {}
