package infer

import (
	"fmt"
	"slices"
	"strings"

	"lfplc/internal/core"
	"lfplc/internal/diag"
)

// How many uses of a chain are shown.
const (
	longestExplanation = 10
	longestNotes       = 4
)

var aspectWords = map[core.Aspect]string{
	core.Destroyed: "destroyed",
	core.Shared:    "shared with the result",
}

// Explain returns, for each parameter of f below aspect 3, the chain of uses that
// lowered it. The lines are indented to follow the signature, and each ends in LF.
func (r *Result) Explain(f *core.Func) string {
	in := r.solver.principal(r.solver.function(f))
	var text strings.Builder
	for i, v := range f.Params {
		seen := in.seen(i)
		if seen == core.Read {
			continue
		}
		fmt.Fprintf(&text, "  %s is %s (aspect %d):\n", nameOf(v), aspectWords[seen], seen)
		if seen < in.needed(v) {
			fmt.Fprintf(&text, "    %s: the signature says so, although the body needs only aspect %d\n", f.Signature.Params[i], in.needed(v))
			continue
		}
		for _, step := range in.causeOf(v).notes(in.function, longestExplanation) {
			fmt.Fprintf(&text, "    %s: %s\n", step.Span, step.Message)
		}
	}
	return text.String()
}

// notes puts a chain into words, for a reader who is looking at the
// body of from. If that is nil, each note names its function.
func (c *cause) notes(from *function, limit int) []diag.Note {
	causes, cut := c.chain(limit)
	return inWords(causes, cut, from)
}

// briefNotes is notes for an error. Of the steps inside the library, where
// the reader can change nothing, it keeps only one that ends the chain.
func (c *cause) briefNotes(limit int) []diag.Note {
	causes, cut := c.chain(limit)
	kept := slices.DeleteFunc(causes, func(step *cause) bool { return step.in.Module.Library && step != c.last })
	return inWords(kept, cut || len(kept) < len(causes), nil)
}

func inWords(causes []*cause, cut bool, from *function) []diag.Note {
	var notes []diag.Note
	for i, step := range causes {
		message := step.sentence()
		if step.in.function != from {
			message = fmt.Sprintf("in %s, %s", quote(step.in.Name), message)
		}
		if cut && i == len(causes)-1 {
			message = "… and at last, " + message
		}
		notes = append(notes, diag.Note{Span: step.Ref.Span, Message: message})
	}
	return notes
}

// overstatement is the error for a parameter whose stated aspect is too high.
func (in *instance) overstatement(param int) diag.Diagnostic {
	v := in.Params[param]
	promise := "is not destroyed"
	if in.stated(param) == core.Read {
		promise = "is only read, and not shared with the result"
	}
	return diag.Diagnostic{
		Code:    diag.Signature,
		Message: fmt.Sprintf("%s is %s, but the signature of %s states aspect %d", nameOf(v), aspectWords[in.needed(v)], quote(in.Name), in.stated(param)),
		Span:    in.Signature.Params[param],
		Label:   fmt.Sprintf("this promises that %s %s", nameOf(v), promise),
		Notes:   in.causeOf(v).notes(in.function, longestNotes),
		Hint:    fmt.Sprintf("state `^%d`, or leave the aspect out to have it inferred", in.needed(v)),
	}
}
