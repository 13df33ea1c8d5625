/* Reads the arguments, runs the entry and prints the result. */

static void expect_end(void) {
  if (next_token() != END) expected(in.word ? "no more arguments" : "the end of the input");
}

static void turn_to_standard_input(const struct format *format) {
  if (in.word) expect_end();
  if (format == &formats[VALUE] && isatty(STDIN_FILENO)) {
    fprintf(stderr, "%s: reading standard input until Ctrl-D; see --help\n", program_name);
  }
  open_standard_input(format->detection);
}

/* Words come first. Standard input gives the last value if it has a format of its own or the words
 * have run out, and every value if neither words nor a format are given. */
static void read_arguments(const struct options *options, lfpl_word *at) {
  const struct format *format = options->in;
  bool plain = format == &formats[VALUE];
  lfpl_word last = last_input();
  tokens.words = options->words;
  if (*tokens.words) open_source(*tokens.words++, 1);
  else if (plain && last >= 0) turn_to_standard_input(format);
  else open_source("", 1);
  for (lfpl_word i = 0; i < lfpl_program.param_count; at += parameter(i++)->words) {
    Type type = parameter(i);
    if (type->kind == LFPL_DIAMOND) {
      link_cell(at, (size_t)lfpl_program.diamond_size);
    } else if (i == last && in.word && (!plain || next_token() == END)) {
      turn_to_standard_input(format);
      format->read(type, at);
      if (!plain) note_last_cell(type, at);
    } else {
      read_value(type, at);
    }
  }
  expect_end();
  free(reading.items);
}

static void run(const struct options *options) {
  static struct call call; /* static, so that valgrind finds the cells that are still in use */
  Type result = type_at(lfpl_program.result);
  size_t words = 0;
  for (lfpl_word i = 0; i < lfpl_program.param_count; i++) words += (size_t)parameter(i)->words;
  reserve_memory(options->limits);
  lfpl_word *arguments = resize(NULL, words * sizeof *arguments);
  read_arguments(options, arguments);
  size_t input_bytes = peak_bytes();

  call.arguments = arguments;
  call.result = resize(NULL, (size_t)result->words * sizeof *call.result);
  run_entry(&call);

  options->out->print(result, call.result);
  flush_output();
  if (options->stats) {
    fprintf(stderr, "{\"input_bytes\":%zu,\"peak_bytes\":%zu,\"seconds\":%.9f}\n", input_bytes, peak_bytes(), call.seconds);
  }
}

int main(int argc, char **argv) {
  /* A closed pipe and a file that is too large are then errors of write, and not signals. */
  signal(SIGPIPE, SIG_IGN);
  signal(SIGXFSZ, SIG_IGN);
  if (argc > 0) {
    const char *slash = strrchr(argv[0], '/');
    program_name = slash ? slash + 1 : argv[0];
  }
  struct options options = parse_flags(argv + (argc > 0));
  if (options.help) {
    print_help(&options);
    flush_output();
  } else {
    check_formats(&options);
    run(&options);
  }
  _exit(0);
}
