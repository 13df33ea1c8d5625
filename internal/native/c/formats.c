/* The formats of --in and --out. The loops over numbers and bytes keep their cursors in local
 * variables, because a store through a char pointer would make the compiler reload a global. */

/* Reads lines that hold a plain number and nothing else, for as long as the buffer and the open
 * cells last. Returns the list's new hole. */
static lfpl_word *read_plain_lines(lfpl_word *hole, size_t size) {
  const unsigned char *at = in.at, *end = in.end;
  char *cell = lfpl_next, *last = lfpl_end;
  int64_t lines = 0;
  for (; end - at >= NUMBER_ROOM && size <= (size_t)(last - cell); cell += size, lines++) {
    const unsigned char *after = parse_plain_number(at, (lfpl_word *)cell);
    if (!after) break;
    if (*after != '\n' && (*after != '\r' || *++after != '\n')) break;
    at = after + 1;
    *hole = address_of(cell);
    hole = (lfpl_word *)cell + 1;
  }
  if (lines > 0) {
    lfpl_next = cell;
    in.at = at;
    in.line += lines - 1;
    start_line();
  }
  return hole;
}

static void read_lines(Type list, lfpl_word *hole) {
  Type element = element_of(list);
  size_t size = cons_size(list);
  tokens.by_line = true;
  for (;;) {
    if (element->kind == LFPL_INT) hole = read_plain_lines(hole, size);
    if (next_token() != END && !is_line_end(peek())) {
      lfpl_word *cell = link_cell(hole, size);
      read_value(element, cell);
      hole = cell + element->words;
    }
    if (next_token() == END) break;
    if (!is_line_end(peek())) expected("the end of the line");
    skip_line_end();
  }
  *hole = 0;
}

/* Moves buffered bytes to the end of a list, and returns its new hole. */
static inline lfpl_word *append_bytes(lfpl_word *hole, size_t size, size_t count) {
  const unsigned char *at = in.at, *end = at + count;
  while (at < end) {
    char *cell = (char *)input_cell(size), *last = lfpl_program.uses_malloc ? cell + size : lfpl_end;
    do {
      *hole = address_of(cell);
      hole = (lfpl_word *)cell;
      *hole++ = *at++;
      cell += size;
    } while (at < end && size <= (size_t)(last - cell));
    if (!lfpl_program.uses_malloc) lfpl_next = cell;
    in.at = at;
  }
  return hole;
}

static void read_bytes(Type list, lfpl_word *hole) {
  while (fill(1)) hole = append_bytes(hole, cons_size(list), buffered());
  *hole = 0;
}

/* Stops at a broken character among the next bytes, and else allows for their width in columns. */
static void check_decoded(size_t count) {
  const unsigned char *start = in.at, *broken = memchr(start, BROKEN, count);
  skip(broken ? (size_t)(broken - start) : count);
  if (broken) expected("a character");
  in.at = start;
}

static void read_text_line(lfpl_word *hole, size_t size) {
  for (bool ended = false; !ended;) {
    const unsigned char *lf = memchr(in.at, '\n', buffered());
    size_t count = lf ? (size_t)(lf - in.at) : buffered();
    /* A CR at the end of the buffer waits until it is known what follows. */
    if (count > 0 && in.at[count - 1] == '\r' && (lf || !in.exhausted)) count--;
    if (raw.width > 1) check_decoded(count);
    hole = append_bytes(hole, size, count);
    if (lf) skip_line_end();
    ended = lf || (!fill(2) && buffered() == 0);
  }
  *hole = 0;
}

static void read_text(Type list, lfpl_word *hole) {
  Type line = element_of(list);
  size_t size = cons_size(list), byte_size = cons_size(line);
  while (peek() != END) {
    lfpl_word *cell = link_cell(hole, size);
    read_text_line(cell, byte_size);
    note_last_cell(line, cell);
    hole = cell + line->words;
  }
  *hole = 0;
}

static void print_line(Type type, const lfpl_word *value) {
  print_value(type, value);
  put_byte('\n');
}

static void print_lines(Type list, const lfpl_word *value) {
  Type element = element_of(list);
  const lfpl_word *cell = cell_at(*value);
  while (cell && element->kind == LFPL_INT) {
    char *at = output_room(NUMBER_ROOM), *last = out.bytes + sizeof out.bytes - NUMBER_ROOM;
    while (cell && at <= last) {
      lfpl_word number = cell[0];
      cell = cell_at(cell[1]);
      __builtin_prefetch(cell);
      at = format_number(at, number);
      *at++ = '\n';
    }
    out.count = (size_t)(at - out.bytes);
  }
  for (; cell; cell = cell_at(cell[element->words])) {
    __builtin_prefetch(cell_at(cell[element->words]));
    print_line(element, cell);
  }
}

static void print_bytes(Type list, const lfpl_word *value) {
  (void)list;
  for (const lfpl_word *cell = cell_at(*value); cell;) {
    char *at = output_room(1), *end = out.bytes + sizeof out.bytes;
    for (; cell && at < end && (uint64_t)cell[0] <= 255; cell = cell_at(cell[1])) *at++ = (char)cell[0];
    out.count = (size_t)(at - out.bytes);
    if (cell && at < end) {
      flush_output();
      refuse("cannot write the output: %" PRId64 " is not a byte (0 to 255)", cell[0]);
    }
  }
}

static void print_text(Type list, const lfpl_word *value) {
  Type line = element_of(list);
  for (const lfpl_word *cell = cell_at(*value); cell; cell = cell_at(cell[line->words])) {
    __builtin_prefetch(cell_at(cell[line->words]));
    print_bytes(line, cell);
    put_byte('\n');
  }
}

struct format {
  const char *name, *type_name;
  bool (*fits)(Type); /* NULL if every type does */
  enum detection detection;
  void (*read)(Type, lfpl_word *);
  void (*print)(Type, const lfpl_word *);
};

enum { VALUE, LINES, BYTES, TEXT, FORMAT_COUNT };

static const struct format formats[FORMAT_COUNT] = {
  [VALUE] = {"value", "any", NULL, BY_MARK_OR_ZEROS, read_value, print_line},
  [LINES] = {"lines", "L(A)", is_list, BY_MARK_OR_ZEROS, read_lines, print_lines},
  [BYTES] = {"bytes", "L(N)", is_bytes, AS_IT_IS, read_bytes, print_bytes},
  [TEXT] = {"text", "L(L(N))", is_text, BY_MARK, read_text, print_text},
};
