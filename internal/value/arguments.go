package value

import "io"

// An Input is where an entry's arguments come from.
type Input struct {
	Words  []string
	Stdin  io.Reader
	Format Format // it must fit the last parameter that takes input

	// Fits is asked at every cell whether that many are allowed, so that endless input ends.
	Fits func(cells int64) bool
	// Waiting is called before standard input is first read.
	Waiting func()
}

// A TooLarge error says where the input stopped fitting.
type TooLarge struct{ Place string }

func (t *TooLarge) Error() string { return t.Place + ": failure: out of heap" }

// ReadArguments returns a value for each parameter. Words come first. Standard
// input gives the last value if it has a format of its own or the words have
// run out, and every value if neither words nor a format are given. The error
// is a *Malformed, a *TooLarge, or that of Stdin.
func ReadArguments(params []*Shape, in Input) (args []Value, err error) {
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case stop:
			args, err = nil, problem.err
		default:
			panic(problem)
		}
	}()
	r := &reader{scanner: scanner{words: in.Words}, fits: in.Fits}
	last := LastInput(params)
	switch {
	case len(in.Words) > 0:
		r.openNextWord()
	case in.Format == Plain && last >= 0:
		r.turnToStandardInput(in)
	default:
		r.stream = wordStream("", 1)
	}
	args = make([]Value, len(params))
	for i, shape := range params {
		switch {
		case shape.kind == diamond:
			r.takeCell()
		case i == last && r.word > 0 && (in.Format != Plain || r.next() == end):
			r.expectEnd()
			r.turnToStandardInput(in)
			r.formatted(in.Format, shape, &args[i])
		default:
			r.value(shape, &args[i])
		}
	}
	r.expectEnd()
	return args, nil
}

func (r *reader) turnToStandardInput(in Input) {
	in.Waiting()
	r.stream = standardInput(in.Stdin, in.Format)
}

func (r *reader) expectEnd() {
	switch {
	case r.next() == end:
	case r.word > 0:
		r.expected("no more arguments")
	default:
		r.expected("the end of the input")
	}
}
