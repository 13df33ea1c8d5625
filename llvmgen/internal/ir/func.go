package ir

import (
	"fmt"
	"strings"
)

// An Attribute is a fact about a function, or a wish.
type Attribute string

// The attributes.
const (
	NoUnwind     Attribute = "nounwind"
	NoReturn     Attribute = "noreturn"
	Cold         Attribute = "cold"
	InlineHint   Attribute = "inlinehint"
	AlwaysInline Attribute = "alwaysinline"
	NoInline     Attribute = "noinline"
	ProbeStack   Attribute = `"probe-stack"="inline-asm"`
	UnwindTable  Attribute = "uwtable"
	NoRedZone    Attribute = "noredzone"
	NoBuiltins   Attribute = `"no-builtins"`
	NoFloat      Attribute = "noimplicitfloat"
)

// A Linkage says who may call a function, and how.
type Linkage int

// The linkages.
const (
	External Linkage = iota // the C convention, across modules
	Callback                // the C convention, by its address
	Internal                // whichever convention is fastest
)

// A Param is a parameter to be.
type Param struct {
	Name string
	Type Type

	// NoAlias says that during a call, what it points to is reached through it alone.
	NoAlias bool
}

// A Func is a function. Without blocks it is a declaration.
type Func struct {
	Params []Value

	module     *Module
	declared   []string // the parameters, with their attributes
	name       string
	linkage    Linkage
	result     Type
	attributes []Attribute
	blocks     []*Block
	names      scope
	debug      Metadata
}

// Func adds a function.
func (m *Module) Func(name string, linkage Linkage, result Type, params []Param, attributes ...Attribute) *Func {
	if linkage == External {
		m.names.take(name)
	} else {
		name = m.names.fresh(name)
	}
	f := &Func{module: m, name: "@" + name, linkage: linkage, result: result, attributes: attributes, names: scope{}}
	for _, p := range params {
		v, space := f.local(p.Name, p.Type), " "
		if p.NoAlias {
			space = " noalias "
		}
		f.Params, f.declared = append(f.Params, v), append(f.declared, string(v.Type)+space+v.text)
	}
	m.funcs = append(m.funcs, f)
	return f
}

func (f *Func) local(name string, t Type) Value { return Value{t, "%" + f.names.fresh(name)} }

// Address returns f as a constant.
func (f *Func) Address() Value {
	return Value{Type(fmt.Sprintf("%s (%s)*", f.result, join(f.Params, func(v Value) string { return string(v.Type) }))), f.name}
}

func (f *Func) convention() string {
	if f.linkage == Internal {
		return "fastcc "
	}
	return ""
}

func (f *Func) write(out *strings.Builder) {
	keyword := "define internal "
	if len(f.blocks) == 0 {
		keyword = "declare "
	} else if f.linkage == External {
		keyword = "define "
	}
	fmt.Fprintf(out, "%s%s%s %s(%s)", keyword, f.convention(), f.result, f.name, strings.Join(f.declared, ", "))
	for _, a := range f.attributes {
		out.WriteString(" " + string(a))
	}
	if f.debug != "" {
		out.WriteString(" !dbg " + string(f.debug))
	}
	if len(f.blocks) > 0 {
		out.WriteString(" {\n")
		for _, b := range f.blocks {
			b.write(out)
		}
		out.WriteString("}")
	}
	out.WriteString("\n")
}

// A Block is a basic block.
type Block struct {
	// At is the place in the source of the instructions to come.
	At Metadata

	f     *Func
	label string
	phis  []*Phi
	lines []string
}

// A Phi is a value that depends on the block that came before.
type Phi struct {
	Value
	inputs []string
}

// Block adds a block. The first is the entry.
func (f *Func) Block(name string) *Block {
	b := &Block{f: f, label: f.names.fresh(name)}
	f.blocks = append(f.blocks, b)
	return b
}

// Phi adds a phi without inputs.
func (b *Block) Phi(name string, t Type) *Phi {
	b.phis = append(b.phis, &Phi{Value: b.f.local(name, t)})
	return b.phis[len(b.phis)-1]
}

// Add gives p its value after the block from.
func (p *Phi) Add(v Value, from *Block) {
	require(v.Type == p.Type, "%s into the phi %s", v, p.Value)
	p.inputs = append(p.inputs, "[ "+v.text+", %"+from.label+" ]")
}

func (b *Block) write(out *strings.Builder) {
	out.WriteString(b.label + ":\n")
	for _, p := range b.phis {
		fmt.Fprintf(out, "  %s = phi %s %s\n", p.text, p.Type, strings.Join(p.inputs, ", "))
	}
	for _, line := range b.lines {
		out.WriteString("  ")
		out.WriteString(line)
		out.WriteByte('\n')
	}
}
