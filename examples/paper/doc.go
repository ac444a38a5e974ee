// Package paper parses the six-rule grammar of the 1993 GLR* paper.
package paper

//go:generate go tool glrgen paper.glr
