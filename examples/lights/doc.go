// Package lights parses spoken commands by a grammar of a few lines.
package lights

//go:generate go tool glrgen lights.glr
