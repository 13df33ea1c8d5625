package store

import (
	"fmt"
	"strconv"
	"strings"
)

// String returns the program as `--emit store` prints it: its types, its
// entries and its functions, one instruction a line.
func (p *Program) String() string {
	w := &printer{}
	for _, f := range p.Funcs {
		w.function(f)
	}
	code := w.out.String()
	w.out.Reset()
	for i := 0; i < len(w.data); i++ { // printing one type may name another
		w.declare(w.data[i])
	}
	for _, e := range p.Entries {
		w.printf("entry %s\n", w.funcs.Of(e.Func, e.Func.Name))
	}
	return w.out.String() + code
}

// String returns f's code alone.
func (f *Func) String() string {
	w := &printer{}
	w.function(f)
	return w.out.String()
}

// String returns in as the program's text has it, but with its values under their own names.
func (in *Instr) String() string { return new(printer).instr(in) }

type printer struct {
	out       strings.Builder
	data      []*Data // in order of first mention
	dataNames Names[*Data]
	funcs     Names[*Func]
	blocks    Names[*Block]
	values    Names[*Value]
}

func (w *printer) printf(format string, args ...any) { fmt.Fprintf(&w.out, format, args...) }

func list[T any](items []T, text func(T) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = text(item)
	}
	return strings.Join(texts, ", ")
}

func (w *printer) dataName(d *Data) string {
	if _, known := w.dataNames.given[d]; !known {
		w.data = append(w.data, d)
	}
	return w.dataNames.Of(d, d.Name)
}

func (w *printer) typ(t Type) string {
	switch {
	case t.Hole:
		return "hole " + w.typ(t.Awaited())
	case t.Kind == Diamond:
		return "<>"
	case t.Kind == Whole:
		return w.dataName(t.Data)
	}
	return "N"
}

func (w *printer) declare(d *Data) {
	w.printf("type %s\n", w.dataName(d))
	for _, c := range d.Ctors {
		if !c.Cell {
			w.printf("  %s = %d\n", c.Name, c.Head)
			continue
		}
		fields := list(c.Fields, func(f Field) string { return fmt.Sprintf("%d: %s", f.Offset, w.typ(f.Type)) })
		w.printf("  %s = tag %d, %d bytes {%s}\n", c.Name, c.Head, c.CellSize, fields)
	}
	w.printf("\n")
}

func (w *printer) value(v *Value) string {
	switch {
	case !v.Const:
		return "%" + w.values.Of(v, v.Label())
	case v.Junk:
		return "junk"
	case v.Type.Kind == Whole:
		for _, c := range v.Type.Data.Ctors {
			if !c.Cell && c.Head == v.N {
				return c.Name
			}
		}
	}
	return strconv.FormatInt(v.N, 10)
}

func (w *printer) binder(v *Value) string { return w.value(v) + ": " + w.typ(v.Type) }

func (w *printer) edge(e *Edge) string {
	name := w.blocks.Of(e.To, e.To.Name)
	if len(e.Args) == 0 {
		return name
	}
	return name + "(" + list(e.Args, w.value) + ")"
}

func (w *printer) function(f *Func) {
	w.blocks, w.values = Names[*Block]{}, Names[*Value]{}
	params := make([]string, len(f.Params()))
	for i, v := range f.Params() {
		params[i] = w.binder(v)
	}
	w.printf("\ndef %s(%s) -> (%s)\n", w.funcs.Of(f, f.Name), strings.Join(params, ", "), list(f.Results, w.typ))
	for i, b := range f.Blocks {
		switch {
		case i == 0:
		case len(b.Params) == 0:
			w.printf("%s:\n", w.blocks.Of(b, b.Name))
		default:
			w.printf("%s(%s):\n", w.blocks.Of(b, b.Name), list(b.Params, w.binder))
		}
		for _, in := range b.Instrs {
			w.printf("  %s\n", w.instr(in))
		}
	}
}

func (w *printer) instr(in *Instr) string {
	text := strings.TrimSpace(in.Op.String() + " " + w.operands(in))
	if len(in.Results) == 0 {
		return text
	}
	return list(in.Results, w.binder) + " = " + text
}

func (w *printer) operands(in *Instr) string {
	args := list(in.Args, w.value)
	switch in.Op {
	case Item:
		return args + " of [" + list(in.Table, func(n int64) string { return strconv.FormatInt(n, 10) }) + "]"
	case Open, Seal:
		return args + " as " + in.Ctor.Name
	case Load, HoleAt:
		return fmt.Sprintf("%s[%d]", args, in.Offset())
	case Store:
		return fmt.Sprintf("%s[%d], %s", w.value(in.Args[0]), in.Offset(), w.value(in.Args[1]))
	case New:
		return strconv.Itoa(in.Size)
	case Free:
		return args + ", " + strconv.Itoa(in.Size)
	case Call:
		return w.funcs.Of(in.Callee, in.Callee.Name) + "(" + args + ")"
	case Jump:
		return w.edge(in.Edges[0])
	case Branch:
		return args + ", " + list(in.Edges, w.edge)
	case Switch, Case:
		for i, e := range in.Edges {
			args += ", " + key(in, i) + " => " + w.edge(e)
		}
	case Fail:
		return strconv.Quote(in.Message)
	}
	return args
}

func key(in *Instr, edge int) string {
	switch {
	case edge == len(in.Keys):
		return "_"
	case in.Op == Case:
		return in.Args[0].Type.Data.Ctors[in.Keys[edge]].Name
	}
	return strconv.FormatInt(in.Keys[edge], 10)
}
