package aspects

import (
	"cmp"
	"slices"

	"lfplc/internal/core"
)

// A point is a place, plotted so that overlap can be searched for without
// walking paths, which may be as long as the function.
//
// x and y number the places in two orders. Separate places come in the same
// order in both, and overlapping ones in opposite orders. So the places that
// overlap a point are those to its upper left and its lower right:
//
//	y  l . . .     l overlaps its fields d, h and t,
//	   . . . t     which do not overlap each other
//	   . . h .
//	   . d . .  x
type point struct {
	x, y   int32
	place  *core.Place
	fields []*point
}

// plot gives each occurrence its point. The places of one root get consecutive values of x.
func (b *Body) plot() {
	b.roots = make([]*point, b.Func.Vars)
	fields := map[*core.Place]*point{}
	var pointOf func(*core.Place) *point
	pointOf = func(p *core.Place) *point {
		if p.Parent == nil {
			if b.roots[p.Root.Index] == nil {
				b.roots[p.Root.Index] = &point{place: p}
			}
			return b.roots[p.Root.Index]
		}
		if fields[p] == nil {
			parent := pointOf(p.Parent)
			fields[p] = &point{place: p}
			parent.fields = append(parent.fields, fields[p])
		}
		return fields[p]
	}
	for _, o := range b.Occurrences {
		o.at = pointOf(o.Place)
	}
	var x, y int32
	for _, root := range b.roots {
		if root != nil {
			root.numberX(&x)
			root.numberY(&y)
		}
	}
}

// numberX puts a place before its fields, and the fields of one constructor together.
func (p *point) numberX(next *int32) {
	p.x = *next
	*next++
	slices.SortStableFunc(p.fields, func(a, b *point) int { return cmp.Compare(a.ctor(), b.ctor()) })
	for _, field := range p.fields {
		field.numberX(next)
	}
}

// numberY puts a place after its fields. It keeps the order within each run of
// separate fields, and reverses the order of the runs.
func (p *point) numberY(next *int32) {
	for end := len(p.fields); end > 0; {
		start := end - 1
		for start > 0 && p.place.Separate(p.fields[start-1].place.Step, p.fields[start].place.Step) {
			start--
		}
		for _, field := range p.fields[start:end] {
			field.numberY(next)
		}
		end = start
	}
	p.y = *next
	*next++
}

func (p *point) ctor() int {
	if c := p.place.Step.Ctor; c != nil {
		return c.Index
	}
	return 0
}
