/* Runs the entry on the region's stack, and turns a step into the guard into a message. A thread
 * is the one way to change stacks that every C library, debugger and sanitizer understands. */

struct call {
  const lfpl_word *arguments;
  lfpl_word *result;
  double seconds;
};

static struct sigaction earlier_segv, earlier_bus;
static char stack_limit_text[64]; /* made beforehand, because a signal handler may not use snprintf */

static uintptr_t end_of_code(void) {
#ifdef __APPLE__
  unsigned long size;
  uint8_t *start = getsectiondata(&_mh_execute_header, "__TEXT", "__text", &size);
  return (uintptr_t)start + size;
#else
  extern char etext[];
  return (uintptr_t)etext;
#endif
}

/* Returns the recursive function that starts nearest before an address of code, or NULL. */
static const struct lfpl_recursion *recursion_at(uintptr_t address) {
  const struct lfpl_recursion *nearest = NULL;
  for (lfpl_word i = 0; i < lfpl_program.recursion_count; i++) {
    const struct lfpl_recursion *r = &lfpl_program.recursions[i];
    if ((uintptr_t)r->code < address && (!nearest || (uintptr_t)r->code > (uintptr_t)nearest->code)) nearest = r;
  }
  return nearest;
}

/* Returns the function that filled the stack, or NULL. Frames have no links to follow, so this
 * takes the commonest of the newest words that could be return addresses. */
__attribute__((no_sanitize("address"))) static const struct lfpl_recursion *overflowing_function(void) {
  enum { SAMPLE = 1024 };
  static uintptr_t sample[SAMPLE];
  uintptr_t start = UINTPTR_MAX, end = end_of_code();
  for (lfpl_word i = 0; i < lfpl_program.recursion_count; i++) start = least(start, (uintptr_t)lfpl_program.recursions[i].code);
  int count = 0;
  for (uintptr_t *word = (uintptr_t *)region.floor; word < (uintptr_t *)region.top && count < SAMPLE; word++) {
    if (start < *word && *word < end) sample[count++] = *word;
  }
  uintptr_t commonest = 0;
  for (int i = 0, most = 1; i < count; i++) {
    int times = 0;
    for (int j = i; j < count; j++) times += sample[j] == sample[i];
    if (times > most) most = times, commonest = sample[i];
  }
  return recursion_at(commonest);
}

static _Noreturn void out_of_stack(void) {
  const struct lfpl_recursion *culprit = overflowing_function();
  begin_failure(culprit ? culprit->place : program_name);
  say("out of stack");
  if (culprit) {
    say(" in `");
    say(culprit->name);
    say("`");
  }
  say(stack_limit_text);
  say(" (see --stack)\n");
  _exit(STATUS_FAILURE);
}

static void on_fault(int number, siginfo_t *info, void *context) {
  (void)context;
  char *address = info->si_addr;
  if (region.floor - GUARD <= address && address < region.floor) out_of_stack();
  struct sigaction *earlier = number == SIGSEGV ? &earlier_segv : &earlier_bus;
  if (earlier->sa_handler != SIG_DFL) {
    sigaction(number, earlier, NULL); /* a sanitizer has more to say when the fault recurs */
    return;
  }
  say(program_name);
  say(": a memory fault stopped the program. This is a bug in lfplc; please report it with the source.\n");
  _exit(STATUS_BUG);
}

static void catch_faults(void) {
  static char handler_stack[64 * KIB];
  stack_t earlier;
  if (sigaltstack(NULL, &earlier) || earlier.ss_flags & SS_DISABLE) { /* a sanitizer brings its own */
    sigaltstack(&(stack_t){.ss_sp = handler_stack, .ss_size = sizeof handler_stack}, NULL);
  }
  struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK};
  sigaction(SIGSEGV, &action, &earlier_segv);
  sigaction(SIGBUS, &action, &earlier_bus);
}

static void *call_entry(void *argument) {
  struct call *call = argument;
  struct timespec start, end;
  catch_faults();
  clock_gettime(CLOCK_MONOTONIC, &start);
  lfpl_program.entry(call->arguments, call->result);
  clock_gettime(CLOCK_MONOTONIC, &end);
  call->seconds = (double)(end.tv_sec - start.tv_sec) + (double)(end.tv_nsec - start.tv_nsec) / 1e9;
  return NULL;
}

static void run_entry(struct call *call) {
  if (limits.stack != NO_LIMIT) snprintf(stack_limit_text, sizeof stack_limit_text, ": the limit is %zu bytes", limits.stack);
  /* Counting the guard in lets a stack be smaller than the least that threads allow. */
  char *bottom = region.floor - GUARD;
  pthread_attr_t attributes;
  pthread_t thread;
  if ((errno = pthread_attr_init(&attributes)) ||
      (errno = pthread_attr_setstack(&attributes, bottom, (size_t)(region.top - bottom))) ||
      (errno = pthread_create(&thread, &attributes, call_entry, call)) ||
      (errno = pthread_join(thread, NULL))) {
    cannot("start the program's thread");
  }
}
