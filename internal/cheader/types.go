package cheader

import (
	"crypto/sha256"
	"fmt"
	"strconv"
	"strings"

	"lfplc/internal/core"
	"lfplc/internal/source"
	"lfplc/internal/store"
)

// A cType is a closed type of the interface.
type cType struct {
	*core.Type
	name     string
	origin   source.Span  // of what first needed it
	parts    []*cType     // of a pair; those nested to the right are flattened
	variants []*variant   // the public ones
	builtins []*function  // its drop, copy and so on
	shape    *store.Shape // once it is lowered; nil for N and <>
	layout   *layout

	members map[string]string // the C names that belong to it, by their endings
}

// A variant is a constructor at one instance of its type.
type variant struct {
	*core.Ctor
	fields []*cType // without its own cell
}

func (l *Library) typeOf(t *core.Type, origin source.Span) *cType {
	if l.known[t] == nil {
		l.known[t] = &cType{Type: t, origin: origin, members: map[string]string{}}
		l.types = append(l.types, l.known[t])
	}
	return l.known[t]
}

// explore adds the types that C can see inside t.
func (l *Library) explore(t *cType) {
	types := l.program.Types
	switch t.Kind {
	case core.Tensor, core.Cartesian:
		for _, part := range flatten(t.Type) {
			t.parts = append(t.parts, l.typeOf(part, t.origin))
		}
	case core.Queue:
		l.typeOf(l.listOf(t), t.origin)
	case core.Declared:
		for _, c := range t.Data.Ctors {
			if private(c.Name) {
				continue
			}
			v, fields := &variant{Ctor: c}, types.Fields(t.Type, c)
			if c.Cell {
				fields = fields[1:]
			}
			for _, field := range fields {
				v.fields = append(v.fields, l.typeOf(field, t.origin))
			}
			t.variants = append(t.variants, v)
		}
	}
}

func (l *Library) listOf(queue *cType) *core.Type {
	return l.program.Types.Declared(l.program.List, queue.Args[0])
}

func flatten(pair *core.Type) []*core.Type {
	var parts []*core.Type
	for kind := pair.Kind; pair.Kind == kind; pair = pair.Args[1] {
		parts = append(parts, pair.Args[0])
	}
	return append(parts, pair)
}

// longestTypeName is where a type's name gives way to a hash of it.
const longestTypeName = 80

// spellType writes a type in prefix order: L(N ** N) is L_Tensor_N_N.
func (l *Library) spellType(t *core.Type) string {
	if l.spelled[t] != "" {
		return l.spelled[t]
	}
	var name string
	args := t.Args
	switch t.Kind {
	case core.Int:
		name = "N"
	case core.Diamond:
		name = "Diamond"
	case core.Queue:
		name = "queue_Queue"
	case core.Tensor, core.Cartesian:
		if name, args = "Tensor", flatten(t); t.Kind == core.Cartesian {
			name = "Cartesian"
		}
		if len(args) > 2 {
			name += strconv.Itoa(len(args))
		}
	case core.Declared:
		name = spell(strings.TrimLeft(t.Data.Name, "_"))
		if m := t.Data.Module; m != l.program.Main && m.Name != "" {
			name = Prefix(m.Name) + "_" + name
		}
	default:
		panic(fmt.Sprintf("cheader: type of kind %d", t.Kind))
	}
	words := []string{name}
	for _, arg := range args {
		words = append(words, l.spellType(arg))
	}
	if name = strings.Join(words, "_"); len(args) > 0 && len(name) > longestTypeName {
		sum := sha256.Sum256([]byte(name))
		name = fmt.Sprintf("%s_%x", strings.TrimRight(name[:longestTypeName/2], "_"), sum[:4])
	}
	l.spelled[t] = name
	return name
}

// nameTypes lets the language's own types choose first, so that their names are the same in every library.
func (l *Library) nameTypes() {
	for _, declared := range []bool{false, true} {
		for _, t := range l.types {
			switch {
			case t.Kind == core.Int:
				t.name = "int64_t"
			case declared == (t.Kind == core.Declared && t.Data.Module.Name != ""):
				t.name = l.names.claim(l.options.Prefix + "_" + l.spellType(t.Type))
			}
		}
	}
}

// nameMembers claims the names of t's inline functions and constants.
func (l *Library) nameMembers(t *cType) {
	var endings []string
	switch {
	case t.Kind == core.Diamond:
		endings = []string{"new", "drop", "bytes"}
	case t.Kind == core.Declared:
		endings = []string{"Tag", "which"}
		if t.Data == l.program.List {
			endings = append(endings, "from_array", "to_array", "from_bytes", "to_bytes")
		}
	}
	for _, v := range t.variants {
		for _, verb := range []string{"make", "is", "get", "take", "tag", "bytes"} {
			endings = append(endings, verb+"_"+v.Name)
		}
	}
	for _, ending := range endings {
		t.members[ending] = l.names.claim(t.name + "_" + spell(ending))
	}
}

// member returns the name of what does verb to a constructor of t.
func (t *cType) member(verb string, v *variant) string { return t.members[verb+"_"+v.Name] }

// longestTypeText bounds a type in a comment.
const longestTypeText = 200

func (l *Library) text(t *core.Type) string {
	return core.TypeText(t, core.TypeStyle{From: l.program.Main, Limit: longestTypeText})
}
