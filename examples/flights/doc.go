// Package flights understands spoken questions about air travel.
package flights

//go:generate go tool glrgen flights.glr
