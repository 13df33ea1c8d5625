package core

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// A TypeStyle says how TypeText writes a type.
type TypeStyle struct {
	Names   []string // of the variables, by Index
	From    *Module  // types of other modules than this and the prelude are qualified
	Unicode bool     // the paper's symbols in place of ASCII
	Limit   int      // unless 0, text past this many characters is replaced by …
}

// TypeText returns t as it is written in source. Types share their parts, so
// without a Limit the text can be exponentially longer than the program.
func TypeText(t *Type, style TypeStyle) string {
	w := typeWriter{TypeStyle: style}
	w.write(t)
	if w.full() {
		return string([]rune(w.text.String())[:w.Limit]) + "…"
	}
	return w.text.String()
}

// IsPair reports whether t is a tensor or a cartesian pair.
func (t *Type) IsPair() bool { return t.Kind == Tensor || t.Kind == Cartesian }

type typeWriter struct {
	TypeStyle
	text   strings.Builder
	length int // of text, in characters
}

func (w *typeWriter) full() bool { return w.Limit > 0 && w.length > w.Limit }

func (w *typeWriter) put(text string) {
	w.text.WriteString(text)
	w.length += utf8.RuneCountInString(text)
}

func (w *typeWriter) symbol(ascii, unicode string) {
	if w.Unicode {
		w.put(unicode)
	} else {
		w.put(ascii)
	}
}

func (w *typeWriter) write(t *Type) {
	if w.full() {
		return
	}
	switch t.Kind {
	case Int:
		w.put("N")
	case Diamond:
		w.symbol("<>", "◇")
	case Variable:
		if t.Index < len(w.Names) {
			w.put(w.Names[t.Index])
		} else {
			w.put(fmt.Sprintf("A%d", t.Index))
		}
	case Tensor, Cartesian:
		left, right := t.Args[0], t.Args[1]
		w.side(left, left.IsPair())
		if t.Kind == Tensor {
			w.symbol(" ** ", " ⊗ ")
		} else {
			w.symbol(" & ", " × ")
		}
		w.side(right, right.IsPair() && right.Kind != t.Kind)
	case Declared:
		if m := t.Data.Module; m != nil && m != w.From && m.Name != "" {
			w.put(m.Name + ".")
		}
		w.applied(t.Data.Name, t.Args)
	case Queue:
		if w.From == nil || !w.From.Library || w.From.Name != "queue" {
			w.put("queue.")
		}
		w.applied("Queue", t.Args)
	default:
		panic(fmt.Sprintf("core: unknown kind of type %d", t.Kind))
	}
}

func (w *typeWriter) side(t *Type, parenthesised bool) {
	if parenthesised {
		w.put("(")
		defer w.put(")")
	}
	w.write(t)
}

func (w *typeWriter) applied(name string, args []*Type) {
	w.put(name)
	if len(args) == 0 {
		return
	}
	w.put("(")
	for i, arg := range args {
		if i > 0 {
			w.put(", ")
		}
		w.write(arg)
	}
	w.put(")")
}
