package infer

import (
	"fmt"
	"slices"

	"lfplc/internal/core"
	"lfplc/internal/diag"
)

// rejection is the error for a function's own instance: the one that its
// signature describes, or else the one with every type variable heap-free.
func (s *solver) rejection(in *instance) diag.Diagnostic {
	var d diag.Diagnostic
	if in.refused != nil {
		d = s.refusalError(in.refused)
	} else {
		d = in.conflict().diagnostic(true)
	}
	if in.Signature == nil || s.solved(in.function, in.base.free).rejected {
		return d
	}
	// The body is right for some types, and the signature claims too many.
	where := whereClause(in.names(s.release(in.function, in.free)))
	d.Notes = append(d.Notes, diag.Note{Span: in.Signature.Span, Message: "this signature admits types that reach the heap, such as lists"})
	hint := fmt.Sprintf("end the signature of %s with %s", quote(in.Name), quote(where))
	if in.overstated() < 0 { // else the stated aspects need the `where` too
		hint += "; or " + d.Hint
	}
	d.Hint = hint
	return d
}

// refusalError blames the call that supplies a heap type, and follows it to the conflict.
func (s *solver) refusalError(r *refusal) diag.Diagnostic {
	name := quote(r.callee.Name)
	variable := s.blamed(r.callee)
	style := r.caller.style()
	style.Limit = longestQuote
	given := core.TypeText(r.call.TypeArgs[variable], style)
	param, arg := quote(r.callee.TypeParams[variable]), quote(given)
	if r.call.TypeArgs[variable].Kind == core.Variable {
		arg = fmt.Sprintf("the %s of %s", arg, quote(r.caller.Name))
	}
	d := diag.Diagnostic{
		Code:    diag.Aspect,
		Message: fmt.Sprintf("%s needs a heap-free type, such as `N`, for its %s, but is given %s", name, param, arg),
		Span:    r.call.Span,
		Label:   fmt.Sprintf("a value of type %s may hold cells", quote(given)),
	}

	passOn := func(r *refusal, prefix string) {
		d.Notes = append(d.Notes, diag.Note{
			Span:    r.call.Span,
			Message: fmt.Sprintf("%s%s passes that type on to %s", prefix, quote(r.caller.Name), quote(r.callee.Name)),
		})
	}
	next := r.next()
	for ; next != nil && len(d.Notes) < longestNotes-1; next = next.next() {
		passOn(next, "")
	}
	if next == r.last {
		passOn(r.last, "")
	} else if next != nil {
		passOn(r.last, "… and at last, ")
	}

	culprit := r.last.callee
	d.Hint = fmt.Sprintf("call %s on numbers, or on pairs and unboxed constructors of them", name)
	if culprit.Signature != nil {
		where := quote(whereClause(culprit.names(culprit.Signature.HeapFree)))
		d.Notes = append(d.Notes, diag.Note{Span: culprit.Signature.Span, Message: "the signature says " + where})
		return d
	}
	inner := s.innerError(culprit)
	d.Notes = append(append(d.Notes, inner.Notes...), diag.Note{Span: inner.Span, Message: "with cells in that type, " + inner.Message})
	if !culprit.Module.Library {
		d.Hint = fmt.Sprintf("in %s, %s", quote(culprit.Name), inner.Hint)
		if culprit.Module != r.caller.Module {
			d.Hint = fmt.Sprintf("in %s of %s, %s", quote(culprit.Name), culprit.Span.File.Name, inner.Hint)
		}
	}
	return d
}

// innerError remembers the conflict of an instance, to which many calls may lead.
func (s *solver) innerError(in *instance) diag.Diagnostic {
	d, known := s.innerErrors[in]
	if !known {
		d = in.conflict().diagnostic(false)
		s.innerErrors[in] = d
	}
	return d
}

// blamed returns a type variable that reaches the heap in an instance, and must not.
func (s *solver) blamed(in *instance) int {
	if in.Signature != nil {
		return in.breaksWhere()
	}
	for i, needed := range s.release(in.function, in.free) {
		if needed && !in.free[i] {
			return i
		}
	}
	return slices.Index(in.free, false) // only past the limit on instances
}
