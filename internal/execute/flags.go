package execute

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"lfplc/internal/core"
	"lfplc/internal/value"
)

const noLimit = -1

type options struct {
	in, out     value.Format
	stack, heap int64
	stats, help bool
	words       []string
}

// limits gives a machine, to which 0 means no limit, 1 for a limit of 0. No cell or frame fits in either.
func (o options) limits() value.Limits {
	return value.Limits{Stack: max(cmp.Or(o.stack, 1), 0), Heap: max(cmp.Or(o.heap, 1), 0)}
}

var (
	flagPattern = regexp.MustCompile(`^-[-a-zA-Z]`) // a negative number is a value
	sizePattern = regexp.MustCompile(`^([0-9]+)(?:([kmgtKMGT])(?:[iI]?[bB])?|[bB])?$`)
)

func parseFlags(args []string) (o options, err error) {
	o = options{in: value.Plain, out: value.Plain, stack: noLimit, heap: noLimit}
	for len(args) > 0 && !o.help && err == nil {
		word := args[0]
		args = args[1:]
		switch flag, text, joined := strings.Cut(word, "="); {
		case !flagPattern.MatchString(word):
			o.words = append(o.words, word)
		case word == "--":
			o.words, args = append(o.words, args...), nil
		case word == "--help" || word == "-h":
			o.help = true
		case word == "--stats":
			o.stats = true
		case flag != "--in" && flag != "--out" && flag != "--stack" && flag != "--heap":
			err = fmt.Errorf("unknown flag `%s`; see --help", word)
		case joined:
			err = o.set(flag, text)
		case len(args) == 0:
			err = fmt.Errorf("%s needs a value; see --help", flag)
		default:
			err, args = o.set(flag, args[0]), args[1:]
		}
	}
	return o, err
}

func (o *options) set(flag, text string) (err error) {
	switch flag {
	case "--in":
		o.in, err = parseFormat(flag, text)
	case "--out":
		o.out, err = parseFormat(flag, text)
	case "--stack":
		o.stack, err = parseSize(flag, text)
	case "--heap":
		o.heap, err = parseSize(flag, text)
	}
	return err
}

func parseFormat(flag, name string) (value.Format, error) {
	if value.Format(name).Type() == "" {
		return "", fmt.Errorf("%s takes value, lines, bytes or text, not `%s`", flag, name)
	}
	return value.Format(name), nil
}

func parseSize(flag, text string) (int64, error) {
	const most = 1 << 60
	if parts := sizePattern.FindStringSubmatch(text); parts != nil {
		shift := 10 * strings.Index("-kmgt", strings.ToLower(parts[2]))
		if count, err := strconv.ParseInt(parts[1], 10, 64); err == nil && count <= most>>shift {
			return count << shift, nil
		}
	}
	return 0, fmt.Errorf("%s takes a size such as 64k, 16m or 2g, not `%s`", flag, text)
}

// CheckFormats reports whether in and out, as --in and --out name them, are
// formats that fit the entry. An empty name stands for the default.
func CheckFormats(p *core.Program, entry *core.Func, in, out string) error {
	inFormat, err := parseFormat("--in", cmp.Or(in, string(value.Plain)))
	if err != nil {
		return err
	}
	outFormat, err := parseFormat("--out", cmp.Or(out, string(value.Plain)))
	if err != nil {
		return err
	}
	params, result := value.Shapes(p, entry)
	return checkFormats(params, result, inFormat, outFormat)
}

func checkFormats(params []*value.Shape, result *value.Shape, in, out value.Format) error {
	if last := value.LastInput(params); in != value.Plain && (last < 0 || !in.Fits(params[last])) {
		return fmt.Errorf("--in %s needs an entry whose last input is of type %s", in, in.Type())
	}
	if !out.Fits(result) {
		return fmt.Errorf("--out %s needs an entry whose result is of type %s", out, out.Type())
	}
	return nil
}
