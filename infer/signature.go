package infer

import (
	"strings"

	"lfplc/internal/core"
)

// A Description is a function's signature as data.
type Description struct {
	Name      string      `json:"name"`
	Line      int         `json:"line"`
	Signature string      `json:"signature"`
	Params    []Parameter `json:"params"`
	Result    string      `json:"result"`
	HeapFree  []string    `json:"heapfree"` // the type variables after `where`
}

// A Parameter is one parameter in a Description.
type Parameter struct {
	Name   string `json:"name"`
	Type   string `json:"type"`
	Aspect int    `json:"aspect"`
}

// Signature returns the line that `lfplc infer` prints for f. It is a valid signature for f.
func (r *Result) Signature(f *core.Func, unicode bool) string {
	return r.solver.principal(r.solver.function(f)).signature(unicode)
}

// Describe returns what Signature says, as data.
func (r *Result) Describe(f *core.Func) Description {
	in := r.solver.principal(r.solver.function(f))
	style := in.style()
	d := Description{
		Name: f.Name, Line: f.Span.Line(), Signature: in.signature(false),
		Params: []Parameter{}, Result: core.TypeText(f.Result, style), HeapFree: in.names(in.free),
	}
	for i, v := range f.Params {
		d.Params = append(d.Params, Parameter{v.Name, core.TypeText(v.Type, style), int(in.seen(i))})
	}
	return d
}

func (f *function) style() core.TypeStyle { return core.TypeStyle{Names: f.TypeParams, From: f.Module} }

// names returns the names of the chosen type variables.
func (f *function) names(chosen []bool) []string {
	names := []string{}
	for i, name := range f.TypeParams {
		if chosen[i] {
			names = append(names, name)
		}
	}
	return names
}

func (in *instance) signature(unicode bool) string {
	style := in.style()
	style.Unicode = unicode
	marks, arrow := [...]string{"^1", "^2", "^3"}, " -> "
	if unicode {
		marks, arrow = [...]string{"¹", "²", "³"}, " → "
	}

	var line strings.Builder
	line.WriteString(in.Name + " :")
	for i, v := range in.Params {
		if i > 0 {
			line.WriteString(",")
		}
		text := core.TypeText(v.Type, style)
		if v.Type.IsPair() {
			text = "(" + text + ")"
		}
		line.WriteString(" " + text + marks[in.seen(i)-1])
	}
	line.WriteString(arrow + core.TypeText(in.Result, style))
	if free := in.names(in.free); len(free) > 0 {
		line.WriteString(" " + whereClause(free))
	}
	return line.String()
}

func whereClause(names []string) string { return "where " + strings.Join(names, ", ") + " heapfree" }
