// Package calc parses and evaluates arithmetic.
package calc

//go:generate go tool glrgen calc.glr
