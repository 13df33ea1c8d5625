// Package storefile reads store code from the text that (*store.Program).String writes, and that
// docs/store.md describes. A file is not trusted: it declares types, and their layout is derived
// here; and what Load returns has passed both checkers.
package storefile

import (
	"errors"
	"slices"
	"strings"

	"lfplc/internal/alias"
	"lfplc/internal/diag"
	"lfplc/internal/encoding"
	"lfplc/internal/source"
	"lfplc/internal/store"
)

// The limits of a file, which docs/store.md lists.
const (
	maxFileBytes = 120 << 20
	maxTypes     = 250_000
	maxNesting   = 1000       // of the text of one type
	maxWords     = 10_001     // in one value, with its head, or in one cell
	maxAllWords  = 16_000_000 // in all types and signatures together
	maxCellBytes = 1 << 20
	maxUnrolled  = 16
)

// Load returns the program in a file if it is safe to run, and otherwise the first error.
func Load(name string, data []byte) (*store.Program, []diag.Diagnostic) {
	p := &parser{Program: &store.Program{PointerSize: store.IntSize, DiamondSize: store.CellAlignment, Sized: true}}
	if errs := p.parse(name, data); errs != nil {
		return nil, errs
	}
	if bad, ok := errors.AsType[*store.Malformed](store.Check(p.Program)); ok {
		d := diag.Diagnostic{Code: diag.Type, Span: p.headers[bad.Block], Message: bad.Reason}
		if bad.Instr != nil {
			d.Span = bad.Instr.Span
		}
		return nil, []diag.Diagnostic{d}
	}
	if bad, ok := errors.AsType[*alias.Error](alias.Check(p.Program)); ok {
		return nil, []diag.Diagnostic{p.refusal(bad)}
	}
	p.unnumber()
	return p.Program, nil
}

func (p *parser) refusal(bad *alias.Error) diag.Diagnostic {
	d := diag.Diagnostic{Code: diag.Type, Span: bad.Instr.Span, Message: bad.Reason, Hint: "found " + bad.Found}
	if bad.Entry != nil {
		d.Span = p.entries[bad.Entry]
	}
	if bad.Expected != "" {
		d.Hint = "expected " + bad.Expected + ", but " + d.Hint
	}
	if bad.TooLarge {
		d.Code, d.Hint = diag.Limit, "split the function, or give some of its blocks signatures"
	}
	return d
}

type parser struct {
	*store.Program
	file    *source.File
	guessed []int
	offset  int  // of what is yet to be scanned
	rest    line // of the line at hand

	typeTable
	funcs   map[string]*function
	headers map[*store.Block]source.Span
	entries map[*store.Entry]source.Span
	*function
}

func (p *parser) parse(name string, data []byte) (errs []diag.Diagnostic) {
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case diag.Diagnostic:
			errs = []diag.Diagnostic{problem}
		default:
			panic(problem)
		}
	}()
	p.file = source.NewFile(name, "")
	if len(data) > maxFileBytes {
		p.stop(diag.Limit, p.here(0), "the file is larger than %d MiB", maxFileBytes>>20)
	}
	text, ok := encoding.Decode(data)
	if !ok {
		p.stop(diag.Encoding, p.here(0), "this file is not text: it holds zero bytes or other binary data")
	}
	p.file, p.guessed = source.NewFile(name, text.Content), text.Guessed
	p.funcs, p.headers, p.entries = map[string]*function{}, map[*store.Block]source.Span{}, map[*store.Entry]source.Span{}
	p.program()
	return nil
}

// preamble reads the version and the settings, and returns the line after them.
func (p *parser) preamble() line {
	if p.rest = p.scan(); p.rest == nil || !p.sees(0, "version") {
		p.stop(diag.Syntax, p.span(append(p.rest, token{})[0]), "a store file begins with `version %d`", store.Version)
	}
	p.next()
	if t := p.rest[0]; p.number() != store.Version {
		p.stop(diag.Syntax, p.span(t), "this file is in version %s of the store format, and this lfplc reads only version %d", p.text(t), store.Version)
	}
	for {
		p.finish()
		switch p.rest = p.scan(); {
		case p.accept("diamond"):
			p.DiamondSize = p.size()
		case p.accept("pointer"):
			if !p.sees(0, "4") && !p.sees(0, "8") {
				p.expected("4 or 8")
			}
			p.PointerSize = int(p.number())
		default:
			return p.rest
		}
	}
}

// program reads types, then the headers of functions, and then the rest, so that each may come in any order.
func (p *parser) program() {
	var entries []line
	var funcs []*function
	var open *function
	for l := p.preamble(); l != nil; l = p.scan() {
		switch word := p.text(l[0]); {
		case open != nil && p.isLabel(l):
			open.lines = append(open.lines, l)
		case slices.Contains(typeKeywords, word):
			p.rest, open = l, nil
			p.declare()
		case word == "entry":
			entries, open = append(entries, l), nil
		case word == "def":
			open = &function{lines: []line{l}}
			funcs = append(funcs, open)
		case open != nil:
			open.lines = append(open.lines, l)
		default:
			p.rest = l
			p.expected("`def`, `entry` or the declaration of a type")
		}
	}
	p.layOut()
	for _, p.function = range funcs {
		p.header()
	}
	for _, p.function = range funcs {
		p.body()
	}
	names := map[string]bool{}
	for _, p.rest = range entries {
		p.entry(names)
	}
}

func (p *parser) entry(names map[string]bool) {
	at := p.whole(p.rest)
	p.next()
	name := p.name("the entry's name")
	e := &store.Entry{Name: p.meaning(name)}
	if names[e.Name] {
		p.blame(diag.Name, name, "is an entry already")
	}
	p.expect(":")
	p.until("->", func() { e.Params = append(e.Params, p.plainShape(0)) })
	if e.Result = p.plainShape(0); p.accept("=") {
		name = p.name("a function")
	}
	p.finish()
	e.Func = p.callee(name)
	for _, s := range append(slices.Clip(e.Params), e.Result) {
		p.spend(len(s.Words), at)
	}
	params, results := p.sizedWords(e.Params...), p.sizedWords(e.Result)
	if !slices.Equal(params, store.TypesOf(e.Func.Params())) || !slices.Equal(results, e.Func.Results) {
		p.stop(diag.Type, at, "the function of this entry must take the words (%s) and return (%s)", typesText(params...), typesText(results...))
	}
	names[e.Name], p.entries[e], p.Entries = true, at, append(p.Entries, e)
}

// unnumber takes off the numbers by which the printer tells names apart. The checker's messages
// needed them, but LLVM IR should get the names that it would have got from source.
func (p *parser) unnumber() {
	plain := func(name *string) {
		if stem := strings.TrimRight(*name, "0123456789"); stem != *name && strings.HasSuffix(stem, ".") {
			*name = stem[:len(stem)-1]
		}
		if *name == "" || strings.IndexAny(*name, "0123456789") == 0 { // LLVM counts its own such names
			*name = "_" + *name
		}
	}
	for _, f := range p.Funcs {
		plain(&f.Name)
		for _, b := range f.Blocks {
			plain(&b.Name)
		}
		for v := range f.Homes() {
			plain(&v.Name)
		}
	}
}
