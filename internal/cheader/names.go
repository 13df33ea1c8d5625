package cheader

import (
	_ "embed"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"
)

//go:embed common.h
var common string

//go:embed reserved.txt
var reserved string

var (
	remark     = regexp.MustCompile(`(?m)^#.*`)
	commonName = regexp.MustCompile(`\b(lfpl|LFPL)_\w+`)
	goodPrefix = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9_]*$`)
)

// Prefix returns what the C names of a file with that stem begin with.
func Prefix(stem string) string {
	prefix := strings.Join(strings.FieldsFunc(spell(stem), func(r rune) bool { return r == '_' }), "_")
	if !ValidPrefix(prefix) {
		return "lib" + prefix
	}
	return prefix
}

// ValidPrefix reports whether C names may begin with prefix.
func ValidPrefix(prefix string) bool { return goodPrefix.MatchString(prefix) }

// spell writes a name with the characters that every C compiler and linker takes.
func spell(name string) string {
	var out strings.Builder
	for _, r := range name {
		switch {
		case r == '\'':
			out.WriteString("_prime")
		case !unicode.IsLetter(r) && !unicode.IsDigit(r) && !unicode.IsMark(r):
			out.WriteByte('_')
		case r <= unicode.MaxASCII:
			out.WriteRune(r)
		default:
			fmt.Fprintf(&out, "u%04X", r)
		}
	}
	return out.String()
}

func private(name string) bool { return strings.HasPrefix(name, "_") }

// A scope hands out distinct C names.
type scope struct {
	reserved map[string]bool
	outer    map[string]int // names that must not be hidden
	taken    map[string]int // how often each name was wished for
}

func newScope() scope {
	s := scope{reserved: map[string]bool{}, taken: map[string]int{}}
	for _, name := range append(strings.Fields(remark.ReplaceAllString(reserved, "")), commonName.FindAllString(common, -1)...) {
		s.reserved[name] = true
	}
	return s
}

// inner returns a scope for the parameters of one function.
func (s scope) inner() scope { return scope{s.reserved, s.taken, map[string]int{}} }

// free reports whether claim would give name as it is.
func (s scope) free(name string) bool { return !s.reserved[name] && s.taken[name]+s.outer[name] == 0 }

// claim returns wish, with an underscore if C has a use for it, and with a number if it is taken.
func (s scope) claim(wish string) string {
	if s.reserved[wish] {
		wish += "_"
	}
	name := wish
	for !s.free(name) {
		s.taken[wish] = max(s.taken[wish], 1) + 1
		name = strings.TrimSuffix(wish, "_") + "_" + strconv.Itoa(s.taken[wish])
	}
	s.taken[name] = 1
	return name
}

// parameter returns the name of a parameter. One in capitals could be anybody's macro.
func (s scope) parameter(name string) string {
	name = strings.TrimLeft(spell(name), "_")
	switch {
	case name == "":
		name = "unused"
	case unicode.IsDigit(rune(name[0])):
		name = "x" + name
	case unicode.IsUpper(rune(name[0])):
		name += "_"
	}
	return s.claim(name)
}
