// Package scheduling understands two people who are agreeing on a meeting.
package scheduling

//go:generate go tool glrgen scheduling.glr
