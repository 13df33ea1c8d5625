/* The command line. */

struct options {
  const struct format *in, *out;
  struct limits limits;
  bool stats, help;
  char **words; /* ends in NULL */
};

static const struct format *parse_format(const char *flag, const char *name) {
  for (int i = 0; i < FORMAT_COUNT; i++) {
    if (!strcmp(name, formats[i].name)) return &formats[i];
  }
  refuse("%s takes value, lines, bytes or text, not `%s`", flag, name);
}

static size_t parse_size(const char *flag, const char *text) {
  static const char units[] = "kmgt";
  const size_t most = (size_t)1 << 60;
  size_t digits = strspn(text, "0123456789");
  size_t count = strtoull(text, NULL, 10);
  const char *rest = text + digits, *unit = *rest ? strchr(units, tolower((unsigned char)*rest)) : NULL;
  int shift = unit ? 10 * (int)(unit - units + 1) : 0;
  if (unit) rest += strcasecmp(rest + 1, "ib") ? 1 : 3;
  if (digits == 0 || (*rest && strcasecmp(rest, "b")) || count > most >> shift) {
    refuse("%s takes a size such as 64k, 16m or 2g, not `%s`", flag, text);
  }
  return count << shift;
}

/* A negative number is a value. */
static bool is_flag(const char *word) { return word[0] == '-' && (word[1] == '-' || isalpha((unsigned char)word[1])); }

/* Returns the value of `--flag=value` or `--flag value` at *rest, or NULL if that is another flag. */
static const char *flag_value(char ***rest, const char *flag) {
  const char *word = **rest;
  size_t length = strlen(flag);
  if (strncmp(word, flag, length) || (word[length] && word[length] != '=')) return NULL;
  if (word[length]) return word + length + 1;
  if (!*++*rest) refuse("%s needs a value; see --help", flag);
  return **rest;
}

/* Moves the words that are not flags to the front of `arguments`. */
static struct options parse_flags(char **arguments) {
  struct options options = {.in = &formats[VALUE], .out = &formats[VALUE], .limits = {NO_LIMIT, NO_LIMIT}, .words = arguments};
  if (lfpl_program.in && *lfpl_program.in) options.in = parse_format("--in", lfpl_program.in);
  if (lfpl_program.out && *lfpl_program.out) options.out = parse_format("--out", lfpl_program.out);
  bool flags_ended = false;
  for (char **rest = arguments; *rest && !options.help; rest++) {
    const char *value;
    if (flags_ended || !is_flag(*rest)) *arguments++ = *rest;
    else if (!strcmp(*rest, "--")) flags_ended = true;
    else if (!strcmp(*rest, "--help") || !strcmp(*rest, "-h")) options.help = true;
    else if (!strcmp(*rest, "--stats")) options.stats = true;
    else if ((value = flag_value(&rest, "--in"))) options.in = parse_format("--in", value);
    else if ((value = flag_value(&rest, "--out"))) options.out = parse_format("--out", value);
    else if ((value = flag_value(&rest, "--stack"))) options.limits.stack = parse_size("--stack", value);
    else if ((value = flag_value(&rest, "--heap"))) options.limits.heap = parse_size("--heap", value);
    else refuse("unknown flag `%s`; see --help", *rest);
  }
  *arguments = NULL;
  return options;
}

static void check_formats(const struct options *options) {
  const struct format *format = options->in;
  if (format->fits && (last_input() < 0 || !format->fits(parameter(last_input())))) {
    refuse("--in %s needs an entry whose last input is of type %s", format->name, format->type_name);
  }
  format = options->out;
  if (format->fits && !format->fits(type_at(lfpl_program.result))) {
    refuse("--out %s needs an entry whose result is of type %s", format->name, format->type_name);
  }
}
