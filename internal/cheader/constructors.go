package cheader

import (
	"fmt"
	"slices"
	"strings"

	"lfplc/internal/cabi"
	"lfplc/internal/core"
	"lfplc/internal/store"
)

// A ctorWriter writes the inline functions of one constructor.
type ctorWriter struct {
	*writer
	*variant
	of     *cType
	stored *store.Variant
	names  []string // of its fields
	value  []word   // of the parameter `value`
}

func (w *writer) constructor(t *cType, v *variant) {
	c := ctorWriter{writer: w, variant: v, of: t, stored: t.shape.Variants[v.Index], value: w.wordsOf(t, "value")}
	if t.isStruct() {
		c.value = w.wordsAt(t, "value")
	}
	for i := range v.fields {
		c.names = append(c.names, fmt.Sprint("field", i+1))
	}
	if t.Data == w.program.List && v.Cell {
		c.names = []string{"head", "tail"}
	}
	if v.Cell {
		c.makeInCell()
	} else {
		c.makeUnboxed()
	}
	c.is()
	if len(v.fields) > 0 {
		c.get()
	}
	if v.Cell || c.holdsCells() {
		c.take()
	}
}

func (c ctorWriter) holdsCells() bool {
	return slices.ContainsFunc(c.fields, func(t *cType) bool { return !t.HeapFree(nil) })
}

// describeMake returns the comment on the function that builds the constructor.
func (c ctorWriter) describeMake(verb string) string {
	var fields []string
	if c.Cell {
		fields = []string{"<>"}
	}
	text := c.Name
	if fields = append(fields, c.names...); len(fields) > 0 {
		text += "(" + strings.Join(fields, ", ") + ")"
	}
	if text = verb + " " + text + "."; c.holdsCells() {
		text += " The fields are shared with the result."
	}
	return text
}

// fieldParams returns the fields as parameters, their words, and statements for those that have none.
func (c ctorWriter) fieldParams() (params []string, words []word, body []string) {
	for i, t := range c.fields {
		params, words = append(params, declaration(t.held(), c.names[i])), append(words, c.wordsOf(t, c.names[i])...)
		if t.empty() {
			body = append(body, "(void)"+c.names[i]+";")
		}
	}
	return params, words, body
}

// assign gives the words of a value, in order, those of from and then zeros.
func assign(to, from []word) (body []string) {
	for i, w := range to {
		value := "0"
		if i < len(from) {
			value = from[i].as(w.ctype)
		} else if !w.number() {
			value = "NULL"
		}
		body = append(body, w.path+" = "+value+";")
	}
	return body
}

func (c ctorWriter) makeUnboxed() {
	params, words, body := c.fieldParams()
	if c.of.shape.Headed {
		words = slices.Insert(words, 0, word{path: fmt.Sprint(c.stored.Head()), ctype: numberType})
	}
	if c.of.pointer() {
		body = append(body, "return "+words[0].as(c.of.held())+";")
	} else {
		body = append(body, c.of.name+" value;")
		if c.of.empty() {
			body = append(body, "value.nothing_ = 0;")
		}
		body = slices.Concat(body, assign(c.wordsOf(c.of, "value"), words), []string{"return value;"})
	}
	c.comment(c.describeMake("Returns"))
	c.inline(c.of.held(), c.of.member("make", c.variant), params, body...)
}

func newCell(size int) []string {
	list, bytes := cabi.Class(size)
	return []string{fmt.Sprintf("char *cell = lfpl_new_(heap, %d, %d);", list, bytes), "if (!cell) return LFPL_OUT_OF_HEAP;"}
}

func freeCell(size int, cell string) string {
	list, _ := cabi.Class(size)
	return fmt.Sprintf("lfpl_free_(heap, %d, %s);", list, cell)
}

func inCell(offset int) string {
	if offset == 0 {
		return "cell"
	}
	return fmt.Sprint("cell + ", offset)
}

func (c ctorWriter) makeInCell() {
	params, words, body := c.fieldParams()
	ctor := c.stored.Ctor
	body = append(body, newCell(ctor.CellSize)...)
	if ctor.Indexed {
		body = append(body, fmt.Sprintf("lfpl_set_number_(cell, %d);", ctor.Index))
	}
	for i, field := range ctor.Fields {
		set := "lfpl_set_number_"
		if field.Type.Pointer() {
			set = "lfpl_set_link_"
		}
		body = append(body, fmt.Sprintf("%s(%s, %s);", set, inCell(field.Offset), words[i].as(wordType(field.Type))))
	}
	head := word{path: "(void *)(" + inCell(int(ctor.Head)) + ")", ctype: linkType}
	body = slices.Concat(body, assign(c.wordsAt(c.of, "result"), []word{head}), []string{"return LFPL_OK;"})
	c.comment(c.describeMake("Takes a cell from the heap and gives"))
	c.inline("lfpl_status", c.of.member("make", c.variant),
		slices.Concat([]string{heapParam}, params, []string{declaration(pointerTo(c.of.held()), "result")}), body...)
	_, bytes := cabi.Class(ctor.CellSize)
	c.line("#define %s %d", c.of.member("bytes", c.variant), bytes)
}

func (c ctorWriter) valueParam(aspect core.Aspect) string {
	return declaration(c.of.passed(aspect), "value")
}

func (c ctorWriter) cell() string {
	return fmt.Sprintf("lfpl_cell_(%s, %d)", c.value[0].path, c.stored.Head())
}

func (c ctorWriter) is() {
	var body []string
	switch shape := c.of.shape; {
	case len(shape.Variants) == 1:
		body = []string{"(void)value;", "return true;"}
	case shape.Data == nil:
		body = []string{fmt.Sprintf("return %s == %d;", c.value[0].path, c.Index)}
	case !c.Cell:
		body = []string{fmt.Sprintf("return (uintptr_t)%s == %d;", c.value[0].path, c.stored.Head())}
	case shape.Data.Nullable():
		body = []string{fmt.Sprintf("return %s != NULL;", c.value[0].path)}
	default:
		test := fmt.Sprintf("((uintptr_t)%s & %d) == %d", c.value[0].path, store.TagMask, c.stored.Head())
		if c.stored.Ctor.Indexed {
			test += fmt.Sprintf(" && lfpl_number_at_(%s) == %d", c.cell(), c.Index)
		}
		body = []string{"return " + test + ";"}
	}
	c.comment("Tells whether `value` is a " + c.Name + ".")
	c.inline("bool", c.of.member("is", c.variant), []string{c.valueParam(core.Read)}, body...)
}

// unpack returns a parameter for each field, and the statements that fill them.
func (c ctorWriter) unpack(qualifier string) (params, body []string) {
	body = []string{fmt.Sprintf("if (!%s(value)) return false;", c.of.member("is", c.variant))}
	var from []word
	if c.Cell {
		for _, field := range c.stored.Ctor.Fields {
			get := "lfpl_number_at_"
			if field.Type.Pointer() {
				get = "lfpl_link_at_"
			}
			from = append(from, word{path: get + "(" + inCell(field.Offset) + ")", ctype: wordType(field.Type)})
		}
		if len(from) > 0 || qualifier == "" {
			body = append(body, "char *cell = "+c.cell()+";")
		}
	} else if from = c.value; c.of.shape.Headed {
		from = from[1:]
	}
	for i, t := range c.fields {
		ctype := t.held()
		if t.pointer() {
			ctype = qualifier + ctype
		}
		params = append(params, declaration(pointerTo(ctype), c.names[i]))
		to := c.wordsAt(t, c.names[i])
		statements := assign(to, from)
		if from = from[len(to):]; t.empty() {
			statements = []string{c.names[i] + "->nothing_ = 0;"}
		}
		if len(statements) == 1 {
			body = append(body, fmt.Sprintf("if (%s) %s", c.names[i], statements[0]))
			continue
		}
		body = append(body, fmt.Sprintf("if (%s) {", c.names[i]))
		for _, statement := range statements {
			body = append(body, "  "+statement)
		}
		body = append(body, "}")
	}
	return params, body
}

func (c ctorWriter) get() {
	params, body := c.unpack("const ")
	text := "Tells the same and, if so, gives each field whose pointer is not NULL."
	if c.holdsCells() {
		text += " They still belong to `value`."
	}
	c.comment(text)
	c.inline("bool", c.of.member("get", c.variant), slices.Insert(params, 0, c.valueParam(core.Read)), append(body, "return true;")...)
}

func (c ctorWriter) take() {
	params, body := c.unpack("")
	text := "Tells the same and, if so, destroys `value`: its fields pass to the caller"
	if c.Cell {
		text, body = text+", and its cell is freed", append(body, freeCell(c.stored.Ctor.CellSize, "cell"))
	} else {
		body = slices.Insert(body, 0, "(void)heap;")
	}
	c.comment(text + ".")
	c.inline("bool", c.of.member("take", c.variant),
		slices.Insert(params, 0, heapParam, c.valueParam(core.Destroyed)), append(body, "return true;")...)
}

// tags writes an enum of t's constructors, for a switch.
func (w *writer) tags(t *cType) {
	enum := t.members["Tag"]
	w.comment("The constructors, in the order of their declaration.")
	w.line("typedef enum %s {", enum)
	var body []string
	for _, v := range t.variants {
		w.line("  %s,", t.member("tag", v))
		body = append(body, fmt.Sprintf("if (%s(value)) return %s;", t.member("is", v), t.member("tag", v)))
	}
	w.line("} %s;", enum)
	last := len(body) - 1
	body[last] = "return " + t.member("tag", t.variants[last]) + ";"
	if last == 0 {
		body = slices.Insert(body, 0, "(void)value;")
	} else if t.shape.Data == nil {
		body = []string{fmt.Sprintf("return (%s)%s;", enum, w.wordsAt(t, "value")[0].path)}
	}
	w.comment("Returns the constructor of `value`.")
	w.inline(enum, t.members["which"], []string{declaration(t.passed(core.Read), "value")}, body...)
}

func (w *writer) diamond(t *cType) {
	size := w.Code.DiamondSize
	w.comment("Takes a cell from the heap, for a function of this library to build in.")
	w.inline("lfpl_status", t.members["new"], []string{heapParam, declaration(pointerTo(t.held()), "result")},
		append(newCell(size), fmt.Sprintf("*result = (%s)(void *)cell;", t.held()), "return LFPL_OK;")...)
	_, bytes := cabi.Class(size)
	w.line("#define %s %d", t.members["bytes"], bytes)
	w.comment("Frees the cell.")
	w.inline("void", t.members["drop"], []string{heapParam, declaration(t.held(), "value")}, freeCell(size, "value"))
}
