/* The ways to stop. They all end in _exit: nothing waits in stdio's buffers, and a leak checker
 * has no business with cells that the language lets stay allocated. */

enum { STATUS_USAGE = 2, STATUS_FAILURE = 3, STATUS_BUG = 70 };

static const char *program_name = "program";

/* Reports whether a read or write that has just failed is worth another try. */
static bool may_retry(int fd, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  poll(&(struct pollfd){.fd = fd, .events = event}, 1, -1);
  return true;
}

static bool write_all(int fd, const char *bytes, size_t count) {
  while (count > 0) {
    ssize_t written = write(fd, bytes, count);
    if (written >= 0) {
      bytes += written;
      count -= (size_t)written;
    } else if (!may_retry(fd, POLLOUT)) {
      return false;
    }
  }
  return true;
}

/* Unlike stdio, this is safe in a signal handler and on a stack that is nearly full. */
static void say(const char *text) { write_all(STDERR_FILENO, text, strlen(text)); }

static void begin_failure(const char *place) {
  say(place);
  say(": failure: ");
}

_Noreturn void lfpl_fail(const char *place, const char *message, lfpl_word length) {
  begin_failure(place);
  write_all(STDERR_FILENO, message, (size_t)length);
  say("\n");
  _exit(STATUS_FAILURE);
}

__attribute__((format(printf, 1, 2))) static _Noreturn void refuse(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  fprintf(stderr, "%s: ", program_name);
  vfprintf(stderr, format, arguments);
  va_end(arguments);
  say("\n");
  _exit(STATUS_USAGE);
}

/* Refuses to go on because of errno. */
static _Noreturn void cannot(const char *action) {
  const char *reason = strerror(errno);
  refuse("cannot %s: %c%s", action, tolower((unsigned char)reason[0]), reason + 1);
}
