package eval_test

import (
	"errors"
	"strings"
	"testing"

	"lfplc/internal/core"
	"lfplc/internal/eval/heap"
	"lfplc/internal/value"
)

func wantFault(t *testing.T, err error, want string) {
	t.Helper()
	if fault, ok := errors.AsType[*heap.Fault](err); !ok || !strings.Contains(fault.Message, want) {
		t.Errorf("got %v, want a fault with %q", err, want)
	}
}

func TestDeadCellsAreNoticed(t *testing.T) {
	const read, spent, returned = "is read after", "diamond is used after", "the result reaches"
	for body, want := range map[string]string{
		"let m = bump(l) in sum(l)":                                            read,
		"let m = l and n = bump(l) in sum(m)":                                  read,
		"let _ = drop(l) in match l with nil => 0 | _ => 1":                    read,
		"let _ = drop(l) and m = [4, 5, 6] in sum(l)":                          read,
		"let m = bump(l) in l == m":                                            read,
		"let m = bump(l) in copy(l)":                                           read,
		"drop(l ** l)":                                                         read,
		"let p = (l, l) in bump(fst(p)) ** bump(snd(p))":                       read,
		"match l with cons(_, _, t) => drop(t) + sum(l) | nil => 0":            read,
		"let m = bump(l) in l":                                                 returned,
		"match l with cons(d, h, _) => cons(d, h, l) | nil => nil":             returned,
		"let d = new() in cons(d, 1, nil) ** d":                                returned,
		"let d = new() in cons(d, 1, cons(d, 2, nil))":                         spent,
		"let d = new() in dispose(d) + dispose(d)":                             spent,
		"match l with cons(d, _, _) => drop(l) + dispose(d) | _ => 0":          spent,
		"let q = queue.from_list(l) in queue.append(q, q)":                     "shares its cells",
		"let q = queue.from_list(l) and r = queue.push(new(), 1, q) in sum(l)": read,
		`match l with nil => none | cons(_, _, t) =>
		let q = queue.from_list(t) and r = queue.push(new(), 1, queue.from_list(l)) in queue.pop(q)`: "was appended",
	} {
		t.Run(body, func(t *testing.T) {
			s := load(t, "def main(input) = let l = bump(input) in "+body, "[1, 2, 3]")
			if s.accepted() {
				t.Error("the program is accepted")
			}
			_, _, err := heap.Run(s.program, s.main, s.args, value.Limits{})
			wantFault(t, err, want)
		})
	}
}

// claiming gives f these aspects, main none that promise anything, and other functions their true ones.
func claiming(digits string) heap.Aspects {
	return func(f *core.Func, _ []*core.Type) (aspects []core.Aspect) {
		known := map[string]string{"f": digits, "main": "1", "bump": "1", "sum": "3", "from_list": "2", "push": "121"}
		for _, digit := range known[f.Name] {
			aspects = append(aspects, core.Aspect(digit-'0'))
		}
		return aspects
	}
}

func TestTheoremIsChecked(t *testing.T) {
	for _, c := range []struct{ call, f, claim, want string }{
		{"f(l)", "f(a) = bump(a)", "1", ""},
		{"f(l)", "f(a) = bump(a)", "2", "(C2)"},
		{"f(l)", "f(a) = drop(a)", "3", "(C2)"},
		{"f(l)", "f(a) = match a with cons(d, h, t) => sum(cons(d, h, t)) | nil => 0", "3", "(C2)"},
		{"f(queue.from_list(l))", "f(a) = queue.push(new(), 1, a)", "2", "(C2)"},
		{"f(l)", "f(a) = match a with cons(_, _, t) => t | nil => nil", "2", ""},
		{"f(l)", "f(a) = match a with cons(_, _, t) => t | nil => nil", "3", "(C1)"},
		{"f(l)", "f(a) = match a with cons(d, _, _) => d | nil => new()", "3", "(C1)"},
		{"f(l, l)", "f(a, b) = a", "23", ""},
		{"f(l)", "f(a) = let _ = drop(a) in a", "1", "(C3)"},
		{"f(l)", "f(a) = a ** a", "2", "(C4)"},
		{"f(l)", "f(a) = [a, a]", "1", "(C4)"},
		{"f(l)", "f(a) = (a, a)", "2", ""},
		{"sum(fst((nil, f(l, l))))", "f(a, b) = a ** b", "22", ""},
		{"f(l, l)", "f(a, b) = 0", "13", "(H3)"},
		{"f(l ** l)", "f(a) = 0", "1", "(H3)"},
		{"f((l, l))", "f(a) = 0", "1", ""},
		{"drop(l) + f(l)", "f(a) = 0", "3", "(H3)"},
	} {
		t.Run(c.f+" at "+c.claim, func(t *testing.T) {
			s := load(t, "def main(input) = let l = bump(input) in "+c.call+"\ndef "+c.f, "[1, 2, 3]")
			_, _, err := heap.Checked(s.program, s.main, s.args, claiming(c.claim), 10_000)
			if c.want != "" {
				wantFault(t, err, c.want)
			} else if err != nil {
				t.Error(err)
			}
		})
	}
}

func TestCheckedRunAsksForInstances(t *testing.T) {
	s := load(t, "def main(l) = g(l + 0) ** g([l])\ndef g(x) = f(some(x))\ndef f(x) = x", "1")
	var asked []string
	_, _, err := heap.Checked(s.program, s.main, s.args, func(f *core.Func, typeArgs []*core.Type) []core.Aspect {
		if f.Name == "f" {
			asked = append(asked, core.TypeText(typeArgs[0], core.TypeStyle{}))
		}
		return []core.Aspect{core.Shared}
	}, 100)
	if got, want := strings.Join(asked, " "), "Option(N) Option(L(N))"; err != nil || got != want {
		t.Errorf("got %q and %v, want %q", got, err, want)
	}
}

func TestCheckedRunGivesUp(t *testing.T) {
	s := load(t, "def main(n) = main(n)", "0")
	if _, _, err := heap.Checked(s.program, s.main, s.args, claiming(""), 1000); !errors.Is(err, heap.ErrSteps) {
		t.Errorf("got %v", err)
	}
}
