/* Cells. The heap and the entry's stack share one reserved region, whose pages cost nothing until
 * they are touched:
 *
 *   base        lfpl_next   open                      floor               top
 *   | cells ->  |           |  no access: the guard   |        <- frames  |
 *
 * By default the region is as large as the machine can bear, and a heap that needs the room takes
 * it from the unused end of the stack. So neither alone, nor both together, can exhaust memory. */

#define NO_LIMIT SIZE_MAX
#define HUGE_PAGE (2 * MIB)
#define DEFAULT_STACK (4 * GIB)
#define GUARD (16 * MIB)         /* more than any frame, so that none steps over it */
#define STACK_RESERVE (16 * KIB) /* for the thread's own data, and calls into this system */

/* From here on, a huge page that is barely used wastes about a twentieth at most. */
#define HUGE_PAGES_FROM (32 * MIB)

struct limits {
  size_t stack, heap; /* NO_LIMIT unless a flag gives one */
};

char *lfpl_next, *lfpl_end;

static struct limits limits;
static struct {
  char *base, *open, *floor, *top;
} region;
static struct {
  size_t live, peak, limit;
} malloced;

#ifdef MADV_HUGEPAGE
static void allow_huge_pages(char *start, size_t size, bool allow) {
  madvise(start, size, allow ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);
}
#else
#define allow_huge_pages(start, size, allow) ((void)0)
#endif

/* The paging policy. Opens the next stretch of the heap, of at most `room` bytes, and returns its
 * size, or 0 if the system refuses. A small heap gets its pages in batches, which saves a fault
 * for each; a large one gets huge pages. */
static size_t open_pages(char *start, size_t room) {
  size_t used = (size_t)(start - region.base);
  bool huge = used >= HUGE_PAGES_FROM;
  size_t size = least(room, huge ? 4 * HUGE_PAGE : used < MIB ? 64 * KIB : 256 * KIB);
  if (mprotect(start, size, PROT_READ | PROT_WRITE)) return 0;
  if (huge) allow_huge_pages(start, size, true);
#ifdef MADV_POPULATE_WRITE
  if (!huge && used > 0) madvise(start, size, MADV_POPULATE_WRITE);
#endif
  return size;
}

static char *map_closed(char *at, size_t size) {
  int flags = MAP_PRIVATE | MAP_ANON | MAP_NORESERVE | (at ? MAP_FIXED : 0);
  char *start = mmap(at, size, PROT_NONE, flags, -1, 0);
  return start == MAP_FAILED ? NULL : start;
}

static bool map_region(size_t heap, size_t stack) {
  heap = round_up(heap, HUGE_PAGE);
  stack = round_up(stack + STACK_RESERVE, (size_t)sysconf(_SC_PAGESIZE));
  size_t size = HUGE_PAGE + heap + GUARD + stack;
  char *start = map_closed(NULL, size);
  if (!start) return false;
  region.base = region.open = (char *)round_up((size_t)start, HUGE_PAGE);
  region.floor = region.base + heap + GUARD;
  region.top = region.floor + stack;
  if (mprotect(region.floor, stack, PROT_READ | PROT_WRITE)) {
    munmap(start, size);
    return false;
  }
  allow_huge_pages(region.floor, stack, false);
  if (stack > HUGE_PAGES_FROM) allow_huge_pages(region.floor, stack - HUGE_PAGES_FROM, true);
  lfpl_next = lfpl_end = region.base;
  return true;
}

static void reserve_memory(struct limits wanted) {
  limits = wanted;
  size_t budget = memory_budget();
  size_t stack = limits.stack != NO_LIMIT ? limits.stack : least(DEFAULT_STACK, budget / 2);
  size_t heap = limits.heap != NO_LIMIT ? limits.heap : budget - least(stack, budget / 2);
  if (lfpl_program.uses_malloc) {
    malloced.limit = limits.heap != NO_LIMIT ? heap : heap / 4; /* malloc and its checkers add to every cell */
    heap = 0;
  }
  while (!map_region(heap, stack)) {
    bool stack_may_shrink = limits.stack == NO_LIMIT && stack > MIB;
    if (stack_may_shrink && stack > heap) stack /= 2;
    else if (heap > MIB) heap /= 2;
    else cannot("reserve the stack");
  }
}

/* Gives the heap a part of a default stack that no frame is using. */
static void raise_floor(void) {
  if (limits.stack != NO_LIMIT) return;
  char *frames = __builtin_frame_address(0);
  if (frames < region.floor || frames > region.top) frames = region.top; /* the entry has not started */
  size_t size = (size_t)(frames - region.floor) / 2 / HUGE_PAGE * HUGE_PAGE;
  size = least(size, 16 * HUGE_PAGE);
  if (size > 0 && map_closed(region.floor, size)) region.floor += size;
}

/* Other processes take memory too, so a heap without a limit looks again now and then. */
static bool machine_is_full(size_t used) {
  bool due = limits.heap == NO_LIMIT && used > 0 && used % (64 * MIB) == 0;
  return due && available_memory() < least(used / 4, 256 * MIB);
}

/* Returns a fresh cell, or NULL. */
static char *grow(size_t size) {
  size_t used = (size_t)(lfpl_next - region.base);
  if (size > limits.heap - used) return NULL;
  while (size > (size_t)(region.open - lfpl_next)) {
    if (region.open + GUARD == region.floor) raise_floor();
    size_t room = (size_t)(region.floor - region.open) - GUARD;
    if (room == 0 || machine_is_full((size_t)(region.open - region.base))) return NULL;
    size_t opened = open_pages(region.open, room);
    if (opened == 0) return NULL;
    region.open += opened;
  }
  lfpl_end = region.base + least((size_t)(region.open - region.base), limits.heap);
  lfpl_next += size;
  return lfpl_next - size;
}

static size_t malloced_size(char *cell) {
#ifdef __APPLE__
  return malloc_size(cell);
#else
  return malloc_usable_size(cell);
#endif
}

/* Returns a cell from malloc, or NULL. */
static char *take(size_t size) {
  char *cell = malloced.live + size <= malloced.limit ? malloc(size) : NULL;
  if (cell) malloced.live += malloced_size(cell);
  if (malloced.live > malloced.peak) malloced.peak = malloced.live;
  return cell;
}

static size_t peak_bytes(void) {
  return lfpl_program.uses_malloc ? malloced.peak : (size_t)(lfpl_next - region.base);
}

static _Noreturn void out_of_heap(const char *place, size_t wanted) {
  char message[128];
  int length = peak_bytes() + wanted > limits.heap
    ? snprintf(message, sizeof message, "out of heap: the limit is %zu bytes (see --heap)", limits.heap)
    : snprintf(message, sizeof message, "out of heap: the machine has no more memory after %zu bytes of cells", peak_bytes());
  lfpl_fail(place, message, length);
}

char *lfpl_grow(lfpl_word size, const char *place) {
  char *cell = grow((size_t)size);
  if (!cell) out_of_heap(place, (size_t)size);
  return cell;
}

char *lfpl_take(lfpl_word size, const char *place) {
  char *cell = take((size_t)size);
  if (!cell) out_of_heap(place, (size_t)size);
  return cell;
}

void lfpl_give(char *cell) {
  malloced.live -= malloced_size(cell);
  free(cell);
}

/* Resizes memory that holds no cells, or stops the program. */
static void *resize(void *block, size_t size) {
  block = size > 16 * MIB && available_memory() < size ? NULL : realloc(block, size ? size : 1);
  if (!block) out_of_heap(program_name, 0);
  return block;
}
