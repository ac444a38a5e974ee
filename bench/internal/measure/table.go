package measure

import (
	"cmp"
	"fmt"
	"math"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Header returns the description of the machine and the head of the Markdown table.
func Header() string {
	return fmt.Sprintf(`%s, %d cores, %s/%s, %s.
A ratio is the line's time over that of the row's first line, or of the line that it names.

| Row | Entry | Median | Ratio | MB/s | Allocated | Allocations | Rounds | Notes |
|---|---|--:|--:|--:|--:|--:|--:|---|
`, processor(), runtime.GOMAXPROCS(0), runtime.GOOS, runtime.GOARCH, runtime.Version())
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	if m := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); m != nil {
		return string(m[1])
	}
	return "Unknown processor"
}

// Lines returns the table's lines for one row.
func Lines(row string, results []Result) string {
	var b strings.Builder
	groups := groupByName(results)
	for i, group := range groups {
		middle := group[len(group)/2]
		against := cmp.Or(middle.Against, groups[0][0].Name)
		var base Sample
		if at := slices.IndexFunc(groups, named(against)); at >= 0 && at != i {
			base = groups[at][len(groups[at])/2].Median()
		}
		if len(group) == 1 {
			b.WriteString(line(row, middle.Name, middle, base))
			continue
		}
		b.WriteString(line(row, fmt.Sprintf("%s, median of %d seeds", middle.Name, len(group)), middle, base))
		b.WriteString(line(row, middle.Name+", worst seed", group[len(group)-1], base))
	}
	return b.String()
}

func named(name string) func([]Result) bool {
	return func(group []Result) bool { return group[0].Name == name }
}

// groupByName puts each group in order from best to worst. A failure is worse than any time.
func groupByName(results []Result) [][]Result {
	var groups [][]Result
	for _, r := range results {
		if at := slices.IndexFunc(groups, named(r.Name)); at >= 0 {
			groups[at] = append(groups[at], r)
		} else {
			groups = append(groups, []Result{r})
		}
	}
	rank := func(r Result) time.Duration {
		if r.Failure() != nil {
			return math.MaxInt64
		}
		return r.Median().Time
	}
	for _, group := range groups {
		slices.SortStableFunc(group, func(a, b Result) int { return cmp.Compare(rank(a), rank(b)) })
	}
	return groups
}

func line(row, name string, r Result, base Sample) string {
	s := r.Median()
	var median, ratio, rate, allocated, allocs, rounds, problem, over string
	if err := r.Failure(); err != nil {
		problem = "**FAILED**: " + err.Error()
	} else if r.Err != nil {
		problem = r.Err.Error()
	}
	if s.Capped {
		over = "over "
	}
	if len(r.Samples) > 0 {
		median, rounds = over+Duration(s.Time), strconv.Itoa(len(r.Samples))
	}
	notes := []string{problem, s.Note, r.Note}
	if s.Time > 0 && base.Time > 0 && !base.Capped {
		times := float64(s.Time) / float64(base.Time)
		ratio = over + figure(times)
		if r.Against != "" {
			ratio += " × " + r.Against
		}
		if r.Scale > 1 {
			notes = append(notes, fmt.Sprintf("time grows as n^%.2f", math.Log(times)/math.Log(r.Scale)))
		}
		if r.Scale > 1 && r.Bytes > 0 && s.Bytes > 0 && base.Bytes > 0 {
			notes = append(notes, fmt.Sprintf("allocation as n^%.2f", math.Log(s.Bytes/base.Bytes)/math.Log(r.Scale)))
		}
	}
	if r.Bytes > 0 && s.Time > 0 {
		rate = figure(float64(r.Bytes) / 1e6 / s.Time.Seconds())
	}
	if s.Counted {
		allocated, allocs = Size(s.Bytes), fmt.Sprintf("%.0f", s.Allocs)
		if r.Bytes > 0 {
			allocated += fmt.Sprintf(" (%s a byte)", figure(s.Bytes/float64(r.Bytes)))
		}
	}
	notes = slices.DeleteFunc(notes, func(n string) bool { return n == "" })
	note := strings.NewReplacer("|", `\|`, "\n", " ").Replace(strings.Join(notes, "; "))
	return "| " + strings.Join([]string{row, name, median, ratio, rate, allocated, allocs, rounds, note}, " | ") + " |\n"
}

// figure keeps three digits, which is more than a timing repeats to.
func figure(x float64) string {
	if x >= 100 {
		return fmt.Sprintf("%.0f", x)
	}
	return fmt.Sprintf("%.3g", x)
}

func scaled(x float64, units ...string) string {
	for len(units) > 1 && x >= 1000 {
		x, units = x/1000, units[1:]
	}
	return figure(x) + " " + units[0]
}

// Duration formats a time for the table.
func Duration(d time.Duration) string { return scaled(float64(d), "ns", "µs", "ms", "s") }

// Size formats a number of bytes for the table.
func Size(bytes float64) string { return scaled(bytes, "B", "kB", "MB", "GB") }
