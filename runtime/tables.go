package runtime

// Tables is a compiled grammar in the form that generated code holds. Only glrgen writes one;
// it must not be changed once a Parser has it.
type Tables struct {
	Version  int      // of the format
	Strings  []string // the sections refer to these by index
	Sections []Section

	Others []*Tables // the same grammar, from each start rule after the first
	Start  string    // the rule, in each of those
}

// A Section is one named array of Tables: Rows if it is small, else the same rows Packed as text.
type Section struct {
	Name   string
	Rows   [][]int64
	Packed string
}

// TablesVersion1 is referred to by code that holds Tables of version 1, so that it does not
// compile against a runtime that is too old to read them.
const TablesVersion1 = 1

// TablesVersion2 is the same for version 2, which adds LALR(1) lookahead.
const TablesVersion2 = 2
