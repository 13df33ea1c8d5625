package main

import (
	"fmt"
	"math"
	"slices"
)

// The chart's measures, in pixels.
const (
	labelWidth = 120
	panelWidth = 330
	panelGap   = 40
	chartTop   = 84
	barHeight  = 5
	rowGap     = 10
)

// An svg is a picture's text so far.
type svg []byte

func (s *svg) add(format string, args ...any) { *s = fmt.Appendf(*s, format+"\n", args...) }

// chart draws a panel for each quantity. A bar runs from the yardstick to its
// ratio on a logarithmic axis, so one to the left is better than C.
func (r results) chart() []byte {
	width, height := labelWidth+2*(panelWidth+panelGap), r.rowTop(len(r.rows)+1)+8
	var s svg
	s.add(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" width="%[1]d" height="%d" font-family="sans-serif" font-size="12">`,
		width, height)
	s.add(`<title>Processor time and peak memory as ratios to in-place C; less is better</title>`)
	s.add(`<rect width="100%%" height="100%%" fill="white"/>`)
	x := labelWidth
	for _, l := range r.languages {
		if l.key != yardstick {
			s.add(`<rect x="%d" y="14" width="12" height="12" fill="%s"/><text x="%d" y="24">%s</text>`, x, l.colour, x+17, l.title)
			x += 100
		}
	}
	for n := range len(r.rows) + 1 {
		if n%2 == 0 {
			s.add(`<rect y="%d" width="100%%" height="%d" fill="#f4f4f4"/>`, r.rowTop(n), r.rowTop(n+1)-r.rowTop(n))
		}
		s.add(`<text x="%d" y="%d" text-anchor="end">%s</text>`, labelWidth-12, (r.rowTop(n)+r.rowTop(n+1))/2+4, r.label(n))
	}
	for i, q := range quantities() {
		r.panel(&s, q, labelWidth+i*(panelWidth+panelGap))
	}
	s.add(`</svg>`)
	return s
}

func (r results) rowTop(n int) int { return chartTop + n*((len(r.languages)-1)*barHeight+rowGap) }

func (r results) panel(s *svg, q quantity, left int) {
	ratios := r.ratios(q)
	all := slices.Concat(ratios...)
	low, high := math.Floor(math.Log2(slices.Min(all))), max(1, math.Ceil(math.Log2(slices.Max(all))))
	x := func(ratio float64) float64 { return float64(left) + panelWidth*(math.Log2(ratio)-low)/(high-low) }

	s.add(`<text x="%d" y="56" font-weight="bold">%s (C in place = 1; less is better)</text>`, left, q.title)
	for power := low; power <= high; power++ {
		tick, colour := math.Exp2(power), "#d0d0d0"
		if power == 0 {
			colour = r.languages[r.yardstick()].colour
		}
		s.add(`<path d="M%.1f %dV%d" stroke="%s"/>`, x(tick), chartTop, r.rowTop(len(ratios)), colour)
		s.add(`<text x="%.1f" y="%d" text-anchor="middle">%g</text>`, x(tick), chartTop-6, tick)
	}
	for n, row := range ratios {
		y := r.rowTop(n) + rowGap/2
		for i, ratio := range row {
			if l := r.languages[i]; l.key != yardstick {
				// A ratio of 1 still gets a mark.
				s.add(`<rect x="%.1f" y="%d" width="%.1f" height="%d" fill="%s"><title>%s, %s: %.2f</title></rect>`,
					min(x(1), x(ratio))-1, y, math.Abs(x(ratio)-x(1))+2, barHeight, l.colour, r.label(n), l.title, ratio)
				y += barHeight
			}
		}
	}
}
