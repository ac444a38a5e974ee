// Package json parses JSON, and repairs it on request.
package json

//go:generate go tool glrgen json.glr
