package store

import (
	"fmt"
	"strconv"
	"strings"
)

// Version is that of the format of store files, which docs/store.md describes.
const Version = 1

// String returns the program as a store file.
func (p *Program) String() string {
	w := &printer{diamondSize: p.DiamondSize}
	w.survey(p)
	w.printf("version %d\n", Version)
	if p.PointerSize != IntSize {
		w.printf("pointer %d\n", p.PointerSize)
	}
	if p.DiamondSize > CellAlignment {
		w.printf("diamond %d\n", p.DiamondSize)
	}
	w.printf("\n")
	w.declarations()
	for _, e := range p.Entries {
		w.printf("entry %s : %s", quoted(e.Name), w.entryType(e, false))
		if name := w.funcName(e.Func); name != quoted(e.Name) {
			w.printf(" = %s", name)
		}
		w.printf("\n")
	}
	for _, f := range p.Funcs {
		w.function(f)
	}
	return w.out.String()
}

// String returns f's code alone.
func (f *Func) String() string {
	w := &printer{}
	w.function(f)
	return w.out.String()
}

// String returns in as the program's text has it, but with its values under their own names.
func (in *Instr) String() string { return new(printer).instr(in) }

// String returns e's signature, in the form that `lfplc infer` prints.
func (e *Entry) String() string { return e.Name + " : " + new(printer).entryType(e, true) }

type printer struct {
	out         strings.Builder
	diamondSize int
	inventory
	funcs  Names[*Func]
	blocks Names[*Block]
	values Names[*Value]
	bound  Names[*Value]
}

func (w *printer) printf(format string, args ...any) { fmt.Fprintf(&w.out, format, args...) }

func list[T any](items []T, text func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return strings.Join(texts, ", ")
}

// spaced joins the texts that are not empty.
func spaced(first, second string) string { return strings.TrimSpace(first + " " + second) }

func (w *printer) funcName(f *Func) string   { return quoted(w.funcs.Of(f, f.Name)) }
func (w *printer) blockName(b *Block) string { return quoted(w.blocks.Of(b, b.Name)) }

func (w *printer) value(v *Value) string {
	switch {
	case v.Bound:
		return "?" + quoted(w.bound.Of(v, v.Label()))
	case !v.Const:
		return "%" + quoted(w.values.Of(v, v.Label()))
	case v.Junk:
		return "junk"
	case v.Type.Kind == Whole:
		for _, c := range v.Type.Data.Ctors {
			if !c.Cell && c.Head == v.N {
				return quoted(c.Name)
			}
		}
	}
	return strconv.FormatInt(v.N, 10)
}

func (w *printer) binder(v *Value) string { return w.value(v) + ": " + w.typ(v.Type) }

func (w *printer) edge(e *Edge) string {
	if len(e.Args) == 0 {
		return w.blockName(e.To)
	}
	return w.blockName(e.To) + "(" + list(e.Args, w.value) + ")"
}

func (w *printer) function(f *Func) {
	w.blocks, w.values = Names[*Block]{}, Names[*Value]{}
	usual := w.plainEnding(f)
	for i, b := range f.Blocks {
		params, short := w.params(b)
		switch {
		case i == 0:
			w.printf("\ndef %s(%s)", w.funcName(f), params)
			if len(f.Results) > 0 {
				w.printf(" -> %s", list(f.Results, w.typ))
			}
			if f.Unrolled > 0 {
				w.printf(" unrolled %d", f.Unrolled)
			}
		case b.Exit:
			w.printf("exit ")
			fallthrough
		default:
			if w.printf("%s", w.blockName(b)); params != "" {
				w.printf("(%s)", params)
			}
			w.printf(":")
		}
		if w.printf("\n"); i == 0 && b.Name != "entry" {
			w.printf("  label %s\n", w.blockName(b))
		}
		w.annotations(b, short, usual, i == 0)
		if i == 0 {
			if usual = ""; len(b.Signatures) == 1 {
				usual = w.ending(b.Signatures[0])
			}
		}
		for _, in := range b.Instrs {
			w.printf("  %s\n", w.instr(in))
		}
	}
}

func (w *printer) instr(in *Instr) string {
	text := spaced(in.Op.String(), w.operands(in))
	switch {
	case len(in.Results) == 0:
		return text
	case in.Op == Cast || in.Op == Slot,
		in.Op == New && in.Size != w.diamondSize,
		in.Op == Open && in.Results[0].Type.Cell != in.Ctor.CellSize,
		(in.Op == Select || in.Op == Renew || in.Op == Follow) && in.Args[len(in.Args)-1].Const && in.Results[0].Type != Type{}:
		return w.binder(in.Results[0]) + " = " + text
	}
	return list(in.Results, w.value) + " = " + text
}

// typed writes an operand whose place does not tell its type.
func (w *printer) typed(v *Value) string {
	if v.Const && v.Type != (Type{}) {
		return "(" + w.binder(v) + ")"
	}
	return w.value(v)
}

func (w *printer) operands(in *Instr) string {
	switch in.Op {
	case Item:
		return w.value(in.Args[0]) + " of [" + list(in.Table, func(n int64) string { return strconv.FormatInt(n, 10) }) + "]"
	case Open:
		return w.typed(in.Args[0]) + " as " + quoted(in.Ctor.Name)
	case Seal:
		return w.typed(in.Args[0]) + " as " + w.ctor(in.Ctor)
	case Load, HoleAt, Store:
		text := w.typed(in.Args[0]) + "[" + w.ctor(in.Ctor) + " " + strconv.Itoa(in.Field) + "]"
		if in.Op == Store {
			text += ", " + w.value(in.Args[1])
		}
		return text
	case Fill:
		return w.typed(in.Args[0]) + ", " + w.value(in.Args[1])
	case Cast, Free, Peek, Prefetch:
		return w.typed(in.Args[0])
	case Call:
		return w.funcName(in.Callee) + "(" + list(in.Args, w.value) + ")"
	case Jump:
		return w.edge(in.Edges[0])
	case Branch:
		return w.value(in.Args[0]) + ", " + list(in.Edges, w.edge)
	case Switch, Case:
		arms := []string{w.typed(in.Args[0])}
		for i, e := range in.Edges {
			arms = append(arms, key(in, i)+" => "+w.edge(e))
		}
		return strings.Join(arms, ", ")
	case Fail:
		return strconv.Quote(in.Message)
	}
	return list(in.Args, w.value)
}

func key(in *Instr, edge int) string {
	switch {
	case edge == len(in.Keys):
		return "_"
	case in.Op == Case:
		return quoted(in.Args[0].Type.Data.Ctors[in.Keys[edge]].Name)
	}
	return strconv.FormatInt(in.Keys[edge], 10)
}
