package heap

func (m *machine) queueOf(list word) word {
	if list.to == nil {
		return list
	}
	last := m.read(list)
	for last.to.fields[1].to != nil {
		m.step()
		last = m.read(last.to.fields[1])
	}
	return pair(queueCtor, list, last)
}

// ends returns the first and the last cell of a queue that is not empty.
func (m *machine) ends(queue word) (first, last word) {
	first, last = m.read(queue.to.fields[0]), m.read(queue.to.fields[1])
	if last.to.fields[1].to != nil {
		m.fault("a queue is used after something was appended to it")
	}
	return first, last
}

// append changes the value of every cell of front, but in constant time it can
// only give a new stamp to the first. A checked run gives one to each.
func (m *machine) append(front, back word) word {
	if front.to == nil {
		return back
	}
	if back.to == nil {
		return front
	}
	first, last := m.ends(front)
	backFirst, backLast := m.ends(back)
	if last.to == backLast.to {
		m.fault("a queue is appended to a queue that shares its cells")
	}
	first = m.spend(first)
	for cell := first.to; m.aspects != nil && cell != last.to; cell = cell.fields[1].to {
		m.step()
		cell.fields[1] = m.spend(cell.fields[1])
	}
	last.to.fields[1] = backFirst
	return pair(queueCtor, first, backLast)
}

func (m *machine) pushFront(diamond, element, queue word) word {
	first := m.cons(diamond, element, queue.list())
	if queue.to == nil {
		return pair(queueCtor, first, first)
	}
	_, last := m.ends(queue)
	return pair(queueCtor, first, last)
}

func (m *machine) pop(queue word) word {
	if queue.to == nil {
		return word{}
	}
	first, last := m.ends(queue)
	var rest word
	if first.to != last.to {
		rest = pair(queueCtor, first.to.fields[1], last)
	}
	some := tuple(someCtor, 1)
	some.to.fields[0] = pair(tensorCtor, first.diamond(), pair(tensorCtor, first.to.fields[0], rest))
	return some
}
