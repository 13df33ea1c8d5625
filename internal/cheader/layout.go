package cheader

import (
	"fmt"
	"strconv"

	"lfplc/internal/cabi"
	"lfplc/internal/core"
	"lfplc/internal/store"
)

// C holds a value in one of three ways.
//
//	N                                    int64_t
//	<>, and a type whose values are      a pointer to a struct that is never defined
//	  one address or one immediate
//	any other                            a struct: the parts of a pair, or else the bare words

// A layout is where C keeps the words of a value.
type layout struct {
	words       []word
	size, align int
}

// A word is one machine word in C.
type word struct {
	path   string // from the value, as in ".first.w0_"
	ctype  string
	offset int
}

const (
	numberType = "int64_t"
	linkType   = "void *"
)

func (w word) number() bool { return w.ctype == numberType }

func (t *cType) pointer() bool {
	return t.Kind == core.Diamond || t.Kind == core.Declared && t.shape.Data != nil && len(t.shape.Words) == 1
}

func (t *cType) isStruct() bool { return t.Kind != core.Int && !t.pointer() }

// empty reports whether t has one value, which takes no word.
func (t *cType) empty() bool { return t.shape != nil && len(t.shape.Words) == 0 }

// held returns the C type of a variable that holds a t.
func (t *cType) held() string {
	if t.pointer() {
		return t.name + " *"
	}
	return t.name
}

func partName(i int) string {
	ordinals := []string{"first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"}
	if i < len(ordinals) {
		return ordinals[i]
	}
	return "part" + strconv.Itoa(i+1)
}

func (l *Library) layoutOf(t *cType) *layout {
	if t.layout != nil {
		return t.layout
	}
	t.layout = &layout{align: 1}
	switch {
	case !t.isStruct():
		t.layout = l.scalar(t.held())
	case t.IsPair():
		for i, part := range t.parts {
			if !part.empty() {
				t.layout.add("."+partName(i), l.layoutOf(part))
			}
		}
	default:
		for i, w := range t.shape.Words {
			t.layout.add(fmt.Sprintf(".w%d_", i), l.scalar(wordType(w)))
		}
	}
	t.layout.size = roundUp(max(t.layout.size, 1), t.layout.align)
	return t.layout
}

func wordType(t store.Type) string {
	if t.Pointer() {
		return linkType
	}
	return numberType
}

func (l *Library) scalar(ctype string) *layout {
	size := l.Code.PointerSize
	if ctype == numberType {
		size = store.IntSize
	}
	return &layout{[]word{{ctype: ctype}}, size, size}
}

// add appends a member as C does.
func (s *layout) add(path string, member *layout) {
	start := roundUp(s.size, member.align)
	for _, w := range member.words {
		s.words = append(s.words, word{path + w.path, w.ctype, start + w.offset})
	}
	s.size, s.align = start+member.size, max(s.align, member.align)
}

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }

func (l *Library) passing(t *cType) cabi.Value {
	v := cabi.Value{Struct: t.isStruct()}
	for _, w := range l.layoutOf(t).words {
		v.Offsets = append(v.Offsets, w.offset)
	}
	return v
}

// wordsOf returns the words of a variable.
func (l *Library) wordsOf(t *cType, variable string) []word {
	var words []word
	for _, w := range l.layoutOf(t).words {
		words = append(words, word{path: variable + w.path, ctype: w.ctype})
	}
	return words
}

// wordsAt returns the words of the value that a pointer points to.
func (l *Library) wordsAt(t *cType, pointer string) []word {
	words := l.wordsOf(t, "")
	for i, w := range words {
		if words[i].path = "*" + pointer; w.path != "" {
			words[i].path = pointer + "->" + w.path[1:]
		}
	}
	return words
}

// as returns w as an expression of a C type.
func (w word) as(ctype string) string {
	switch {
	case w.ctype == ctype || !w.number() && ctype == linkType:
		return w.path
	case w.number() || ctype == numberType:
		return "(" + ctype + ")(uintptr_t)" + w.path
	}
	return "(" + ctype + ")" + w.path
}
