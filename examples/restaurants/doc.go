// Package restaurants understands what callers say to a restaurant information line, from a
// transcript or from a speech recogniser's N-best list.
package restaurants

//go:generate go tool glrgen restaurants.glr
