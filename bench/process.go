package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"time"

	"github.com/glrgen/glrgen/bench/internal/measure"
)

// The command runs in its own folder, where glrgen's module is the parent.
const moduleRoot = ".."

// output runs cmd and returns its standard output and standard error.
func output(cmd *exec.Cmd) (stdout, stderr string, err error) {
	var out, complaints bytes.Buffer
	cmd.Stdout, cmd.Stderr, cmd.WaitDelay = &out, &complaints, time.Second
	if err = cmd.Run(); errors.Is(err, exec.ErrNotFound) {
		err = measure.Skip(cmd.Args[0] + " is not installed")
	} else if err != nil {
		err = fmt.Errorf("%s: %w: %.500s", filepath.Base(cmd.Path), err, complaints.Bytes())
	}
	return out.String(), complaints.String(), err
}

// within runs a command for at most limit.
func within(limit time.Duration, stdin, name string, args ...string) (s sample, stdout string, err error) {
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	cmd := exec.CommandContext(ctx, name, args...)
	cmd.Stdin = strings.NewReader(stdin)
	start := time.Now()
	if stdout, _, err = output(cmd); err != nil && ctx.Err() != nil {
		return sample{Time: limit, Capped: true}, "", nil
	}
	return sample{Time: time.Since(start)}, stdout, err
}

// build compiles a main package of the module in dir, once in a run, and returns the program's path.
func (b *bench) build(dir, pkg string) (string, error) {
	if b.programs[pkg] == "" {
		program := filepath.Join(b.dir, filepath.Base(pkg)+".exe")
		cmd := exec.Command("go", "build", "-o", program, pkg)
		cmd.Dir = dir
		if _, _, err := output(cmd); err != nil {
			return "", err
		}
		b.programs[pkg] = program
	}
	return b.programs[pkg], nil
}

func (b *bench) glrgen() (string, error) { return b.build(moduleRoot, "./cmd/glrgen") }

// watch runs a command, and gives its time with its peak memory as the note.
func (b *bench) watch(env []string, command ...string) (s sample, stdout string, err error) {
	if runtime.GOOS == "windows" {
		return s, "", measure.Skip("peak memory is measured only on Unix")
	}
	probe, err := b.build(".", "./probes/peak")
	if err != nil {
		return s, "", err
	}
	cmd := exec.Command(probe, command...)
	cmd.Env = append(cmd.Environ(), env...)
	stdout, stderr, err := output(cmd)
	if err != nil {
		return s, "", err
	}
	var peak float64
	_, err = fmt.Sscan(stderr[strings.LastIndexByte(strings.TrimSpace(stderr), '\n')+1:], &s.Time, &peak)
	s.Note = "peak memory " + measure.Size(peak)
	return s, stdout, err
}

// python returns an interpreter that has the module. Debian's packages serve only the system's own.
func python(module string) (string, error) {
	const has = "import importlib.util, sys; sys.exit(importlib.util.find_spec(sys.argv[1]) is None)"
	for _, name := range []string{"/usr/bin/python3", "python3"} {
		if exec.Command(name, "-c", has, module).Run() == nil {
			return name, nil
		}
	}
	return "", measure.Skip("Python's " + module + " is not installed")
}
