package pure

import "cmp"

// A datum is a binary tree, so that it can be compared without its type. It is
// a number, or a tag with the fields a, b, c as parts{a, datum{parts{b, c}}}.
// A constructor's own diamond is no field. A queue is its list.
type datum struct {
	n     int64
	parts *parts
}

type parts struct{ first, rest datum }

// A tag is a constructor's index times tagStride, plus these marks.
const (
	holdsDiamond = 1
	sidesShare   = 2
	tagStride    = 4

	consTag = 1*tagStride + holdsDiamond
	someTag = 1 * tagStride

	// joinTag marks a list that is the list parts.first, which is not empty,
	// followed by the list parts.rest. Only force looks inside.
	joinTag = -tagStride
)

func diamond() datum { return datum{holdsDiamond, &parts{}} }

// compound returns a constructor or a pair. Whatever holds a diamond has
// parts, which tells it from a number.
func compound(tag int64, fields []datum) datum {
	switch {
	case len(fields) == 0 && tag&holdsDiamond == 0:
		return datum{n: tag}
	case len(fields) == 0:
		return datum{tag, &parts{}}
	case len(fields) == 1:
		return datum{tag, &parts{first: fields[0]}}
	}
	d := fields[len(fields)-1]
	for i := len(fields) - 2; i >= 0; i-- {
		d = datum{parts: &parts{fields[i], d}}
	}
	d.n = tag
	return d
}

// field returns field i of n, given the parts that the call for field i-1 returned.
func (p *parts) field(i, n int) (*datum, *parts) {
	switch {
	case i == n-1 && n > 1:
		return &p.rest, nil
	case i < n-2:
		return &p.first, p.rest.parts
	}
	return &p.first, p
}

func join(front, back datum) datum {
	switch {
	case front.parts == nil:
		return back
	case back.parts == nil:
		return front
	}
	return datum{joinTag, &parts{front, back}}
}

// force returns d with a constructor at its root.
func (d datum) force() datum {
	if d.n != joinTag || d.parts == nil {
		return d
	}
	return d.parts.unjoin()
}

// unjoin rotates a join until its first element shows. It keeps the outcome in
// p, which stands for the same list as before, so a queue operation takes
// constant amortised time.
func (p *parts) unjoin() datum {
	for p.first.n == joinTag {
		inner := p.first.parts
		p.first, p.rest = inner.first, join(inner.rest, p.rest)
	}
	if p.rest.parts != nil {
		cons := p.first.parts
		p.first, p.rest = datum{consTag, &parts{cons.first, join(cons.rest, p.rest)}}, datum{}
	}
	return p.first
}

func pop(queue datum) datum {
	if queue = queue.force(); queue.parts == nil {
		return datum{}
	}
	return compound(someTag, []datum{compound(0, []datum{diamond(), {parts: queue.parts}})})
}

func compare(a, b datum) int {
	var later [][2]datum
	for {
		a, b = a.force(), b.force()
		switch {
		case a.n != b.n:
			return cmp.Compare(a.n, b.n)
		case a.parts != b.parts:
			later = append(later, [2]datum{a.parts.rest, b.parts.rest})
			a, b = a.parts.first, b.parts.first
		case len(later) == 0:
			return 0
		default:
			last := len(later) - 1
			a, b, later = later[last][0], later[last][1], later[:last]
		}
	}
}

// diamondsIn counts the diamonds of d, but stops once it is past most. Of a &
// pair it counts both sides, as copy does, or the first that has any, as drop does.
func diamondsIn(d datum, bothSides bool, most int64) int64 {
	type pending struct {
		datum
		unlessPast int64 // skip it if the count has passed this
	}
	count := int64(0)
	later := []pending{{d, most}}
	for len(later) > 0 {
		next := later[len(later)-1]
		later = later[:len(later)-1]
		if next.parts == nil || count > next.unlessPast {
			continue
		}
		count += next.n & holdsDiamond
		rest := pending{next.parts.rest, most}
		if next.n&sidesShare != 0 && !bothSides {
			rest.unlessPast = count
		}
		later = append(later, rest, pending{next.parts.first, most})
	}
	return count
}
