/* --help, and its example of input. The example is found by search, since a type may have only
 * huge values or none. The bounds on its length and on the steps also bound the recursion. */

enum { LONGEST_EXAMPLE = 200, EXAMPLE_STEPS = 2000 };

struct draft {
  char text[LONGEST_EXAMPLE + 1];
  size_t length;
  int numbers; /* how many it holds; each is one more than the last */
};

/* The declared types that enclose a part of the example. */
struct enclosing {
  Type type;
  const struct enclosing *outer;
};

static struct draft draft;
static int example_steps;

static bool add(const char *text) {
  size_t length = strlen(text);
  if (draft.length + length > LONGEST_EXAMPLE) return false;
  memcpy(draft.text + draft.length, text, length + 1);
  draft.length += length;
  return true;
}

static bool add_example(Type type, const struct enclosing *outer);

static bool add_ctor(Ctor ctor, const struct enclosing *outer) {
  if (!add(ctor->name)) return false;
  for (lfpl_word i = 0; i < ctor->field_count; i++) {
    if (!add(i ? ", " : "(") || !add_example(field_of(ctor, i), outer)) return false;
  }
  return ctor->field_count == 0 || add(")");
}

/* Types tend to declare their simplest constructors first. So the outermost value of a type tries
 * them from the last, one inside it tries them from the first, and there is none inside that. */
static bool add_data(Type type, const struct enclosing *outer) {
  int depth = 0;
  for (const struct enclosing *e = outer; e; e = e->outer) depth += e->type == type;
  struct draft before = draft;
  for (lfpl_word i = 0; i < type->ctor_count && depth < 2; i++) {
    if (add_ctor(ctor_of(type, depth ? i : type->ctor_count - 1 - i), &(struct enclosing){type, outer})) return true;
    draft = before;
  }
  return false;
}

static bool add_example(Type type, const struct enclosing *outer) {
  if (++example_steps > EXAMPLE_STEPS) return false;
  if (is_list(type)) {
    struct draft before = draft;
    Type element = element_of(type);
    if (add("[") && add_example(element, outer) && add(", ") && add_example(element, outer) && add("]")) return true;
    draft = before;
    return add("[]");
  }
  if (type->kind == LFPL_DATA) return add_data(type, outer);
  if (type->kind == LFPL_DIAMOND) return add("<>");
  if (type->kind == LFPL_INT) {
    char number[NUMBER_ROOM];
    *format_number(number, ++draft.numbers) = 0;
    return add(number);
  }
  if (!add("(")) return false;
  for (; type->kind == LFPL_PAIR; type = type_at(type->second)) {
    if (!add_example(type_at(type->first), outer) || !add(", ")) return false;
  }
  return add_example(type, outer) && add(")");
}

/* Prints a space and an example as one word of the shell, or `...` if none is found. */
static void put_example(Type type) {
  draft.length = 0;
  example_steps = 0;
  if (!add_example(type, NULL)) {
    put(" ...");
    return;
  }
  const char *quote = type->kind == LFPL_INT ? "" : "'";
  put(" ");
  put(quote);
  for (const char *c = draft.text; *c; c++) {
    if (*c == '\'') put("'\\''");
    else put_byte(*c);
  }
  put(quote);
}

static void put_example_command(const struct format *format) {
  lfpl_word last = last_input();
  if (last < 0 || (format->fits && !format->fits(parameter(last)))) format = &formats[VALUE];
  if (format == &formats[LINES]) {
    put("printf '%s\\n'");
    put_example(element_of(parameter(last)));
    put_example(element_of(parameter(last)));
    put(" | ");
  }
  put(program_name);
  if (format != &formats[VALUE]) {
    put(" --in ");
    put(format->name);
  }
  for (lfpl_word i = 0; i < last + (format == &formats[VALUE]); i++) {
    if (parameter(i)->kind != LFPL_DIAMOND) put_example(parameter(i));
  }
  if (format == &formats[BYTES] || format == &formats[TEXT]) put(" < FILE");
}

static void print_help(const struct options *options) {
  put("Usage: ");
  put(program_name);
  put(" [FLAG...] [VALUE...]\n\n  ");
  put(lfpl_program.signature);
  put("\n\nGive a value for each parameter but those of type <>, as words or on standard input:\n\n  ");
  put_example_command(options->in);
  put("\n\nFlags:\n  --in FORMAT    how standard input gives the last value (now: ");
  put(options->in->name);
  put(")\n  --out FORMAT   how the result is printed (now: ");
  put(options->out->name);
  put(")\n"
      "  --stack SIZE   limit the stack, to a size such as 64k, 16m or 2g\n"
      "  --heap SIZE    limit the cells, those of the input included\n"
      "  --stats        print the bytes of cells and the seconds as JSON on standard error\n"
      "  -h, --help     print this text\n"
      "\n"
      "Formats:\n"
      "  value   any type   as in source: -7, [1, 2], (1, \"text\"), some(4)\n"
      "  lines   L(A)       one value a line\n"
      "  bytes   L(N)       the bytes themselves\n"
      "  text    L(L(N))    one list of bytes a line\n");
}
