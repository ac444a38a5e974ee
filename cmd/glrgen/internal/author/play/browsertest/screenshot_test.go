package browsertest

import (
	"flag"
	"os"
	"testing"

	"github.com/chromedp/chromedp"
)

var update = flag.Bool("update", false, "write docs/playground.png")

func TestScreenshot(t *testing.T) {
	if !*update {
		t.Skip("give -update to write docs/playground.png")
	}
	b := open(t, paper, "paper.glr")
	b.mentions("#caption", "Reduce to")
	b.screenshot(root + "/docs/playground.png")
}

func (b *tab) screenshot(path string) {
	b.Helper()
	png, err := chromedp.Run(b.ctx, chromedp.FullScreenshot(100))
	if err == nil {
		err = os.WriteFile(path, png, 0o644)
	}
	if err != nil {
		b.Fatal(err)
	}
}
