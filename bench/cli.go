package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/glrgen/glrgen/bench/internal/input"
)

const paperGrammar = moduleRoot + "/examples/paper/paper.glr"

// commandLine shows that glrgen parse uses every core, keeps the order, and streams: its memory
// stays level as the input grows, and it answers before the input ends.
func commandLine(b *bench) ([]entry, error) {
	glrgen, err := b.glrgen()
	if err != nil {
		return nil, err
	}
	const scale = 10
	n := b.size(5000, 100)
	var block strings.Builder
	for _, s := range input.PaperSentences(n) {
		block.WriteString(s.Text + "\n")
	}
	lines := func(cores string, blocks int, env ...string) entry {
		text, path := strings.Repeat(block.String(), blocks), filepath.Join(b.dir, fmt.Sprint("lines", blocks))
		err = errors.Join(err, os.WriteFile(path, []byte(text), 0o600))
		return entry{Name: fmt.Sprintf("%d lines, %s", n*blocks, cores), Sample: func() (sample, error) {
			s, out, err := b.watch(env, glrgen, "parse", "--json", paperGrammar, path)
			s.Wrong = checkOrder(out, n*blocks)
			return s, err
		}}.Over(text)
	}
	first := lines("all cores", 1)
	entries := []entry{
		first,
		lines("one core", 1, "GOMAXPROCS=1"),
		lines("all cores", scale).Grown(first.Name, scale),
		{Name: "first answer, input still open", Sample: func() (sample, error) { return firstAnswer(glrgen) }},
	}
	return entries, err
}

func checkOrder(out string, want int) error {
	n := 0
	for line := range strings.Lines(out) {
		var id int
		_, err := fmt.Sscanf(line, `{"id":%d`, &id)
		n++
		if err != nil || id != n {
			return fmt.Errorf("answer %d is %.80q", n, line)
		}
	}
	if n != want {
		return fmt.Errorf("%d answers to %d lines", n, want)
	}
	return nil
}

func firstAnswer(glrgen string) (sample, error) {
	// A command that waited for the end of its input would wait for ever.
	ctx, cancel := context.WithTimeout(context.Background(), 30*time.Second)
	defer cancel()
	cmd := exec.CommandContext(ctx, glrgen, "parse", "--json", paperGrammar)
	in, err := cmd.StdinPipe()
	if err != nil {
		return sample{}, err
	}
	out, err := cmd.StdoutPipe()
	if err != nil {
		return sample{}, err
	}
	start := time.Now()
	if err := cmd.Start(); err != nil {
		return sample{}, err
	}
	_, unsent := io.WriteString(in, "n v n\n")
	answer, unread := bufio.NewReader(out).ReadString('\n')
	s := sample{Time: time.Since(start), Wrong: checkOrder(answer, 1)}
	return s, errors.Join(unsent, unread, in.Close(), cmd.Wait())
}
