/* The run-time system: all that an executable does around its entry. It is one translation unit,
 * and each part uses only those above it. Packages value and execute do the same in Go, with the
 * same messages, and the tests hold the two to each other. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <time.h>
#include <unistd.h>
#ifdef __APPLE__
#include <mach-o/getsect.h>
#include <mach-o/ldsyms.h>
#include <malloc/malloc.h>
#else
#include <malloc.h>
#endif

#include "program.h"

#include "stop.c"

#include "machine.c"

#include "memory.c"

#include "stack.c"

#include "layout.c"

#include "digits.c"

#include "input.c"

#include "token.c"

#include "read.c"

#include "print.c"

#include "formats.c"

#include "flags.c"

#include "help.c"

#include "main.c"
