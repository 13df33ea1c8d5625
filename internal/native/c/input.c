/* The input as a stream of UTF-8 with a known line and column. It is either one word of the
 * command line, or standard input seen through a fixed buffer. */

enum {
  END = -1,
  BROKEN = 0xff, /* stands for a unit of UTF-16 or UTF-32 that is no character; UTF-8 never holds it */
  BUFFER_SIZE = 64 * KIB,
};

static struct {
  const unsigned char *at, *end;
  int word; /* counted from 1; 0 for standard input */
  bool exhausted;
  /* The column is not counted as the input goes by. It follows from the bytes that remain. */
  int64_t line, column_at_end;
} in;

/* Standard input before it is decoded. */
static struct {
  unsigned char bytes[BUFFER_SIZE];
  size_t at, end;
  size_t width; /* of a code unit; 1 if the bytes need no decoding */
  bool big_endian, exhausted;
} raw;

static size_t buffered(void) { return (size_t)(in.end - in.at); }

static void start_line(void) {
  in.line++;
  in.column_at_end = 1 + (int64_t)buffered();
}

static const char *input_place(void) {
  static char place[80];
  int length = in.word ? snprintf(place, sizeof place, "<argument %d>", in.word) : snprintf(place, sizeof place, "<stdin>");
  snprintf(place + length, sizeof place - (size_t)length, ":%" PRId64 ":%" PRId64, in.line, in.column_at_end - (int64_t)buffered());
  return place;
}

/* Moves past bytes that may be parts of longer characters. */
static void skip(size_t count) {
  for (; count > 0; count--) in.column_at_end -= (*in.at++ & 0xc0) == 0x80;
}

static size_t read_some(unsigned char *into, size_t room) {
  while (!raw.exhausted) {
    ssize_t count = read(STDIN_FILENO, into, room);
    if (count > 0) return (size_t)count;
    if (count == 0) raw.exhausted = true;
    else if (!may_retry(STDIN_FILENO, POLLIN)) cannot("read the input");
  }
  return 0;
}

/* Returns how many raw bytes are at hand, which is fewer than 4 only at the end. */
static size_t raw_ahead(void) {
  if (raw.end - raw.at < 4) {
    memmove(raw.bytes, raw.bytes + raw.at, raw.end - raw.at);
    raw.end -= raw.at;
    raw.at = 0;
    while (raw.end < 4 && !raw.exhausted) raw.end += read_some(raw.bytes + raw.end, sizeof raw.bytes - raw.end);
  }
  return raw.end - raw.at;
}

static uint32_t unit_at(size_t offset) {
  uint32_t unit = 0;
  for (size_t i = 0; i < raw.width; i++) unit = unit << 8 | raw.bytes[offset + (raw.big_endian ? i : raw.width - 1 - i)];
  return unit;
}

static bool is_character(uint32_t c) { return c < 0xd800 || (0xdfff < c && c <= 0x10ffff); }

static size_t encode(unsigned char *into, uint32_t c) {
  size_t length = c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
  for (size_t i = length - 1; i > 0; i--, c >>= 6) into[i] = 0x80 | (c & 0x3f);
  into[0] = (unsigned char)(length == 1 ? c : 0xff00 >> length | c);
  return length;
}

/* Turns one character of UTF-16 or UTF-32 into UTF-8, and returns its length. */
static size_t decode_character(unsigned char *into) {
  size_t ahead = raw_ahead(), size = least(raw.width, ahead);
  uint32_t c = size == raw.width ? unit_at(raw.at) : UINT32_MAX;
  if (raw.width == 2 && c >> 10 == 0xd800 >> 10 && ahead >= 4 && unit_at(raw.at + 2) >> 10 == 0xdc00 >> 10) {
    c = 0x10000 + ((c & 0x3ff) << 10 | (unit_at(raw.at + 2) & 0x3ff));
    size = 4;
  }
  raw.at += size;
  if (is_character(c)) return encode(into, c);
  *into = BROKEN;
  return 1;
}

static size_t decode_some(unsigned char *into, size_t room) {
  size_t count = 0;
  if (raw.width > 1) {
    while (count + 4 <= room && raw_ahead() > 0) count += decode_character(into + count);
    return count;
  }
  if (raw.at == raw.end) return read_some(into, room);
  count = least(room, raw.end - raw.at);
  memcpy(into, raw.bytes + raw.at, count);
  raw.at += count;
  return count;
}

/* Tries to have `count` bytes buffered, which must be far fewer than the buffer holds. */
static bool fill(size_t count) {
  static unsigned char buffer[BUFFER_SIZE];
  while (buffered() < count && !in.exhausted) {
    size_t kept = buffered();
    memmove(buffer, in.at, kept);
    size_t added = decode_some(buffer + kept, sizeof buffer - kept);
    in.at = buffer;
    in.end = buffer + kept + added;
    in.column_at_end += (int64_t)added;
    in.exhausted = added == 0;
  }
  return buffered() >= count;
}

static inline int peek_at(size_t offset) { return offset < buffered() || fill(offset + 1) ? in.at[offset] : END; }
static inline int peek(void) { return peek_at(0); }

static void open_source(const char *text, int word) {
  in.at = (const unsigned char *)text;
  in.end = in.at + strlen(text);
  in.word = word;
  in.exhausted = word > 0;
  in.line = 0;
  start_line();
}

enum detection {
  AS_IT_IS,
  BY_MARK,
  BY_MARK_OR_ZEROS, /* for text that cannot hold a zero byte, so that one betrays wider units */
};

static void open_standard_input(enum detection detection) {
  static const struct {
    const char *mark;
    size_t size, width;
    bool big_endian;
  } encodings[] = {
    {"\xef\xbb\xbf", 3, 1, false}, {"\xff\xfe\0\0", 4, 4, false}, {"\0\0\xfe\xff", 4, 4, true},
    {"\xff\xfe", 2, 2, false},     {"\xfe\xff", 2, 2, true},
  };
  open_source("", 0);
  raw.width = 1;
  if (detection == AS_IT_IS) return;
  size_t ahead = raw_ahead();
  for (size_t i = 0; i < sizeof encodings / sizeof *encodings; i++) {
    if (ahead >= encodings[i].size && !memcmp(raw.bytes, encodings[i].mark, encodings[i].size)) {
      raw.at = encodings[i].size;
      raw.width = encodings[i].width;
      raw.big_endian = encodings[i].big_endian;
      return;
    }
  }
  if (detection == BY_MARK_OR_ZEROS && ahead >= 4 && !raw.bytes[0] != !raw.bytes[1] && !raw.bytes[raw.bytes[0] ? 3 : 2]) {
    raw.width = 2;
    raw.big_endian = !raw.bytes[0];
  }
}

static bool is_broken(int byte) { return byte == BROKEN && !in.word && raw.width > 1; }
