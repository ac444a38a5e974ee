// Firstparse prints the nanoseconds, bytes and allocations that a program's first parse takes.
package main

import (
	"fmt"
	"log"
	"os"
	"runtime"
	"time"

	"github.com/glrgen/glrgen/examples/home"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: firstparse COMMAND")
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	start := time.Now()
	_, err := home.Parse(os.Args[1])
	elapsed := time.Since(start)
	runtime.ReadMemStats(&after)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(elapsed.Nanoseconds(), after.TotalAlloc-before.TotalAlloc, after.Mallocs-before.Mallocs)
}
