/* The tokens of values. None is consumed before it is known to be right, so an error is always
 * at the cursor. Numbers and names are both atoms: runs of letters, digits and signs. */

enum { LONGEST_ATOM = 4096, LONGEST_QUOTE = 40, MOST_NAMES_SHOWN = 6 };

static struct {
  char **words; /* those after the one that is open */
  bool by_line; /* a line end is not white space */
} tokens;

struct character {
  int32_t code; /* END at the end, and where the bytes are not UTF-8 */
  size_t size;
};

static struct character character_at(size_t offset) {
  static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
  const struct character none = {END, 0};
  int first = peek_at(offset);
  if (first < 0x80) return (struct character){first, first != END};
  if (first < 0xc0 || first > 0xf7) return none;
  size_t size = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  uint32_t code = (uint32_t)first & 0x7fu >> size;
  for (size_t i = 1; i < size; i++) {
    int next = peek_at(offset + i);
    if (next == END || (next & 0xc0) != 0x80) return none;
    code = code << 6 | (next & 0x3f);
  }
  return code >= smallest[size] && is_character(code) ? (struct character){(int32_t)code, size} : none;
}

static bool is_line_end(int c) { return c == '\n' || c == '\r'; }

static bool is_blank(int32_t c) {
  if (c < 0x80) return c == ' ' || c == '\t' || c == '\v' || c == '\f';
  return c == 0xa0 || (0x2000 <= c && c <= 0x200b) || c == 0x202f || c == 0x3000 || c == 0xfeff;
}

static inline bool is_in_atom(int32_t c) {
  if (c >= 0x80) return c >= 0xa0 && !is_blank(c);
  return ('a' <= (c | 0x20) && (c | 0x20) <= 'z') || ('0' <= c && c <= '9') || c == '_' || c == '\'' || c == '.' || c == '+' || c == '-';
}

/* Returns the size of the atom at the cursor. It stops looking once that is more than `most`. */
static size_t atom_size(size_t most) {
  size_t size = 0;
  for (struct character c; size <= most && is_in_atom((c = character_at(size)).code);) size += c.size;
  return size;
}

static void skip_line_end(void) {
  in.at += peek() == '\r' && peek_at(1) == '\n' ? 2 : 1;
  start_line();
}

static int skip_any_space(void) {
  for (;;) {
    struct character c = character_at(0);
    if (is_blank(c.code)) skip(c.size);
    else if (is_line_end(c.code) && !tokens.by_line) skip_line_end();
    else if (peek() == END && in.word && *tokens.words) open_source(*tokens.words++, in.word + 1);
    else return peek();
  }
}

/* Moves to the next token and returns its first byte. */
static inline int next_token(void) {
  if (buffered() >= 2) {
    in.at += *in.at == ' ';
    if (' ' < *in.at && *in.at < 0x80) return *in.at;
  }
  return skip_any_space();
}

static inline bool accept_token(char token) {
  if (next_token() != token) return false;
  in.at++;
  return true;
}

static void say_what_is_here(void) {
  int c = peek();
  size_t size = atom_size(LONGEST_QUOTE);
  if (c == END) say(in.word ? "the end of the arguments" : "the end of the input");
  else if (is_line_end(c)) say("the end of the line");
  else if (is_broken(c)) fprintf(stderr, "broken UTF-%zu", 8 * raw.width);
  else if (size > 0) fprintf(stderr, "`%.*s%s`", (int)size, in.at, is_in_atom(character_at(size).code) ? "…" : "");
  else if (c == '<' && peek_at(1) == '>') say("`<>`");
  else if (' ' <= c && c <= '~') fprintf(stderr, "`%c`", c);
  else fprintf(stderr, "the byte 0x%02x", (unsigned)c);
}

static void begin_expected(void) { fprintf(stderr, "%s: error: expected ", input_place()); }

static _Noreturn void end_expected(void) {
  say(", found ");
  say_what_is_here();
  say("\n");
  _exit(STATUS_USAGE);
}

static _Noreturn void expected(const char *what) {
  begin_expected();
  say(what);
  end_expected();
}

static bool accept_atom(const char *text) {
  size_t size = strlen(text);
  if (atom_size(size) != size || memcmp(in.at, text, size)) return false;
  skip(size);
  return true;
}

/* Reads what the backslash at the cursor begins. */
static int read_escape(void) {
  static const char letters[] = "ntr0\\'\"", meanings[] = "\n\t\r\0\\'\"";
  in.at++;
  const char *letter = peek() > 0 ? strchr(letters, peek()) : NULL;
  if (!letter) expected("one of n t r 0 \\ ' \" after the backslash");
  in.at++;
  return meanings[letter - letters];
}

static lfpl_word read_character(void) {
  in.at++;
  struct character c = character_at(0);
  if (c.code == END || c.code == '\'' || is_line_end(c.code)) expected("a character");
  if (c.code == '\\') c.code = read_escape();
  else skip(c.size);
  if (peek() != '\'') expected("the closing `'`");
  in.at++;
  return c.code;
}

/* Returns the next byte of a string, or END after its closing quote. */
static int read_string_byte(void) {
  int c = peek();
  if (c == END || is_line_end(c) || is_broken(c)) expected("the closing `\"`");
  if (c == '\\') return read_escape();
  skip(1);
  return c == '"' ? END : c;
}

static unsigned digit_value(int c) {
  if ('0' <= c && c <= '9') return (unsigned)c - '0';
  return 'a' <= (c | 0x20) && (c | 0x20) <= 'f' ? (unsigned)(c | 0x20) - 'a' + 10 : 16;
}

static lfpl_word read_any_number(void) {
  if (peek() == '\'') return read_character();
  if (accept_atom("true")) return 1;
  if (accept_atom("false")) return 0;
  size_t size = atom_size(LONGEST_ATOM);
  struct character sign = character_at(0);
  bool negative = sign.code == '-' || sign.code == 0x2212;
  const unsigned char *digit = in.at + (negative || sign.code == '+' ? sign.size : 0), *end = in.at + size;
  unsigned base = end - digit > 2 && digit[0] == '0' && (digit[1] | 0x20) == 'x' ? 16 : 10;
  if (base == 16) digit += 2;
  if (digit == end || *digit == '_' || end[-1] == '_') expected("a number");
  uint64_t n = 0;
  bool too_large = size > LONGEST_ATOM;
  for (; digit < end; digit++) {
    if (*digit == '_') continue;
    if (digit_value(*digit) >= base) expected("a number");
    too_large |= __builtin_mul_overflow(n, base, &n);
    too_large |= __builtin_add_overflow(n, digit_value(*digit), &n);
  }
  if (too_large || (base == 10 && n > (uint64_t)INT64_MAX + negative)) {
    expected("a number from -9223372036854775808 to 9223372036854775807");
  }
  skip(size);
  return (lfpl_word)(negative ? -n : n);
}

/* Reads a plain decimal at text, where NUMBER_ROOM bytes must be at hand. Returns its end, or NULL
 * if only read_any_number can tell. */
HOT const unsigned char *parse_plain_number(const unsigned char *text, lfpl_word *number) {
  bool negative = *text == '-';
  uint64_t n = 0;
  text += negative;
  unsigned count = parse_eight(text, &n);
  if (count == 8) count += parse_eight(text + 8, &n);
  if (count == 16) count += parse_eight(text + 16, &n);
  unsigned char after = text[count];
  if (count == 0 || count > 19 || n > INT64_MAX || !(after <= ' ' || after == ',' || after == ']' || after == ')')) return NULL;
  *number = (lfpl_word)((n ^ -(uint64_t)negative) + negative);
  return text + count;
}

static inline lfpl_word read_number(void) {
  lfpl_word number;
  const unsigned char *end = buffered() >= NUMBER_ROOM ? parse_plain_number(in.at, &number) : NULL;
  if (!end) return read_any_number();
  in.at = end;
  return number;
}

static void read_diamond(void) {
  if (peek() == '<' && peek_at(1) == '>') in.at += 2;
  else if (!accept_atom("◇") && !accept_atom("◊") && !accept_atom("♦") && !accept_atom("⋄")) expected("`<>`");
}

/* Returns the size of the prime that begins text, in any of its spellings, or 0. */
static size_t prime_size(const unsigned char *text) {
  return text[0] == '\'' ? 1 : text[0] == 0xe2 && text[1] == 0x80 && (text[2] == 0x99 || text[2] == 0xb2) ? 3 : 0;
}

static bool is_named(Ctor ctor, size_t size) {
  const unsigned char *name = (const unsigned char *)ctor->name, *text = in.at, *end = text + size;
  while (text < end) {
    size_t ours = prime_size(name), theirs = ours ? prime_size(text) : 0;
    if (!theirs && *name != *text) return false;
    name += theirs ? ours : 1;
    text += theirs ? theirs : 1;
  }
  return !*name;
}

static _Noreturn void expected_ctor(Type type) {
  if (type->kind == LFPL_LIST) expected(is_bytes(type) ? "a list or a string in double quotes" : "a list");
  begin_expected();
  lfpl_word shown = type->ctor_count <= MOST_NAMES_SHOWN ? type->ctor_count : MOST_NAMES_SHOWN - 1;
  for (lfpl_word i = 0; i < shown; i++) {
    fprintf(stderr, "%s`%s`", i == 0 ? "" : i == type->ctor_count - 1 ? " or " : ", ", ctor_of(type, i)->name);
  }
  if (shown < type->ctor_count) say(" or another constructor of their type");
  end_expected();
}

/* Returns the index of the constructor that is named at the cursor. */
static lfpl_word read_ctor_name(Type type) {
  size_t size = atom_size(LONGEST_ATOM);
  for (lfpl_word i = 0; i < type->ctor_count && size <= LONGEST_ATOM; i++) {
    if (is_named(ctor_of(type, i), size)) {
      skip(size);
      return i;
    }
  }
  expected_ctor(type);
}
