package core

import "testing"

func TestTypeText(t *testing.T) {
	ts := NewTypes()
	here, shapes := &Module{Name: "here"}, &Module{Name: "shapes"}
	list := &Data{Name: "L", Module: &Module{}}
	shape := ts.Declared(&Data{Name: "Shape", Module: shapes})
	n, a := ts.Of(Int), ts.Variable(0)
	tensor, cartesian := ts.Of(Tensor, n, a), ts.Of(Cartesian, ts.Of(Diamond), n)
	huge := n
	for range 100 {
		huge = ts.Of(Tensor, n, ts.Of(Tensor, huge, huge))
	}
	plain := TypeStyle{Names: []string{"K"}, From: here}
	for _, c := range []struct {
		t     *Type
		style TypeStyle
		want  string
	}{
		{ts.Declared(list, tensor), plain, "L(N ** K)"},
		{ts.Of(Tensor, tensor, tensor), plain, "(N ** K) ** N ** K"},
		{ts.Of(Tensor, n, cartesian), plain, "N ** (<> & N)"},
		{ts.Of(Tensor, n, cartesian), TypeStyle{Unicode: true}, "N ⊗ (◇ × N)"},
		{ts.Of(Queue, shape), plain, "queue.Queue(shapes.Shape)"},
		{ts.Of(Queue, n), TypeStyle{From: &Module{Name: "queue", Library: true}}, "Queue(N)"},
		{shape, TypeStyle{From: shapes, Limit: 5}, "Shape"},
		{huge, TypeStyle{Unicode: true, Limit: 10}, "N ⊗ (N ⊗ (…"},
	} {
		if got := TypeText(c.t, c.style); got != c.want {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}
