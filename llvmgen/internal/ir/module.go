package ir

import (
	"fmt"
	"strings"
)

// A Module is one file of IR.
type Module struct {
	header   string
	names    scope
	globals  []string
	texts    map[string]Value
	funcs    []*Func
	metadata []string
	unit     Metadata // of the debug information, if there is any
}

// NewModule starts a module for a target.
func NewModule(triple, dataLayout string) *Module {
	return &Module{
		header: fmt.Sprintf("target datalayout = %s\ntarget triple = %s\n", quote(dataLayout), quote(triple)),
		names:  scope{}, texts: map[string]Value{},
	}
}

func (m *Module) global(name string, t Type, definition string) Value {
	v := Value{t.Pointer(), "@" + m.names.fresh(name)}
	m.globals = append(m.globals, v.text+" = "+definition)
	return v
}

// Variable defines a variable of this module, and returns its address.
func (m *Module) Variable(name string, initial Value) Value {
	return m.global(name, initial.Type, "internal global "+initial.String())
}

// Extern declares a variable that is linked into the same executable.
func (m *Module) Extern(name string, t Type) Value {
	return m.global(name, t, "external dso_local global "+string(t))
}

// Export defines a constant that other modules see.
func (m *Module) Export(name string, v Value) { m.global(name, v.Type, "constant "+v.String()) }

// Table defines a constant array, and returns the address of its first element.
func (m *Module) Table(name string, element Type, items []Value) Value {
	return m.constant(name, Row(element, items)).As(element.Pointer())
}

func (m *Module) constant(name string, v Value) Value {
	return m.global(name, v.Type, "private unnamed_addr constant "+v.String())
}

// Text returns the address of text followed by a NUL.
func (m *Module) Text(text string) Value {
	if _, known := m.texts[text]; !known {
		m.texts[text] = m.constant("text", Value{Array(len(text)+1, I8), "c" + quote(text+"\x00")}).As(Bytes)
	}
	return m.texts[text]
}

// String returns the IR.
func (m *Module) String() string {
	var out strings.Builder
	out.WriteString(m.header)
	for _, f := range m.funcs {
		out.WriteByte('\n')
		f.write(&out)
	}
	out.WriteByte('\n')
	for _, line := range m.globals {
		out.WriteString(line + "\n")
	}
	m.writeMetadata(&out)
	return out.String()
}
