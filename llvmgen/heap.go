package llvmgen

import (
	"strconv"
	"strings"

	"lfplc/internal/cabi"
	"lfplc/internal/source"
	"lfplc/internal/store"
	"lfplc/llvmgen/internal/ir"
)

// heap is a library's way to the caller's lfpl_heap, whose layout is in package cabi.
//
// The code names a failure by its number, and one function looks the rest up
// in a table of numbers. Were it to pass the addresses of texts, LLVM would
// gather them in tables of pointers, which a loader has to write to.
type heap struct {
	*generator
	size       ir.Type // size_t
	allocators map[int]*ir.Func
	report     *ir.Func

	sites   map[site]int
	rows    []ir.Value
	texts   strings.Builder
	offsets map[string]int // in texts
}

// A site is one way to fail.
type site struct {
	at      source.Span
	status  cabi.Status
	message string
}

// The columns of the table of sites. The last three are in the order of lfpl_failure.
const (
	siteMessage = iota
	siteLength
	siteFile
	siteStatus
	siteLine
	siteColumn
	siteColumns
)

var siteParams = []ir.Param{heapParam, {Name: "site", Type: ir.I32}}

func newHeap(g *generator) *heap {
	h := &heap{generator: g, size: ir.I64, allocators: map[int]*ir.Func{}, sites: map[site]int{}, offsets: map[string]int{}}
	if g.target.PointerSize() < store.IntSize {
		h.size = ir.I32
	}
	return h
}

func small(n int) ir.Value { return ir.Int(ir.I32, int64(n)) }

func (h *heap) text(text string) int {
	if _, known := h.offsets[text]; !known {
		h.offsets[text] = h.texts.Len()
		h.texts.WriteString(text + "\x00")
	}
	return h.offsets[text]
}

// site returns where the row of s begins.
func (h *heap) site(s site) ir.Value {
	if _, known := h.sites[s]; !known {
		h.sites[s] = len(h.rows)
		line, column := s.at.File.Position(int(s.at.Start))
		for _, n := range [siteColumns]int{
			siteMessage: h.text(s.message), siteLength: len(s.message), siteFile: h.text(s.at.File.Name),
			siteStatus: int(s.status), siteLine: line, siteColumn: column,
		} {
			h.rows = append(h.rows, small(n))
		}
	}
	return small(h.sites[s])
}

func (h *heap) reporter() *ir.Func {
	if h.report == nil {
		h.report = h.Func("report.failure", ir.Internal, ir.Void, siteParams, append([]ir.Attribute{ir.Cold, ir.NoInline}, h.attributes...)...)
	}
	return h.report
}

// defineReport comes last, when all sites are known.
func (h *heap) defineReport() {
	if h.report == nil {
		return
	}
	b, heap := h.report.Block("entry"), h.report.Params[0]
	row, texts := b.Index("row", h.Table("sites", ir.I32, h.rows), h.report.Params[1]), h.Text(h.texts.String())
	column := func(i int) ir.Value { return b.Load("column", b.Index("at", row, small(i))) }
	b.Store(b.Index("message", texts, column(siteMessage)), slot(b, heap, cabi.HeapMessage))
	b.Store(b.Convert("length", column(siteLength), h.size), b.Convert("at", slot(b, heap, cabi.HeapLength), h.size.Pointer()))
	b.Store(b.Index("file", texts, column(siteFile)), slot(b, heap, cabi.HeapFile))
	numbers := h.numbers(b, heap)
	for i := siteStatus; i < siteColumns; i++ {
		b.Store(column(i), b.Index("at", numbers, small(i-siteStatus)))
	}
	b.Return()
}

func slot(b *ir.Block, heap ir.Value, index int) ir.Value { return b.Index("slot", heap, small(index)) }

// numbers gives the address of the failure's status, which its line and column follow.
func (h *heap) numbers(b *ir.Block, heap ir.Value) ir.Value {
	return b.Convert("numbers", slot(b, heap, cabi.HeapNumbers), ir.I32.Pointer())
}

func (h *heap) fail(w *writer, in *store.Instr) {
	w.b.Call("", h.reporter(), []ir.Value{w.heap(), h.site(site{in.Span, cabi.Failed, in.Message})})
	w.b.Jump(w.failure())
}

func (h *heap) new(w *writer, name string, in *store.Instr, attributes ...ir.Attribute) ir.Value {
	args := []ir.Value{w.heap(), h.site(site{in.Span, cabi.OutOfHeap, "out of heap"})}
	outcome := w.b.Unbundle(w.b.Call("outcome", h.allocator(in.Size), args, attributes...), []ir.Param{{Name: name, Type: ir.Bytes}, failedParam})
	w.failIf(outcome[1])
	return outcome[0]
}

// allocator returns the function that gives a freed cell if there is one, else a fresh one, and else fails.
func (h *heap) allocator(size int) *ir.Func {
	list, size := cabi.Class(size)
	if h.allocators[size] != nil {
		return h.allocators[size]
	}
	f := h.Func("new_cell."+strconv.Itoa(size), ir.Internal, ir.Struct(ir.Bytes, ir.I1), siteParams,
		append([]ir.Attribute{ir.InlineHint}, h.attributes...)...)
	h.allocators[size] = f
	entry, heap, fine := f.Block("entry"), f.Params[0], ir.Int(ir.I1, 0)
	fresh := pop(f, entry, slot(entry, heap, cabi.HeapFreeLists+list), fine)
	bump, full := f.Block("bump"), f.Block("full")

	// A block may end near the top of memory, where adding to an address would wrap.
	cell, end := fresh.Load("cell", slot(fresh, heap, cabi.HeapNext)), fresh.Load("end", slot(fresh, heap, cabi.HeapEnd))
	room := fresh.Apply("room", ir.Sub, fresh.Convert("to", end, h.size), fresh.Convert("from", cell, h.size))
	fresh.Branch(fresh.Apply("fits", ir.ULe, ir.Int(h.size, int64(size)), room), bump, full)
	bump.Store(bump.Index("after", cell, small(size)), slot(bump, heap, cabi.HeapNext))
	bump.Return(cell, fine)
	full.Call("", h.reporter(), f.Params)
	full.Return(ir.Undef(ir.Bytes), ir.Int(ir.I1, 1))
	return f
}

func (h *heap) free(w *writer, cell ir.Value, size int) {
	list, _ := cabi.Class(size)
	push(w.b, cell, slot(w.b, w.heap(), cabi.HeapFreeLists+list))
}

// unreachable is no failure that a caller must expect: a library is made from source, whose matches cover every case.
func (*heap) unreachable(w *writer, _ *store.Instr) { w.b.Unreachable() }
