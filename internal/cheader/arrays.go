package cheader

import (
	"fmt"

	"lfplc/internal/core"
)

// arrays writes the conversions between C's arrays and a list whose elements hold no cell.
func (w *writer) arrays(list *cType) {
	element := list.variants[1].fields[0]
	if element.HeapFree(nil) {
		w.fromArray(list, "from_array", element.name, "items[i]", "Gives the list of `count` items.")
		w.toArray(list, "to_array", element.name, "item", "Copies the first elements, at most `capacity` of them")
	}
	if element.Kind == core.Int {
		w.fromArray(list, "from_bytes", "void", "((const unsigned char *)items)[i]", "Gives the list of `count` bytes, each from 0 to 255.")
		w.toArray(list, "to_bytes", "void", "(unsigned char)item", "Copies the low bytes of the first elements, at most `capacity` of them")
	}
}

// fromArray builds from the front, so that the cells lie in the order in which they will be walked.
func (w *writer) fromArray(list *cType, verb, ctype, item, purpose string) {
	fields := list.shape.Variants[1].Ctor.Fields
	w.comment(purpose + " If the heap runs out, it gets back every cell.")
	w.inline("lfpl_status", list.members[verb],
		[]string{heapParam, "const " + ctype + " *items", "size_t count", declaration(pointerTo(list.held()), "result")},
		list.held()+"first = NULL, *last = NULL, *next;",
		"for (size_t i = 0; i < count; i++, last = next) {",
		fmt.Sprintf("  if (%s(heap, %s, NULL, &next) != LFPL_OK) {", list.member("make", list.variants[1]), item),
		fmt.Sprintf("    while (%s(heap, first, NULL, &first)) continue;", list.member("take", list.variants[1])),
		"    return LFPL_OUT_OF_HEAP;",
		"  }",
		fmt.Sprintf("  if (last) lfpl_set_link_(lfpl_cell_(last, 0) + %d, next);", fields[len(fields)-1].Offset),
		"  else first = next;",
		"}",
		"*result = first;",
		"return LFPL_OK;")
}

func (w *writer) toArray(list *cType, verb, ctype, item, purpose string) {
	cons, items := list.variants[1], "items"
	if ctype == "void" {
		items = "((unsigned char *)items)"
	}
	w.comment(purpose + ", and returns the length of the whole list.")
	w.inline("size_t", list.members[verb], []string{declaration(list.passed(core.Read), "list"), ctype + " *items", "size_t capacity"},
		"size_t count = 0;",
		fmt.Sprintf("for (%s item; %s(list, &item, &list); count++) {", cons.fields[0].name, list.member("get", cons)),
		fmt.Sprintf("  if (count < capacity) %s[count] = %s;", items, item),
		"}",
		"return count;")
}
