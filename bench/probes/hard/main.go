//go:build unix

// Hard gives hard inputs to a parser, each in a process of its own, and prints the peak resident
// memory of each with what came of it. Run it in the folder bench:
//
//	go run ./probes/hard                 # through the Go API, with the collector's defaults
//	go run ./probes/hard -cli ./glrgen   # through glrgen parse
//
// The cases of NLTK's grammars need $GLRGEN_DATA.
package main

import (
	"bytes"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"runtime/pprof"
	"syscall"
)

var (
	pattern = flag.String("cases", "", "run only the cases that match this `pattern`")
	cli     = flag.String("cli", "", "measure this glrgen `binary`, not the Go API")
	only    = flag.String("only", "", "run the case of this `name` in this process")
	profile = flag.String("memprofile", "", "with -only, write a profile of allocations to this `file`")
)

func main() {
	flag.Parse()
	wanted, err := regexp.Compile(*pattern)
	check(err)
	for _, c := range cases() {
		switch {
		case c.name == *only:
			fmt.Print(c.run())
			writeProfile()
		case *only == "" && wanted.MatchString(c.name) && c.available():
			measure(c)
		}
	}
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func writeProfile() {
	if *profile == "" {
		return
	}
	file, err := os.Create(*profile)
	check(err)
	runtime.GC()
	check(pprof.Lookup("allocs").WriteTo(file, 0))
	check(file.Close())
}

// measure prints a line for a case.
func measure(c hardCase) {
	self, err := os.Executable()
	check(err)
	var outcome bytes.Buffer
	cmd := exec.Command(self, "-only", c.name)
	cmd.Stdout, cmd.Stderr = &outcome, &outcome
	if *cli != "" {
		folder, err := os.MkdirTemp("", "hard")
		check(err)
		defer func() { check(os.RemoveAll(folder)) }()
		args, ok := c.arguments(folder)
		if !ok {
			return
		}
		cmd = exec.Command(*cli, args...)
	}
	err = cmd.Run()
	if cmd.ProcessState == nil {
		log.Fatal(err)
	}
	if *cli != "" {
		outcome.WriteString(cmd.ProcessState.String())
	}
	peak := cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	fmt.Printf("%-24s %5d MB %5.1f s  %.100s\n", c.name, peak/1e6, cmd.ProcessState.UserTime().Seconds(), &outcome)
}
