// Package outside uses glrgen from another module, which fetches it from a git URL into an empty
// module cache. That builds glrgen and all it needs again, so the package is a module of its own,
// which the other tests do not wait for.
//
// The test reads the whole tree, which go test cannot see: give it -count=1.
package outside
