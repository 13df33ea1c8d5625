package heap

// slots hands out the slots of one frame. Code only jumps forward, so a slot
// is free again once the last instruction that reads it has been assembled.
type slots struct {
	readers []int // by slot: how many reads are still to be assembled
	lowest  int   // no slot below it is free
	most    int32
}

// take returns a free slot for a value that will be read that many times.
func (s *slots) take(reads int) int32 {
	for s.lowest < len(s.readers) && s.readers[s.lowest] > 0 {
		s.lowest++
	}
	if s.lowest == len(s.readers) {
		s.readers = append(s.readers, 0)
	}
	s.readers[s.lowest] = reads
	s.most = max(s.most, int32(s.lowest)+1)
	return int32(s.lowest)
}

// expect changes the number of reads that a slot waits for.
func (s *slots) expect(slot int32, reads int) {
	if s.readers[slot] += reads; s.readers[slot] == 0 {
		s.lowest = min(s.lowest, int(slot))
	}
}

// inUse returns how many slots a call must keep.
func (s *slots) inUse() int32 {
	for len(s.readers) > 0 && s.readers[len(s.readers)-1] == 0 {
		s.readers = s.readers[:len(s.readers)-1]
	}
	s.lowest = min(s.lowest, len(s.readers))
	return int32(len(s.readers))
}
