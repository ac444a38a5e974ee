package table

// More operations.
const (
	OpFloor Op = OpDivide + 1 + iota
	OpReject
)
