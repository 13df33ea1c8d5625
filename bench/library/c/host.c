/* Sorts COUNT numbers through the library: host COUNT [huge]. An executable asks the system for huge
 * pages, and with `huge` so does this. */
#define _DEFAULT_SOURCE
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "sort.h"

int main(int argc, char **argv) {
  enum { HUGE_PAGE = 2 << 20 };
  int64_t count = atoll(argv[1]), digest;
  size_t size = ((size_t)count * sort_L_N_bytes_cons / HUGE_PAGE + 1) * HUGE_PAGE;
  void *block = aligned_alloc(HUGE_PAGE, size);
#ifdef MADV_HUGEPAGE
  if (argc > 2) madvise(block, size, MADV_HUGEPAGE);
#endif
  lfpl_heap heap;
  lfpl_heap_init(&heap, block, size);
  sort_L_N *list;
  if (sort_numbers(&heap, count, 1, &list) || sort_sort(&heap, list, &list) || sort_digest(&heap, list, 0, &digest)) {
    fprintf(stderr, "%s\n", heap.failure.message);
    return EXIT_FAILURE;
  }
  printf("%" PRId64 "\n", digest);
  return EXIT_SUCCESS;
}
