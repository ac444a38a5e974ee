package grammarlang

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/glrgen/glrgen/grammarlang/internal/chars"
	"github.com/glrgen/glrgen/internal/input/scan"
)

// decode fills in src.Text from the bytes of a file. The text is valid UTF-8 even after an error.
func decode(src *Source, data []byte, n *notation, ds *Diagnostics) {
	enc := wideEncoding(data)
	switch {
	case enc != nil:
		if len(data)%2 != 0 {
			ds.Errorf(src.at(0), "the file looks like UTF-16 but ends in half a character; save it as UTF-8")
			data = data[:len(data)-1]
		}
	case bytes.HasPrefix(data, []byte(scan.ByteOrderMark)):
	case n.latin1 && !utf8.Valid(data):
		enc = charmap.Windows1252
		defer warnOfGuess(src, ds)
	case n.header != nil:
		enc = declaredEncoding(src, data, n.header, ds)
	}
	if enc != nil {
		// Decoders replace what they cannot read, so they do not fail.
		data, _ = enc.NewDecoder().Bytes(data)
	}
	text := strings.TrimPrefix(string(data), scan.ByteOrderMark)
	text = strings.ReplaceAll(text, "\r\n", "\n")
	src.Text = strings.ReplaceAll(text, "\r", "\n")
	if !utf8.ValidString(src.Text) {
		repairUTF8(src, n, ds)
	}
}

var beyondASCII = regexp.MustCompile(`(?m)^[ \t]*[^#\s[:^ascii:]][ -~\t]*([[:^ascii:]])|^[ \t]*([[:^ascii:]])`)

// warnOfGuess points at the first letter, outside a line of comment, that depends on a guessed encoding.
func warnOfGuess(src *Source, ds *Diagnostics) {
	if m := beyondASCII.FindStringSubmatchIndex(src.Text); m != nil {
		at := max(m[2], m[4])
		ds.Warnf(src.at(at), "the file is not UTF-8, so it is read as Latin-1 (Windows-1252), which gives %q here; "+
			"if that is wrong, save it as UTF-8", src.Text[at:m[1]])
	}
}

// wideEncoding recognises UTF-16 and UTF-32. Without a byte-order mark, UTF-16 shows by its NUL
// bytes: the punctuation of any grammar is ASCII, which puts them all on one side.
func wideEncoding(data []byte) encoding.Encoding {
	little := unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	big := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	head := string(data[:min(len(data), 1024)])
	switch {
	case strings.HasPrefix(head, "\xff\xfe\x00\x00"), strings.HasPrefix(head, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case strings.HasPrefix(head, "\xff\xfe"):
		return little
	case strings.HasPrefix(head, "\xfe\xff"):
		return big
	}
	var nuls [2]int
	for i := range len(head) {
		if head[i] == 0 {
			nuls[i%2]++
		}
	}
	enough := max(1, len(head)/8)
	switch {
	case nuls[1] > enough && nuls[1] > 4*nuls[0]:
		return little
	case nuls[0] > enough && nuls[0] > 4*nuls[1]:
		return big
	}
	return nil
}

// declaredEncoding returns the encoding that a file's header names, or nil to read UTF-8.
func declaredEncoding(src *Source, data []byte, header *regexp.Regexp, ds *Diagnostics) encoding.Encoding {
	m := header.FindSubmatchIndex(data)
	if m == nil {
		return nil
	}
	label := string(data[m[2]:m[3]])
	switch strings.ToLower(label) {
	case "utf8", "utf-8", "utf16", "utf-16", "unicode":
		return nil // a header that can be read byte by byte is not in UTF-16
	}
	if enc := encodingNamed(label); enc != nil {
		return enc
	}
	at := src.at(m[2] - bytes.Count(data[:m[2]], []byte("\r\n")))
	ds.Warnf(at, "unknown encoding %s; the file is read as UTF-8", chars.Clip(label))
	return nil
}

// javaNames gives a registered name for each of Java's that no rule of spelling leads to. The keys
// are in lower case, without "x-", hyphens or underscores.
var javaNames = map[string]string{
	"jis": "iso-2022-jp", "iso2022jp": "iso-2022-jp", "eucjplinux": "euc-jp", "eucjpsolaris": "euc-jp", "eucjpopen": "euc-jp",
	"pck": "shift_jis", "cp943": "shift_jis", "euccn": "gbk", "ms936": "gbk", "mswin936": "gbk", "ms949": "euc-kr", "cp949": "euc-kr",
	"windows949": "euc-kr", "ms950": "big5", "cp950": "big5", "windows950": "big5", "ms950hkscs": "big5", "big5solaris": "big5",
	"tis620": "windows-874", "ms874": "windows-874", "cp874": "windows-874", "windows874": "windows-874", "iso885911": "windows-874",
	"macroman": "macintosh", "maccyrillic": "x-mac-cyrillic", "macukraine": "x-mac-cyrillic", "cp858": "ibm00858",
	"iso885915fdis": "iso-8859-15", "iso885916": "iso-8859-16",
}

// encodingNamed returns the encoding that has a name on the web, in IANA's registry or in Java, or nil.
// JSGF uses Java's names, which mostly differ from the others by an underscore.
func encodingNamed(label string) encoding.Encoding {
	name := strings.ToLower(label)
	bare := strings.NewReplacer("-", "", "_", "").Replace(strings.TrimPrefix(name, "x-"))
	spellings := []string{name, strings.ReplaceAll(name, "_", "-"), javaNames[bare]}
	for _, lookUp := range []func(string) (encoding.Encoding, error){htmlindex.Get, ianaindex.IANA.Encoding} {
		for _, spelling := range spellings {
			if enc, err := lookUp(spelling); err == nil && enc != nil && enc != encoding.Replacement {
				return enc
			}
		}
	}
	return nil
}

// repairUTF8 reports the first invalid byte and reads every such byte as Windows-1252, so that
// the rest of the file can be checked.
func repairUTF8(src *Source, n *notation, ds *Diagnostics) {
	fix := "save it as UTF-8"
	if n.header != nil {
		fix += `, or name its encoding in the header: "` + n.headerExample + `"`
	}
	var b strings.Builder
	reported := false
	for i, r := range src.Text {
		if r == utf8.RuneError && !strings.HasPrefix(src.Text[i:], "\uFFFD") {
			r = charmap.Windows1252.DecodeByte(src.Text[i])
			if !reported {
				ds.Errorf(src.at(i), "byte 0x%02X is not valid UTF-8; the file is probably in Latin-1 or "+
					"Windows-1252, where it means %q: %s", src.Text[i], r, fix)
				reported = true
			}
		}
		b.WriteRune(r)
	}
	src.Text = b.String()
}
