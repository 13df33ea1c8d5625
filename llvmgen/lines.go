package llvmgen

import (
	"lfplc/internal/source"
	"lfplc/internal/store"
	"lfplc/llvmgen/internal/ir"
)

// lines gives the debug locations within one function. A nil *lines gives none.
type lines struct {
	*generator
	scope     ir.Metadata
	scopes    map[*source.File]ir.Metadata // inlined and merged code may come from other files
	locations map[line]ir.Metadata
}

type line struct {
	file   *source.File
	number int
}

func (g *generator) file(f *source.File) ir.Metadata {
	if g.files[f] == "" {
		g.files[f] = g.File(f.Name, g.options.Directory)
	}
	return g.files[f]
}

func (g *generator) linesOf(f *store.Func, target *ir.Func) *lines {
	if !g.options.Debug {
		return nil
	}
	scope := target.Describe(f.Name, g.file(f.Span.File), f.Span.Line())
	return &lines{g, scope, map[*source.File]ir.Metadata{f.Span.File: scope}, map[line]ir.Metadata{}}
}

func (l *lines) at(span source.Span) ir.Metadata {
	if l == nil {
		return ""
	}
	at := line{span.File, span.Line()}
	if l.scopes[at.file] == "" {
		l.scopes[at.file] = l.InFile(l.scope, l.file(at.file))
	}
	if l.locations[at] == "" {
		l.locations[at] = l.Location(l.scopes[at.file], at.number)
	}
	return l.locations[at]
}
