package store

import (
	"slices"
	"strconv"
	"strings"
)

// params writes b's parameters. Where b has one signature, a claim about one parameter is an aspect
// after its type, and one that it is a number goes without saying. Short holds the claims so written.
func (w *printer) params(b *Block) (text string, short map[*Claim]bool) {
	claims := map[*Value]*Claim{}
	if len(b.Signatures) == 1 && b.Signatures[0].Selector == nil {
		needs := &b.Signatures[0].Needs
		mentions := needs.Mentions()
		for i := range slices.Backward(needs.Claims) {
			c := &needs.Claims[i]
			if len(c.Words) != 1 || c.Lacks != nil || c.Shape.Of != nil {
				continue
			}
			if form := c.Shape.Form; form == DiamondForm || c.Shape.Data != nil || form == NumberForm && mentions[c.Words[0]] == 1 {
				claims[c.Words[0]] = c
			}
		}
	}
	short = map[*Claim]bool{}
	return list(b.Params, func(v *Value) string {
		c := claims[v]
		if short[c] = true; c == nil || c.Shape.Form == NumberForm {
			return w.binder(v)
		}
		return w.binder(v) + "^" + strconv.Itoa(int(c.Aspect))
	}), short
}

// Mentions counts how often f names each word.
func (f *Facts) Mentions() map[*Value]int {
	counts := map[*Value]int{}
	for _, word := range f.uses(nil) {
		counts[*word]++
	}
	return counts
}

// annotations writes the lines after b's header. Usual is the ending that needs no line.
func (w *printer) annotations(b *Block, short map[*Claim]bool, usual string, first bool) {
	if len(b.Joins) > 0 && len(b.Signatures) == 0 {
		w.printf("  joins %s\n", w.facts(&Facts{Claims: b.Joins}, nil))
	}
	for _, s := range b.Signatures {
		if s.Selector != nil {
			w.printf("  when %s = %d\n", w.value(s.Selector), s.Member)
		}
		needs, mentions, marked := []string{w.facts(&s.Needs, short)}, s.Needs.Mentions(), first || s.Selector != nil
		for _, v := range b.Params {
			if s.Selector == nil && v.Type == (Type{}) && mentions[v] == 0 {
				needs = append(needs, w.value(v)+": junk")
			}
		}
		for c := range short {
			marked = marked || c != nil && c.Shape.Form != NumberForm
		}
		text, ending := strings.TrimPrefix(strings.Join(needs, ", "), ", "), w.ending(s)
		if text != "" || !marked && ending == usual {
			w.printf("  %s\n", spaced("needs", text))
		}
		if ending != usual {
			w.printf("  %s\n", ending)
		}
	}
}

func (w *printer) ending(s *Signature) string {
	w.bound = Names[*Value]{}
	if s.Never {
		return "diverges"
	}
	text := spaced("returns", list(s.Results, w.value))
	if s.Exit != nil {
		text = "reaches " + w.edge(&Edge{s.Exit, s.Results})
	}
	if facts := w.facts(&s.Gives, nil); facts != "" {
		text += " with " + facts
	}
	return text
}

func (w *printer) plainEnding(f *Func) string {
	var shapes []*Shape
	for _, t := range f.Results {
		shapes = append(shapes, ShapeOf(t))
	}
	if slices.Contains(shapes, nil) {
		return ""
	}
	return w.ending(Returning(f.Results, shapes))
}

// Returning gives a signature that needs nothing, and each of whose results is a whole value of a shape.
func Returning(results []Type, shapes []*Shape) *Signature {
	s := &Signature{}
	for i, t := range results {
		v := Unknown(t)
		s.Results, s.Gives.Claims = append(s.Results, v), append(s.Gives.Claims, Claim{Shape: shapes[i], Words: []*Value{v}})
	}
	return s
}

func (w *printer) facts(f *Facts, leftOut map[*Claim]bool) string {
	var texts []string
	for _, gap := range f.Gaps {
		if gap.Holds == nil {
			texts = append(texts, w.value(gap.Hole)+" -> junk")
		} else {
			texts = append(texts, w.value(gap.Hole)+" -> "+w.value(gap.Holds))
		}
	}
	for i := range f.Claims {
		if c := &f.Claims[i]; !leftOut[c] {
			text := w.claim(c)
			if c.Lacks != nil {
				text = "(" + w.claim(c.Lacks) + " -* " + text + ")"
			}
			if c.Aspect != 0 && !c.Shape.HeapFree {
				text += "^" + strconv.Itoa(int(c.Aspect))
			}
			texts = append(texts, text)
		}
	}
	return strings.Join(texts, ", ")
}

func (w *printer) claim(c *Claim) string {
	n := len(c.Words) - c.Shape.Ghosts
	text := list(c.Words[:n], w.value)
	if n != 1 {
		text = "(" + text + ")"
	}
	if text += ": " + w.atom(c.Shape); c.Shape.Ghosts > 0 {
		text += "[" + list(c.Words[n:], w.value) + "]"
	}
	return text
}
