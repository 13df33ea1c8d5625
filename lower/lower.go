// Package lower turns checked core into store code: it specialises, lays out
// values, makes loops of recursion, and leaves out writes that change nothing.
package lower

import (
	"cmp"
	"fmt"
	"slices"

	"lfplc/infer"
	"lfplc/internal/alias"
	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/graph"
	"lfplc/internal/store"
)

// A scope says which builds run a pass.
type scope int

const (
	// The bounds on space rest on these passes, so every build has them.
	always scope = iota
	// These spend code to keep a large processor busy: not if Plain, and not for 32 bits.
	tuned
	// These also spend a bounded stack, which a library's header would have to show.
	tunedExecutable
)

// passes run in this order. Each simplifies the functions that it changes.
var passes = []struct {
	name  string
	run   func(*store.Program)
	scope scope
}{
	{"inline", inline, always},
	{"choose frames", chooseFrames, always},
	{"go shallow", goShallow, tunedExecutable},
	{"keep results", keepResults, always},
	{"make loops", makeLoops, always},
	{"reverse links", reverseLinks, always},
	{"size cells", sizeCells, always},
	{"elide stores", elideStores, always},
	{"hoist stores", hoistStores, tuned},
	{"sink loads", sinkLoads, tuned},
	{"unbranch", unbranch, tuned},
	{"follow lists", followLists, tuned},
	{"unroll", unroll, tuned},
}

const hostPointerSize = 8

// Options says what to lower.
type Options struct {
	Entry  *core.Func
	Verify bool // check the code after every pass, and panic if it is wrong
	Plain  bool // leave out the passes that only make the code faster

	Entries     []*core.Func // of a library, in place of Entry; no two are the same
	Library     bool         // its callers are promised the least stack
	PointerSize int          // in bytes; 0 is the host's
}

// Program returns the store code of the entries and of all that they reach. The
// program must have no errors. The only new ones are for passing a limit.
func Program(p *core.Program, aspects *infer.Result, o Options) (code *store.Program, errors []diag.Diagnostic) {
	entries := o.Entries
	if o.Entry != nil {
		entries = []*core.Func{o.Entry}
	}
	errors = withinLimits(func() {
		code = run(p, aspects, specialise(p.Types, entries)[:len(entries)], o)
	})
	return code, errors
}

func run(p *core.Program, aspects *infer.Result, entries []*specialisation, o Options) *store.Program {
	code := translate(p, aspects, entries, cmp.Or(o.PointerSize, hostPointerSize))
	var judge alias.Judge
	finish := func(pass string) {
		prune(code)
		if o.Verify {
			verify(&judge, code, pass)
		}
	}
	for _, f := range code.Funcs {
		simplify(f)
	}
	finish("translate")
	for _, pass := range passes {
		if pass.scope <= o.scope(code) {
			pass.run(code)
			finish(pass.name)
		}
	}
	return code
}

func (o Options) scope(p *store.Program) scope {
	switch {
	case o.Plain || p.PointerSize < hostPointerSize:
		return always
	case o.Library:
		return tuned
	}
	return tunedExecutable
}

func verify(judge *alias.Judge, p *store.Program, pass string) {
	if err := judge.Check(p); err != nil {
		panic(fmt.Sprintf("the store code is wrong after the pass %q: %v", pass, err))
	}
}

// prune removes the functions that no entry reaches.
func prune(p *store.Program) {
	reached := map[*store.Func]bool{}
	graph.Components(entryFuncs(p), func(f *store.Func) []*store.Func {
		reached[f] = true
		return f.Callees()
	})
	p.Funcs = slices.DeleteFunc(p.Funcs, func(f *store.Func) bool { return !reached[f] })
}

func entryFuncs(p *store.Program) []*store.Func {
	var funcs []*store.Func
	for _, e := range p.Entries {
		funcs = append(funcs, e.Func)
	}
	return funcs
}
