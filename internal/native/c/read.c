/* Reads a value straight into its cells, led by its type. A cell is taken before what it holds is
 * read, so a list lies in memory in its own order. Values that are begun but not finished wait in
 * a work list and not on the stack.
 *
 * In `(1, ((2, 3), 4))` and `(1, (2, 3), 4)` nothing tells whose the second `(` is until later. So
 * the parentheses before a value are only counted. A comma gives the innermost one that is still
 * open to its pair, and a `)` closes one that no pair needs. */

struct unfinished {
  enum { FIRST_SIDE, SECOND_SIDE, ELEMENTS, FIELDS, QUEUE_END } kind;
  /* FIRST_SIDE: how many of the open parentheses this pair and those around it need.
   * SECOND_SIDE: whether the pair has one of its own. FIELDS: the field that is being read. */
  int count;
  int64_t open; /* parentheses before this value that are not yet closed */
  union {
    Type type;
    Ctor ctor;
  };
  lfpl_word *at; /* the pair, the list's last cell, the field or the queue */
};

/* The value to read next, or the one that was just read. */
struct goal {
  Type type;
  lfpl_word *at;
  bool bare; /* the second side of a pair, which needs no parentheses to be a pair itself */
  int64_t open;
};

static struct {
  struct unfinished *items;
  size_t count, room;
} reading;

static inline void postpone(struct unfinished item) {
  if (reading.count == reading.room) {
    reading.room += reading.room / 2 + 64;
    reading.items = resize(reading.items, reading.room * sizeof item);
  }
  reading.items[reading.count++] = item;
}

static lfpl_word *grow_for_input(size_t size) {
  char *cell = lfpl_program.uses_malloc ? take(size) : grow(size);
  if (!cell) out_of_heap(input_place(), size);
  return (lfpl_word *)cell;
}

static inline lfpl_word *input_cell(size_t size) {
  if (size > (size_t)(lfpl_end - lfpl_next)) return grow_for_input(size);
  lfpl_next += size;
  return (lfpl_word *)(lfpl_next - size);
}

/* Takes a cell and writes its address into a hole. */
static inline lfpl_word *link_cell(lfpl_word *hole, size_t size) {
  lfpl_word *cell = input_cell(size);
  *hole = address_of(cell);
  return cell;
}

static void read_string(Type type, lfpl_word *hole) {
  in.at++;
  for (int byte; (byte = read_string_byte()) != END; hole++) {
    hole = link_cell(hole, cons_size(type));
    *hole = byte;
  }
  *hole = 0;
}

/* Each of these reports whether it has set a new goal, which is a part of the value. */

static inline bool begin_element(Type list, lfpl_word *hole, int64_t open, struct goal *goal) {
  Type element = element_of(list);
  size_t size = cons_size(list);
  while (!accept_token(']')) {
    lfpl_word *cell = link_cell(hole, size);
    if (element->kind != LFPL_INT || peek() == '(') {
      postpone((struct unfinished){.kind = ELEMENTS, .open = open, .type = list, .at = cell});
      *goal = (struct goal){.type = element, .at = cell};
      return true;
    }
    cell[0] = read_number();
    hole = cell + 1;
    if (!accept_token(',') && peek() != ']') expected("`,` or `]`");
  }
  *hole = 0;
  goal->open = open;
  return false;
}

static _Noreturn void expected_in_ctor(const char *what, Ctor ctor) {
  begin_expected();
  fprintf(stderr, "%s (`%s` takes %" PRId64 " value%s)", what, ctor->name, ctor->field_count, ctor->field_count == 1 ? "" : "s");
  end_expected();
}

static bool begin_ctor(struct goal *goal) {
  lfpl_word index = read_ctor_name(goal->type);
  Ctor ctor = ctor_of(goal->type, index);
  lfpl_word *fields = goal->at + goal->type->has_head;
  if (ctor->cell_size) {
    fields = input_cell((size_t)ctor->cell_size);
    goal->at[0] = address_of(fields) + ctor->head;
    if (ctor->indexed) *fields++ = index;
  } else if (goal->type->has_head) {
    goal->at[0] = ctor->head;
  }
  if (ctor->field_count == 0) {
    if (peek() == '(' && peek_at(1) == ')') in.at += 2;
    return false;
  }
  if (!accept_token('(')) expected_in_ctor("`(`", ctor);
  postpone((struct unfinished){.kind = FIELDS, .open = goal->open, .ctor = ctor, .at = fields});
  *goal = (struct goal){.type = field_of(ctor, 0), .at = fields};
  return true;
}

static bool begin_value(struct goal *goal) {
  while (accept_token('(')) goal->open++;
  for (int needed = !goal->bare; goal->type->kind == LFPL_PAIR; needed++) {
    if (needed > goal->open) expected("a pair in parentheses");
    postpone((struct unfinished){.kind = FIRST_SIDE, .count = needed, .type = goal->type, .at = goal->at});
    goal->type = type_at(goal->type->first);
  }
  if (goal->type->kind == LFPL_QUEUE) {
    postpone((struct unfinished){.kind = QUEUE_END, .open = goal->open, .type = goal->type, .at = goal->at});
    *goal = (struct goal){.type = list_of(goal->type), .at = goal->at};
  }
  switch (goal->type->kind) {
  case LFPL_INT:
    *goal->at = read_number();
    return false;
  case LFPL_DIAMOND:
    read_diamond();
    link_cell(goal->at, (size_t)lfpl_program.diamond_size);
    return false;
  case LFPL_LIST:
    if (accept_token('[')) return begin_element(goal->type, goal->at, goal->open, goal);
    if (peek() != '"' || !is_bytes(goal->type)) break;
    read_string(goal->type, goal->at);
    return false;
  }
  return begin_ctor(goal);
}

static void close_parentheses(struct goal *goal) {
  for (; goal->open > 0; goal->open--) {
    if (!accept_token(')')) expected("`)`");
  }
}

static bool begin_second_side(struct unfinished pair, struct goal *goal) {
  while (goal->open > pair.count && accept_token(')')) goal->open--;
  if (!accept_token(',')) expected("`,` and the rest of the pair");
  int own = goal->open > 0;
  postpone((struct unfinished){.kind = SECOND_SIDE, .count = own, .open = goal->open - own});
  *goal = (struct goal){.type = type_at(pair.type->second), .at = pair.at + type_at(pair.type->first)->words, .bare = true};
  return true;
}

static bool begin_next_field(struct unfinished item, struct goal *goal) {
  item.at += field_of(item.ctor, item.count++)->words;
  bool comma = accept_token(',');
  if (item.count == item.ctor->field_count) {
    if (!accept_token(')')) expected_in_ctor("`)`", item.ctor);
    return false;
  }
  if (!comma) expected_in_ctor("`,`", item.ctor);
  postpone(item);
  *goal = (struct goal){.type = field_of(item.ctor, item.count), .at = item.at};
  return true;
}

/* Goes on with the value of which a part was just read. */
static bool resume_value(struct unfinished item, struct goal *goal) {
  if (item.kind == FIRST_SIDE) return begin_second_side(item, goal);
  close_parentheses(goal);
  goal->open = item.open;
  switch (item.kind) {
  case ELEMENTS:
    if (!accept_token(',') && peek() != ']') expected("`,` or `]`");
    return begin_element(item.type, item.at + element_of(item.type)->words, item.open, goal);
  case FIELDS:
    return begin_next_field(item, goal);
  case QUEUE_END:
    note_last_cell(item.type, item.at);
    return false;
  default:
    if (!item.count) return false;
    accept_token(',');
    if (!accept_token(')')) expected("`)`");
    return false;
  }
}

static void read_value(Type type, lfpl_word *at) {
  struct goal goal = {.type = type, .at = at};
  for (bool more = true; more;) {
    more = begin_value(&goal);
    while (!more && reading.count > 0) more = resume_value(reading.items[--reading.count], &goal);
  }
  close_parentheses(&goal);
}
