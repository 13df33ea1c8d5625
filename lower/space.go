package lower

import (
	"fmt"
	"slices"

	"lfplc/infer"
	"lfplc/internal/core"
	"lfplc/internal/diag"
	"lfplc/internal/source"
	"lfplc/internal/store"
)

// Needs is the space that a call of a function takes, with all that it calls.
type Needs struct {
	Allocates  bool // it may take a cell that it was not given
	StackGrows bool // its stack has no bound
}

// Space checks the promise of each inplace function, at every type at which
// the program uses it. With all it also gives the needs of the main module's
// functions. Both are read off the lowered code. The program must have no errors.
func Space(p *core.Program, aspects *infer.Result, all bool) (needs map[*core.Func]Needs, errors []diag.Diagnostic) {
	roots, promised := slices.Clone(p.Main.Funcs), false
	for _, m := range p.Modules {
		promised = promised || slices.ContainsFunc(m.Funcs, func(f *core.Func) bool { return f.Inplace })
		if m != p.Main && !m.Library {
			roots = append(roots, m.Funcs...)
		}
	}
	if !promised && !all {
		return nil, nil
	}
	limit := withinLimits(func() {
		judged, reported := specialise(p.Types, roots), 0
		if all {
			reported = len(p.Main.Funcs)
		}
		judged = append(judged[:reported:reported], slices.DeleteFunc(judged[reported:], func(s *specialisation) bool { return !s.Inplace })...)
		code := run(p, aspects, judged, Options{Plain: true})
		costs := costsOf(code)
		needs = map[*core.Func]Needs{}
		blamed := map[source.Span]bool{}
		for i, s := range judged {
			f := code.Entries[i].Func
			if i < reported {
				needs[s.Func] = Needs{costs.heap[f] != nil, costs.stack[f] != nil}
			}
			for _, d := range costs.broken(p, s, f) {
				if !blamed[d.Span] {
					blamed[d.Span], errors = true, append(errors, d)
				}
			}
		}
	})
	return needs, append(errors, limit...)
}

// costs gives, for each function that has a cost, the instruction to blame.
// From a call the blame leads on through its callee, and ends at a `new` or at a recursive call.
type costs struct {
	heap, stack blame
	recursive   map[*store.Instr]bool
}

type blame map[*store.Func]*store.Instr

func costsOf(p *store.Program) costs {
	c := costs{blame{}, blame{}, map[*store.Instr]bool{}}
	for _, g := range groupsOf(p) {
		inner := g.innerCalls()
		for _, s := range inner {
			c.recursive[s.Instr] = true
		}
		c.heap.assign(g, inner, func(in *store.Instr) bool { return in.Op == store.New })
		c.stack.assign(g, inner, func(in *store.Instr) bool { return c.recursive[in] })
	}
	return c
}

func (b blame) assign(g group, inner []site, guilty func(*store.Instr) bool) {
	var work []*store.Func
	for _, f := range g {
		for _, in := range f.Instrs {
			if guilty(in) || b[in.Callee] != nil {
				b[f], work = in, append(work, f)
				break
			}
		}
	}
	callers := map[*store.Func][]site{}
	for _, s := range inner {
		callers[s.Callee] = append(callers[s.Callee], s)
	}
	for ; len(work) > 0; work = work[1:] {
		for _, s := range callers[work[0]] {
			if b[s.caller] == nil {
				b[s.caller], work = s.Instr, append(work, s.caller)
			}
		}
	}
}

// trail returns the places in the source from f down to the cost, and the instruction at the last of them.
func (b blame) trail(f *store.Func, ends func(*store.Instr) bool) (places []source.Span, last *store.Instr) {
	for {
		last = b[f]
		if last.Inlined.File != nil {
			places = append(places, last.Inlined)
		}
		forwards := last.Span == f.Span // a pass made the call, and it stands nowhere in the source
		if !forwards {
			places = append(places, last.Span)
		}
		if f = last.Callee; f == nil || f.Derived || ends(last) && !forwards {
			return slices.Compact(places), last
		}
	}
}

func (c costs) broken(p *core.Program, s *specialisation, f *store.Func) (errors []diag.Diagnostic) {
	if !s.Inplace {
		return nil
	}
	if c.heap[f] != nil {
		places, last := c.heap.trail(f, func(*store.Instr) bool { return false })
		hint := "build in a diamond that a match has yielded, or take a diamond as a parameter"
		if last.Op == store.Call {
			hint = "`copy` takes fresh cells; reorder the uses so that the value is read before it is destroyed"
		}
		errors = append(errors, spaceError(p, s, places, "allocates", "a fresh cell is taken here", hint))
	}
	if c.stack[f] != nil {
		places, last := c.stack.trail(f, func(in *store.Instr) bool { return c.recursive[in] })
		label, hint := "this recursive call needs a stack frame", "make it a tail call by passing the result so far as a parameter, "+
			"or let the function overwrite the cell that it matched after the call, and use neither that cell nor the matched value in the call"
		if last.Callee.Derived {
			label, hint = "comparing these values needs a stack frame for each level", "compare a number or a list that stands for each value"
		}
		errors = append(errors, spaceError(p, s, places, "needs a stack that grows with its input", label, hint))
	}
	return errors
}

// mostSteps bounds the calls that a space error shows.
const mostSteps = 6

func spaceError(p *core.Program, s *specialisation, places []source.Span, fault, cause, hint string) diag.Diagnostic {
	for _, m := range p.Modules {
		if m.Library && m.File == places[len(places)-1].File { // which the reader cannot edit
			hint = fmt.Sprintf("the cost is inside the library's `%s`, so make that call outside `%s`, or write a version of your own", m.Name, s.Name)
		}
	}
	d := diag.Diagnostic{
		Code: diag.Space, Message: fmt.Sprintf("`%s` is inplace, but it %s", s.Name, fault),
		Span: places[0], Label: cause, Hint: hint + "; or remove `inplace`",
	}
	for i, place := range places[1:] {
		if i == len(places)-2 {
			d.Label, d.Notes = "through this call", append(d.Notes, diag.Note{Span: place, Message: cause})
		} else if i < mostSteps {
			d.Notes = append(d.Notes, diag.Note{Span: place, Message: "and then this one"})
		}
	}
	if body := s.Body.Info().Span; d.Span.File != body.File || d.Span.Start < body.Start || d.Span.End > body.End {
		// Functions that call each other have become one, and the blame fell in another's part of it.
		d.Notes = append(d.Notes, diag.Note{Span: s.Span, Message: "this function leads there"})
	}
	if s.origin.File != nil {
		d.Notes = append(d.Notes, diag.Note{Span: s.origin, Message: "at the types of this call"})
	}
	return d
}
