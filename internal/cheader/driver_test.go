package cheader

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"lfplc/internal/core"
	"lfplc/internal/value"
)

// A driver is C that runs the cases in the comments of programs, through their headers alone.
// It builds the arguments, prints the result as text, and checks that a copy of it is equal.
type driver struct {
	built
	t                   *testing.T
	declarations, cases strings.Builder
	calls               []string
	wanted              []expectation
	variables           int
}

type expectation struct{ place, line string }

var directive = regexp.MustCompile(`(?m)^# (run|deep|peak) (\S+):(.*) => (.*)$`)

func (d *driver) add(b built, deep bool) {
	d.built = b
	fmt.Fprintf(&d.declarations, "#include %q\n", b.header)
	for _, t := range b.types {
		fmt.Fprintf(&d.declarations, "void show_%s_%s(%s);\n", b.options.Prefix, t.name, declaration(t.passed(core.Read), "v"))
		if t.IsPair() {
			fmt.Fprintf(&d.declarations, "void parts_%s(const %[1]s *v);\n", t.name)
		}
	}
	for _, t := range b.types {
		d.showFunction(t)
	}
	for _, found := range directive.FindAllStringSubmatch(b.program.Main.File.Text, -1) {
		if found[1] == "run" || deep {
			d.addCase(found[1], strings.NewReplacer("’", "'", "′", "'").Replace(found[2]), found[3], found[4])
		}
	}
}

func (d *driver) source() string {
	return fmt.Sprintf("#include \"driver.h\"\n%s%s\nvoid run_cases(void) {\n%s}\n", &d.declarations, &d.cases, strings.Join(d.calls, ""))
}

func (d *driver) line(format string, args ...any) { fmt.Fprintf(&d.cases, format+"\n", args...) }

func (d *driver) variable(ctype string) string {
	d.variables++
	name := fmt.Sprint("v", d.variables)
	d.line("%s = {0};", declaration(ctype, name))
	return name
}

func argument(t *cType, variable string) string {
	if t.isStruct() {
		return "&" + variable
	}
	return variable
}

func (d *driver) show(t *cType, variable string) {
	d.line("show_%s_%s(%s);", d.options.Prefix, t.name, argument(t, variable))
}

func readOnly(t *cType) string {
	if t.pointer() {
		return "const " + t.held()
	}
	return t.held()
}

func builtin(t *cType, verb string) string {
	return t.builtins[slices.IndexFunc(t.builtins, func(f *function) bool { return strings.HasPrefix(f.Name, verb) })].Symbol
}

func (d *driver) showFunction(t *cType) {
	if t.IsPair() {
		d.showParts(t)
	}
	d.line("void show_%s_%s(%s) {\n(void)v;", d.options.Prefix, t.name, declaration(t.passed(core.Read), "v"))
	switch {
	case t.Kind == core.Int:
		d.line("put_number(v);")
	case t.Kind == core.Diamond:
		d.line(`put_text("<>");`)
	case t.IsPair():
		d.line(`put_text("("), parts_%s(v), put_text(")");`, t.name)
	case t.Kind == core.Queue:
		list := d.known[d.listOf(t)]
		elements := d.variable(list.held())
		d.line("%s(NULL, (%s *)v, &%s);", builtin(t, "to_list"), t.name, elements)
		d.show(list, elements)
	case t.Data == d.program.List:
		element := t.variants[1].fields[0]
		head := d.variable(readOnly(element))
		d.line(`put_text("["); for (int i = 0; %s(v, &%s, &v); i++) { if (i) put_text(", ");`, t.member("get", t.variants[1]), head)
		d.show(element, head)
		d.line(`} put_text("]");`)
	case len(t.variants) == len(t.Data.Ctors):
		d.line("switch (%s(v)) {", t.members["which"])
		for _, v := range t.variants {
			d.showVariant(t, v)
		}
		d.line("}")
	}
	d.line("}")
}

func (d *driver) showParts(t *cType) {
	d.line("void parts_%s(const %[1]s *v) {\n(void)v;", t.name)
	for i, part := range t.parts {
		member := "v->" + partName(i)
		if part.empty() {
			member = d.variable(part.name)
		}
		switch last := i == len(t.parts)-1; {
		case last && part.IsPair():
			d.line("parts_%s(&%s);", part.name, member)
		case last:
			d.show(part, member)
		default:
			d.show(part, member)
			d.line(`put_text(", ");`)
		}
	}
	d.line("}")
}

func (d *driver) showVariant(t *cType, v *variant) {
	d.line(`case %s: { put_text("%s");`, t.member("tag", v), v.Name)
	var fields []string
	for _, field := range v.fields {
		fields = append(fields, d.variable(readOnly(field)))
	}
	if len(fields) > 0 {
		d.line("%s(v, &%s);", t.member("get", v), strings.Join(fields, ", &"))
		separator := "("
		for i, field := range v.fields {
			d.line(`put_text("%s");`, separator)
			d.show(field, fields[i])
			separator = ", "
		}
		d.line(`put_text(")");`)
	}
	d.line("break; }")
}

// construct returns a variable that holds v.
func (d *driver) construct(t *cType, v value.Value) string {
	name := d.variable(t.held())
	switch {
	case t.Kind == core.Int:
		d.line("%s = (int64_t)%dULL;", name, uint64(v.N))
	case t.Kind == core.Diamond:
		d.line("%s(&heap, &%s);", t.members["new"], name)
	case t.Kind == core.Queue:
		d.line("%s(&heap, %s, &%s);", builtin(t, "from_list"), d.construct(d.known[d.listOf(t)], v), name)
	case t.IsPair():
		for i, part := range t.parts {
			side := v
			if i < len(t.parts)-1 {
				side, v = v.Fields[0], v.Fields[1]
			}
			if !part.empty() {
				d.line("%s.%s = %s;", name, partName(i), d.construct(part, side))
			}
		}
	default:
		variant := t.variants[slices.IndexFunc(t.variants, func(c *variant) bool { return int64(c.Index) == v.N })]
		var args []string
		for i, field := range variant.fields {
			args = append(args, d.construct(field, v.Fields[i]))
		}
		if variant.Cell {
			d.line("%s(&heap, %s);", t.member("make", variant), strings.Join(append(args, "&"+name), ", "))
		} else {
			d.line("%s = %s(%s);", name, t.member("make", variant), strings.Join(args, ", "))
		}
	}
	return name
}

func (d *driver) addCase(kind, entry, input, wanted string) {
	place := fmt.Sprintf("%s: %s %s:%s", d.program.Main.File.Name, kind, entry, input)
	f := d.funcs[slices.IndexFunc(d.funcs, func(f *function) bool { return f.Name == entry })]
	shapes, _ := value.Shapes(d.program, f.Func)
	values, err := value.ReadArguments(shapes, value.Input{
		Stdin: strings.NewReader(input), Format: value.Plain, Fits: func(int64) bool { return true }, Waiting: func() {},
	})
	if err != nil {
		d.t.Fatalf("%s: %v", place, err)
	}
	d.calls = append(d.calls, fmt.Sprintf("case%d(), put_text(\"\\n\");\n", len(d.wanted)))
	d.line("static void case%d(void) {\nlfpl_heap heap;\nlfpl_heap_init(&heap, block, sizeof block);", len(d.wanted))
	args := []string{"&heap"}
	for i, t := range f.params {
		args = append(args, argument(t, d.construct(t, values[i])))
	}
	result, status, before := d.variable(f.result.held()), d.variable("lfpl_status"), d.variable("size_t")
	d.line("%s = lfpl_heap_peak(&heap);", before)
	call := fmt.Sprintf("%s = %s(%s, &%s)", status, f.Symbol, strings.Join(args, ", "), result)
	if len(d.stacks[f.Symbol].Helpers) == 0 {
		d.line("#ifdef %s\nWITHIN_STACK(%[1]s, %s);\n#else\n%[2]s;\n#endif", f.stackMacro, call)
	} else {
		d.line("%s;", call)
	}
	d.line(`if (%s != LFPL_OK) { put_text("fails: "), put_bytes(heap.failure.message, heap.failure.length); return; }`, status)
	if kind == "peak" {
		d.line(`put_text(lfpl_heap_peak(&heap) - %s <= %s ? "%[2]s" : "more");`, before, wanted)
	} else {
		d.show(f.result, result)
		d.checkCopy(f.result, result)
	}
	d.line("}")
	d.wanted = append(d.wanted, expectation{place, wanted})
}

// checkCopy also sees that a second copy fits in the cells of a dropped one.
func (d *driver) checkCopy(t *cType, result string) {
	if t.HeapFree(nil) || t.Kind == core.Diamond {
		return
	}
	twin, peak := d.variable(t.held()), d.variable("size_t")
	copies := fmt.Sprintf("%s(&heap, %s, &%s);", builtin(t, "copy"), argument(t, result), twin)
	d.line("%s\n%s = lfpl_heap_peak(&heap);\n%s(&heap, %s);\n%[1]s", copies, peak, builtin(t, "drop"), argument(t, twin))
	d.line(`if (%s(%s, %s)) put_text(" and its copy differs");`, builtin(t, "compare"), argument(t, result), argument(t, twin))
	if !strings.Contains(d.text(t.Type), "&") && t.Data == d.program.List { // a drop frees one side of a cartesian pair
		d.line(`if (lfpl_heap_peak(&heap) != %s) put_text(" and its cells are not used again");`, peak)
	}
}

func (d *driver) check(output string) {
	lines := strings.Split(strings.TrimSuffix(output, "\n"), "\n")
	if len(lines) != len(d.wanted) {
		d.t.Fatalf("%d cases printed %d lines:\n%s", len(d.wanted), len(lines), output)
	}
	for i, want := range d.wanted {
		message, fails := strings.CutPrefix(want.line, "fails: ")
		if got := lines[i]; got != want.line && !(fails && strings.HasPrefix(got, "fails: ") && strings.Contains(got, message)) {
			d.t.Errorf("%s\n got %s\nwant %s", want.place, got, want.line)
		}
	}
}
