// Package browsertest tests the page of glrgen play in Chromium. It is a module of its own, so that
// users of glrgen do not download a browser's driver.
//
// The tests build and run the real command, which go test cannot see: give it -count=1.
// They skip without chromium on PATH. `go test -run Screenshot . -update` writes docs/playground.png.
package browsertest
