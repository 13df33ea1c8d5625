package heap

import (
	"slices"

	"lfplc/internal/value"
)

const (
	defaultFrames = 1 << 24
	defaultSlots  = 1 << 27
	largeSegment  = 1 << 20
)

// The stack grows by segments, so that a deep recursion is never copied. A
// frame lies within one segment.
type stack struct {
	segments [][]word
	callers  []caller
	here     position // of the current frame
	kept     int64    // the slots of all callers

	stackLimit int64
}

type position struct{ segment, offset int32 }

type caller struct {
	position
	pc int32 // of its call
}

// open makes sure that the current frame has that many slots, and returns
// them. The frame may move, and lose what it held.
func (s *stack) open(slots int) []word {
	if len(s.segments) == 0 {
		s.segments = append(s.segments, make([]word, 64))
	}
	if rest := s.segments[s.here.segment][s.here.offset:]; len(rest) >= slots {
		return rest
	}
	size := max(4*slots, min(2*len(s.segments[s.here.segment]), largeSegment))
	s.here = position{segment: s.here.segment + 1}
	if int(s.here.segment) == len(s.segments) {
		s.segments = append(s.segments, nil)
	}
	if len(s.segments[s.here.segment]) < slots {
		s.segments[s.here.segment] = make([]word, size)
	}
	return s.segments[s.here.segment]
}

// suspend leaves the current frame waiting at the call under way, with its first keep slots.
func (m *machine) suspend(keep int32) {
	if len(m.callers) == cap(m.callers) { // append alone grows a long slice in small steps
		m.callers = slices.Grow(m.callers, len(m.callers))
	}
	m.callers = append(m.callers, caller{m.here, m.pc})
	m.here.offset += keep
	m.kept += int64(keep)
	full := len(m.callers) > defaultFrames || m.kept > defaultSlots
	if m.stackLimit != 0 {
		full = 16*int64(len(m.callers))+8*m.kept > m.stackLimit
	}
	if full {
		m.exhaust(value.OutOfStack)
	}
}

// resume goes back to the latest caller, whose call is then under way, and returns its frame.
func (m *machine) resume() []word {
	last := m.callers[len(m.callers)-1]
	m.callers = m.callers[:len(m.callers)-1]
	m.here, m.pc = last.position, last.pc
	m.kept -= int64(m.code[last.pc].b)
	return m.segments[m.here.segment][m.here.offset:]
}
