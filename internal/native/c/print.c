/* Standard output, and values as text. What is left to print of each enclosing value waits in a
 * work list and not on the stack. */

static struct {
  char bytes[BUFFER_SIZE];
  size_t count;
} out;

static void flush_output(void) {
  if (!write_all(STDOUT_FILENO, out.bytes, out.count)) {
    if (errno == EPIPE) _exit(0); /* the reader has all that it wants */
    cannot("write the output");
  }
  out.count = 0;
}

/* Returns where the next bytes go, with room for `count` of them. */
static inline char *output_room(size_t count) {
  if (sizeof out.bytes - out.count < count) flush_output();
  return out.bytes + out.count;
}

static inline void put_byte(char byte) {
  *output_room(1) = byte;
  out.count++;
}

static inline void put(const char *text) {
  while (*text) put_byte(*text++);
}

static inline void put_number(lfpl_word number) {
  out.count = (size_t)(format_number(output_room(NUMBER_ROOM), number) - out.bytes);
}

struct unprinted {
  enum { REST_OF_PAIR, REST_OF_LIST, REST_OF_FIELDS, PARENTHESES } kind;
  int count; /* REST_OF_FIELDS: the next field. PARENTHESES: how many to close */
  union {
    Type type; /* the pair's second side, or the list's element */
    Ctor ctor;
  };
  const lfpl_word *at; /* the second side, the list's tail or the next field */
};

static struct {
  struct unprinted *items;
  size_t count, room;
} printing;

static inline void print_later(struct unprinted item) {
  if (printing.count == printing.room) {
    printing.room += printing.room / 2 + 64;
    printing.items = resize(printing.items, printing.room * sizeof item);
  }
  printing.items[printing.count++] = item;
}

/* A value that is deep along its last fields leaves only parentheses, so they share an item. */
static void close_later(void) {
  struct unprinted *last = printing.count ? &printing.items[printing.count - 1] : NULL;
  if (last && last->kind == PARENTHESES && last->count < INT32_MAX) last->count++;
  else print_later((struct unprinted){.kind = PARENTHESES, .count = 1});
}

/* The value to print next. Without a type there is none, and the work list says what follows. */
struct part {
  Type type;
  const lfpl_word *at;
};

static struct part first_side(Type pair, const lfpl_word *at) {
  Type first = type_at(pair->first);
  print_later((struct unprinted){.kind = REST_OF_PAIR, .type = type_at(pair->second), .at = at + first->words});
  return (struct part){first, at};
}

static struct part next_field(Ctor ctor, int index, const lfpl_word *at) {
  Type field = field_of(ctor, index);
  if (index + 1 == ctor->field_count) close_later();
  else print_later((struct unprinted){.kind = REST_OF_FIELDS, .count = index + 1, .ctor = ctor, .at = at + field->words});
  return (struct part){field, at};
}

static struct part next_element(Type element, const lfpl_word *cell) {
  for (; cell && element->kind == LFPL_INT; cell = cell_at(cell[1])) {
    put_number(cell[0]);
    if (cell[1]) put(", ");
  }
  if (!cell) {
    put_byte(']');
    return (struct part){0};
  }
  print_later((struct unprinted){.kind = REST_OF_LIST, .type = element, .at = cell + element->words});
  return (struct part){element, cell};
}

static struct part begin_part(struct part part) {
  switch (part.type->kind) {
  case LFPL_INT:
    put_number(*part.at);
    return (struct part){0};
  case LFPL_DIAMOND:
    put("<>");
    return (struct part){0};
  case LFPL_PAIR:
    put_byte('(');
    close_later();
    return first_side(part.type, part.at);
  case LFPL_LIST:
  case LFPL_QUEUE:
    put_byte('[');
    return next_element(element_of(part.type), cell_at(*part.at));
  }
  const lfpl_word *fields;
  Ctor ctor = take_apart(part.type, part.at, &fields);
  put(ctor->name);
  if (ctor->field_count == 0) return (struct part){0};
  put_byte('(');
  return next_field(ctor, 0, fields);
}

static struct part resume_part(struct unprinted item) {
  switch (item.kind) {
  case REST_OF_PAIR:
    put(", ");
    return item.type->kind == LFPL_PAIR ? first_side(item.type, item.at) : (struct part){item.type, item.at};
  case REST_OF_LIST:
    if (*item.at) put(", ");
    return next_element(item.type, cell_at(*item.at));
  case REST_OF_FIELDS:
    put(", ");
    return next_field(item.ctor, item.count, item.at);
  default:
    while (item.count-- > 0) put_byte(')');
    return (struct part){0};
  }
}

static void print_value(Type type, const lfpl_word *at) {
  struct part part = {type, at};
  while (part.type || printing.count > 0) part = part.type ? begin_part(part) : resume_part(printing.items[--printing.count]);
}
