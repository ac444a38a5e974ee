// Package home understands spoken commands for the lights of a home.
package home

//go:generate go tool glrgen home.glr
