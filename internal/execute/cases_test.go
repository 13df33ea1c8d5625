package execute_test

import (
	"encoding/json"
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"lfplc/internal/core"
	"lfplc/internal/execute"
	"lfplc/internal/value"
)

type example struct {
	entry string
	args  []string
	stdin string
	want  outcome
}

func words(args ...string) []string { return args }
func prints(text string) outcome    { return outcome{stdout: text + "\n"} }
func writes(text string) outcome    { return outcome{stdout: text} }
func refuses(text string) outcome   { return outcome{status: 2, stderr: text + "\n"} }
func fails(text string) outcome     { return outcome{status: 3, stderr: text + "\n"} }

func check(t *testing.T, examples []example) {
	onEachEngine(t, func(t *testing.T, engine func(string) runner) {
		for _, e := range examples {
			if got := engine(e.entry).run(e.stdin, e.args...); got != e.want {
				t.Errorf("%s %q < %s\n got %v\nwant %v", e.entry, e.args, brief(e.stdin), got, e.want)
			}
		}
	})
}

func TestValuesAreReadAsInSource(t *testing.T) {
	var examples []example
	for _, c := range [][2]string{
		{`bytes([0, -0, +3, −4, 007, 1_000, 0xff, -0XA, true, false,])`, `bytes([0, 0, 3, -4, 7, 1000, 255, -10, 1, 0])`},
		{`bytes([9223372036854775807, -9223372036854775808, 0xffffffffffffffff])`, `bytes([9223372036854775807, -9223372036854775808, -1])`},
		{`bytes(['a', 'é', '😀', '\n', '\'', '"', ' '])`, `bytes([97, 233, 128512, 10, 39, 34, 32])`},
		{`bytes("é\t\r\0\\\"\'")`, `bytes([195, 169, 9, 13, 0, 92, 34, 39])`},
		{`bytes(cons(1, cons(2, [3])))`, `bytes([1, 2, 3])`},
		{`bytes(nil)`, `bytes([])`},
		{"\u00a0(\tn\r\n(((5)),\n))\u3000", `n(5)`},
		{`cell(1, ◇)`, `cell(1, <>)`},
		{`right((1, (2, 3)))`, `right((1, 2, 3))`},
		{`left(((((1), 2)), 3,))`, `left(((1, 2), 3))`},
		{`middle((1, ((2, 3), 4)))`, `middle((1, (2, 3), 4))`},
		{`middle((1, ((2, 3)), 4))`, `middle((1, (2, 3), 4))`},
		{`option(some(some(blue’′)))`, `option(some(some(blue'')))`},
		{`option(some(some(grün)))`, `option(some(some(grün)))`},
		{`small(unit(), point(1, 2), marker, [unit, unit])`, `small(unit, point(1, 2), marker, [unit, unit])`},
		{`many(m8(1, m8(2, m9)))`, `many(m8(1, m8(2, m9)))`},
		{`line(("a", [("b", 1)]))`, `line(([97], [([98], 1)]))`},
	} {
		examples = append(examples, example{"any", nil, c[0], prints(c[1])}, example{"any", words(c[0]), "", prints(c[1])})
	}
	check(t, append(examples,
		example{"own", words("cons(1, nil)"), "", prints("cons(1, nil)")},
		example{"own", words("[1]"), "", refuses("<argument 1>:1:1: error: expected `nil` or `cons`, found `[`")},
		example{"queues", words(`["", [1], cons(2, [3])]`), "", prints("[[1], [2, 3], [33]]")},
		example{"queues", words(`cons(cons(2, [3]), [[4]])`), "", prints("[[4], [2, 3, 33]]")},
	))
}

func TestMalformedInputIsPlaced(t *testing.T) {
	const inRange = "a number from -9223372036854775808 to 9223372036854775807"
	var examples []example
	for _, c := range [][4]string{
		{``, "1:1", "`n`, `cell`, `bytes`, `right`, `left` or another constructor of their type", "the end of the input"},
		{`n(1) 2`, "1:6", "the end of the input", "`2`"},
		{`n(9223372036854775808)`, "1:3", inRange, "`9223372036854775808`"},
		{`n(-9223372036854775809)`, "1:3", inRange, "`-9223372036854775809`"},
		{`n(18446744073709551617)` + strings.Repeat(" ", 40), "1:3", inRange, "`18446744073709551617`"},
		{`n(0x10000000000000000)`, "1:3", inRange, "`0x10000000000000000`"},
		{`n(` + strings.Repeat("9", 100_000), "1:3", inRange, "`" + strings.Repeat("9", 41) + "…`"},
		{`n(1.5)`, "1:3", "a number", "`1.5`"},
		{`n(1_)`, "1:3", "a number", "`1_`"},
		{`n(0x)`, "1:3", "a number", "`0x`"},
		{`n(- 1)`, "1:3", "a number", "`-`"},
		{`n(%s%n)`, "1:3", "a number", "`%`"},
		{"n(\x1b)", "1:3", "a number", "the byte 0x1b"},
		{"n(\xe9)", "1:3", "a number", "the byte 0xe9"},
		{`n('')`, "1:4", "a character", "`'`"},
		{`n('ab')`, "1:5", "the closing `'`", "`b'`"},
		{`n`, "1:2", "`(` (`n` takes 1 value)", "the end of the input"},
		{`n(1, 2)`, "1:6", "`)` (`n` takes 1 value)", "`2`"},
		{`cell(1)`, "1:7", "`,` (`cell` takes 2 values)", "`)`"},
		{`cell(1, 2)`, "1:9", "`<>`", "`2`"},
		{`tree(leaf(<>, 1))`, "1:11", "a number", "`<>`"},
		{`tree(lief(1))`, "1:6", "`leaf` or `node`", "`lief`"},
		{`bytes(abc)`, "1:7", "a list or a string in double quotes", "`abc`"},
		{`roses(rose(1, "a"))`, "1:15", "a list", "`\"`"},
		{`bytes([,])`, "1:8", "a number", "`,`"},
		{"bytes([1,\r\n2,\r3,\n 'é' 4])", "4:6", "`,` or `]`", "`4`"},
		{"bytes(\"éé\n\")", "1:10", "the closing `\"`", "the end of the line"},
		{`bytes("\x41")`, "1:9", `one of n t r 0 \ ' " after the backslash`, "`x41`"},
		{`right(1, 2, 3)`, "1:7", "a pair in parentheses", "`1`"},
		{`right((1, 2))`, "1:12", "`,` and the rest of the pair", "`)`"},
		{`right((1, 2, 3, 4))`, "1:17", "`)`", "`4`"},
		{`right(((1, 2), 3))`, "1:13", "`,` and the rest of the pair", "`)`"},
		{`left((1, 2, 3))`, "1:7", "a pair in parentheses", "`1`"},
	} {
		examples = append(examples, example{"any", nil, c[0], refuses("<stdin>:" + c[1] + ": error: expected " + c[2] + ", found " + c[3])})
	}
	check(t, examples)
}

func TestWordsAndStandardInput(t *testing.T) {
	result := prints("([-14, 1, 2], red, <>)")
	check(t, []example{
		{"several", words("-7", "red", "[1, 2]"), "not read", result},
		{"several", words("-7 red", "[1,", "2]"), "", result},
		{"several", words("--", "-7", "red", "[1, 2]"), "", result},
		{"several", nil, "-7\nred [1, 2]\n", result},
		{"several", words("-7", "red"), "[1, 2]", result},
		{"several", words("-7", "--in=lines", "red"), "1\n2\n", result},
		{"constant", nil, "not read", prints("42")},
		{"constant", words("1"), "", refuses("<argument 1>:1:1: error: expected no more arguments, found `1`")},
		{"several", words("1", "red"), "", refuses("<stdin>:1:1: error: expected a list or a string in double quotes, found the end of the input")},
		{"several", words("1"), "red []", refuses("<argument 1>:1:2: error: expected `red`, `grün`, `blue'` or `blue''`, found the end of the arguments")},
		{"several", words("--in", "lines"), "1", refuses("<argument 1>:1:1: error: expected a number, found the end of the arguments")},
		{"several", words("1", "red", "[]", "--in", "lines"), "", refuses("<argument 3>:1:1: error: expected no more arguments, found `[`")},
		{"several", words("--", "--stats"), "", refuses("<argument 1>:1:1: error: expected a number, found `--stats`")},
	})
}

func TestFormats(t *testing.T) {
	lines, text, bytes := words("--in", "lines"), words("--in", "text"), words("--in", "bytes")
	long := strings.Repeat("x", 1<<16-1)
	check(t, []example{
		{"numbers", lines, "", prints("[]")},
		{"numbers", lines, "\n 1 \r\n\t\r\n+3\r-4", prints("[1, 3, -4]")},
		{"numbers", lines, "1\n2 3\n", refuses("<stdin>:2:3: error: expected the end of the line, found `3`")},
		{"numbers", lines, strings.Repeat("12345\r\n", 30_000) + "12x\n", refuses("<stdin>:30001:1: error: expected a number, found `12x`")},
		{"texts", lines, "[1,\n2]\n", refuses("<stdin>:1:4: error: expected a number, found the end of the line")},
		{"anys", words("--in", "lines", "--out", "lines"), "n(1)\n\ntree( leaf(2) )", prints("n(1)\ntree(leaf(2))")},
		{"numbers", words("--out", "lines", "[]"), "", writes("")},
		{"texts", text, "", prints("[]")},
		{"texts", text, "a\r\n\n\rb\x00\xff\r\r\nc\r", prints("[[97], [], [13, 98, 0, 255, 13], [99, 13]]")},
		{"texts", text, "a\x00b\x00", prints("[[97, 0, 98, 0]]")},
		{"texts", words("--in", "text", "--out", "text"), long + "\r\n" + long[1:] + "\rb", prints(long + "\n" + long[1:] + "\rb")},
		{"numbers", bytes, "\xef\xbb\xbfa\r\n", prints("[239, 187, 191, 97, 13, 10]")},
		{"numbers", words("--in", "bytes", "--out", "bytes"), "\xff\xfe" + long + long, writes("\xff\xfe" + long + long)},
		{"queues", words("--in", "text", "--out", "text"), "ab\ncd\n", prints("cd\nab!")},
		{"queues", words("--in", "lines", "--out", "lines"), "[1]\n[2]\n", prints("[2]\n[1, 33]")},
		{"numbers", words("--out", "bytes", "[97, 256]"), "", outcome{2, "a", "numbers: cannot write the output: 256 is not a byte (0 to 255)\n"}},
		{"texts", words("--out", "text", "[[97], [-1]]"), "", outcome{2, "a\n", "texts: cannot write the output: -1 is not a byte (0 to 255)\n"}},
	})
}

func encode(t testing.TB, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestEncodings(t *testing.T) {
	const text = "\"é😀\"\r\n"
	many := strings.Repeat(text, 20_000)
	littleEndian := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	marked := []encoding.Encoding{
		unicode.UTF8BOM, littleEndian, unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	}
	examples := []example{
		{"numbers", nil, encode(t, littleEndian, "[1, ") + "\x00\xd8]\x00", refuses("<stdin>:1:5: error: expected a number, found broken UTF-16")},
		{"texts", words("--in", "text"), encode(t, littleEndian, "a\né😀") + "b", refuses("<stdin>:2:3: error: expected a character, found broken UTF-16")},
	}
	for _, e := range marked {
		examples = append(examples, example{"texts", words("--in", "text", "--out", "text"), encode(t, e, many), writes(strings.ReplaceAll(many, "\r", ""))})
	}
	for _, e := range append(marked, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)) {
		examples = append(examples,
			example{"numbers", words("--out", "bytes"), encode(t, e, text), writes("é😀")},
			example{"texts", words("--in", "lines", "--out", "text"), encode(t, e, text+text), prints("é😀\né😀")},
			example{"numbers", nil, encode(t, e, "\n['é', x]"), refuses("<stdin>:2:7: error: expected a number, found `x`")})
	}
	check(t, examples)
}

func TestFlags(t *testing.T) {
	examples := []example{
		{"numbers", words("--fast"), "", refuses("numbers: unknown flag `--fast`; see --help")},
		{"numbers", words("-x%s%n"), "", refuses("numbers: unknown flag `-x%s%n`; see --help")},
		{"numbers", words("--input=lines"), "", refuses("numbers: unknown flag `--input=lines`; see --help")},
		{"numbers", words("--heap"), "", refuses("numbers: --heap needs a value; see --help")},
		{"numbers", words("--out", "csv"), "", refuses("numbers: --out takes value, lines, bytes or text, not `csv`")},
		{"numbers", words("--in", "text"), "", refuses("numbers: --in text needs an entry whose last input is of type L(L(N))")},
		{"constant", words("--in", "lines"), "", refuses("constant: --in lines needs an entry whose last input is of type L(A)")},
		{"own", words("--out", "lines"), "", refuses("own: --out lines needs an entry whose result is of type L(A)")},
		{"texts", words("--out", "bytes"), "", refuses("texts: --out bytes needs an entry whose result is of type L(N)")},
		{"numbers", words("--heap", "48", "[1, 2, 3]"), "", prints("[1, 2, 3]")},
		{"numbers", words("--heap", "47", "[1, 2, 3]"), "", fails("<argument 1>:1:8: failure: out of heap: the limit is 47 bytes (see --heap)")},
		{"numbers", words("--heap", "0", "[]"), "", prints("[]")},
		{"numbers", words("--heap=1k", "--in=lines"), strings.Repeat("1\n", 100), fails("<stdin>:65:1: failure: out of heap: the limit is 1024 bytes (see --heap)")},
	}
	for _, size := range words("65536", "64k", "1M", "2g", "16MiB", "1gb", "70000B", "1t") {
		examples = append(examples, example{"numbers", words("--stack", size, "--heap="+size, "[1]"), "", prints("[1]")})
	}
	for _, size := range words("", "k", "-1", "1.5g", "1x", "1ki", "1ib", " 1", "99999999999999999999", "9999999t") {
		examples = append(examples, example{"numbers", words("--stack", size), "", refuses("numbers: --stack takes a size such as 64k, 16m or 2g, not `" + size + "`")})
	}
	check(t, examples)
}

func TestAFailureNamesItsPlace(t *testing.T) {
	check(t, []example{{"several", words("--stats"), "0 red []", fails("testdata/values.lfpl:48:43: failure: division by zero")}})
}

func TestStats(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine func(string) runner) {
		got := engine("numbers").run("[1, 2, 3]", "--stats")
		stats := value.Stats{Seconds: -1}
		if err := json.Unmarshal([]byte(got.stderr), &stats); err != nil || got.stdout != "[1, 2, 3]\n" || strings.Count(got.stderr, "\n") != 1 {
			t.Fatal(got, err)
		}
		if stats.InputBytes != 48 || stats.PeakBytes != 48 || stats.Seconds < 0 {
			t.Error(got)
		}
	})
}

func TestHelpShowsAnExample(t *testing.T) {
	var examples []example
	for _, c := range []struct {
		entry   string
		args    []string
		command string
	}{
		{"constant", nil, "constant"},
		{"own", nil, "own 'cons(1, nil)'"},
		{"several", nil, `several 1 'blue'\'''\''' '[2, 3]'`},
		{"several", words("--in", "bytes"), `several --in bytes 1 'blue'\'''\''' < FILE`},
		{"texts", words("--in", "lines"), `printf '%s\n' '[1, 2]' '[3, 4]' | texts --in lines`},
		{"any", words("--in", "lines"), "any 'nested(n(1), [n(2), n(3)])'"},
	} {
		args := append(c.args, "--help", "--ignored")
		got := inGo(t, c.entry).run("", args...)
		for _, part := range words("\n  "+load(t, c.entry).Signature+"\n", "\n  "+c.command+"\n", "--stack SIZE") {
			if got.status != 0 || !strings.Contains(got.stdout, part) {
				t.Errorf("%s %q: %v lacks %q", c.entry, args, got, part)
			}
		}
		examples = append(examples, example{c.entry, args, "", got})
	}
	check(t, examples)
}

func TestBrokenStreams(t *testing.T) {
	onEachEngine(t, func(t *testing.T, engine func(string) runner) {
		try := func(name string, stdin io.Reader, stdout *os.File, want outcome) {
			defer stdout.Close()
			var stderr strings.Builder
			if got := (outcome{engine("numbers")(nil, stdin, stdout, &stderr), "", stderr.String()}); got != want {
				t.Errorf("%s: got %v, want %v", name, got, want)
			}
		}
		unread, closed, err := os.Pipe()
		if err != nil {
			t.Fatal(err)
		}
		unread.Close()
		try("a closed pipe", strings.NewReader("[1]"), closed, outcome{})
		try("a full disk", strings.NewReader("[1]"), open(t, "/dev/full", os.O_WRONLY), refuses("numbers: cannot write the output: no space left on device"))
		try("a folder", open(t, t.TempDir(), os.O_RDONLY), open(t, os.DevNull, os.O_WRONLY), refuses("numbers: cannot read the input: is a directory"))
	})
}

func open(t *testing.T, path string, mode int) *os.File {
	t.Helper()
	file, err := os.OpenFile(path, mode, 0)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { file.Close() })
	return file
}

func TestAnyOtherErrorOfAMachineIsABug(t *testing.T) {
	p := load(t, "constant")
	p.Machine = func(*core.Program, *core.Func, []value.Value, value.Limits) (value.Value, value.Stats, error) {
		return value.Value{}, value.Stats{}, errors.New("a dead cell")
	}
	var stderr strings.Builder
	if status := execute.Run(p, nil, nil, io.Discard, &stderr); status != 70 || !strings.Contains(stderr.String(), "a dead cell") {
		t.Errorf("status %d: %s", status, &stderr)
	}
}

func TestCheckFormats(t *testing.T) {
	p := load(t, "several")
	for formats, fit := range map[[2]string]bool{
		{"", ""}: true, {"bytes", "value"}: true, {"text", ""}: false, {"", "lines"}: false, {"csv", ""}: false, {"", "csv"}: false,
	} {
		if err := execute.CheckFormats(p.Core, p.Entry, formats[0], formats[1]); (err == nil) != fit {
			t.Errorf("%q: %v", formats, err)
		}
	}
}
