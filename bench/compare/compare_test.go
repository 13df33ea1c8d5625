package main

import (
	"encoding/xml"
	"strings"
	"testing"

	"lfplc/bench/internal/measure"
)

func TestAgree(t *testing.T) {
	for _, c := range []struct {
		a, b string
		bits int
		want bool
	}{
		{"5", "5", 64, true},
		{"5", "4", 63, false},
		{"-1", "9223372036854775807", 63, true},
		{"-1", "9223372036854775807", 64, false},
		{"", "", 64, false},
	} {
		if got := agree(c.a, c.b, c.bits); got != c.want {
			t.Errorf("agree(%q, %q, %d) = %v", c.a, c.b, c.bits, got)
		}
	}
}

func TestReport(t *testing.T) {
	r := results{languages: languages("")[:2], rows: []row{
		{"fast", []measure.Usage{{Seconds: 1, MiB: 3}, {Seconds: 2, MiB: 3}}},
		{"slow", []measure.Usage{{Seconds: 8, MiB: 3}, {Seconds: 1, MiB: 3}}},
	}}
	const want = `
| program        | LFPL | C in place |
|----------------|-----:|-----------:|
| fast           | 0.50 |    2.000 s |
| slow           | 8.00 |    1.000 s |
| geometric mean | 2.00 |       1.00 |
`
	if got := r.table(quantities()[0]); got != want[1:] {
		t.Errorf("got\n%swant%s", got, want)
	}
	chart := string(r.chart())
	if err := xml.Unmarshal([]byte(chart), new(struct{})); err != nil || !strings.Contains(chart, "slow, LFPL: 8.00") {
		t.Errorf("the chart is malformed (%v) or lacks a bar:\n%s", err, chart)
	}
}
