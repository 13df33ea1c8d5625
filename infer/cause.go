package infer

import "lfplc/internal/core"

// A cause is the occurrence that lowered a variable. It points only at causes
// that were found before it, so no chain of causes is circular.
type cause struct {
	site
	own    core.Aspect // at which the occurrence's expression was then known to take it
	aspect core.Aspect // to which the variable fell

	inside *cause // why the callee takes it so
	onward *cause // what becomes of the value that shares it
	last   *cause // the end of the chain
}

func newCause(at site, own, aspect core.Aspect) *cause {
	c := &cause{site: at, own: own, aspect: aspect}
	c.last = c
	if inside := at.inside(own); inside != nil && own == aspect {
		c.inside, c.last = inside, inside.last
	}
	if own == core.Shared && at.Into != nil {
		c.onward = at.in.causeOf(at.Into)
		c.last = c.onward.last
	}
	return c
}

// inside returns why a callee takes the occurrence at aspect own. There is no
// such cause for an aspect that is stated lower than the callee's body needs.
func (at site) inside(own core.Aspect) *cause {
	if callee := at.in.calleeOf(at.Occurrence); callee != nil {
		if c := callee.causeOf(callee.Params[at.Operand]); c != nil && c.aspect == own {
			return c
		}
	}
	return nil
}

// chain returns at most limit causes, in the order in which the program reaches
// them. If it leaves some out, they come just before the last that it returns.
func (c *cause) chain(limit int) (causes []*cause, cut bool) {
	for pending := []*cause{c}; len(pending) > 0; {
		if len(causes) == limit {
			causes[limit-1] = c.last
			return causes, true
		}
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		causes = append(causes, next)
		for _, later := range [...]*cause{next.onward, next.inside} {
			if later != nil {
				pending = append(pending, later)
			}
		}
	}
	return causes, false
}
