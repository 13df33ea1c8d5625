/* The part that all LFPL libraries share. Names that end in an underscore are private. */
#ifndef LFPL_COMMON
#define LFPL_COMMON 1

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum lfpl_status {
  LFPL_OK = 0,
  LFPL_FAILED = 1,     /* the program called `fail`, or divided by zero */
  LFPL_OUT_OF_HEAP = 2 /* the block has no room for another cell */
} lfpl_status;

/* The texts are constants, and end in a NUL. */
typedef struct lfpl_failure {
  const char *message;
  size_t length;    /* of the message, which may hold NULs of its own */
  const char *file; /* as lfplc was given it; empty if it was C that asked for the cell */
  int32_t status;   /* an lfpl_status */
  int32_t line, column;
} lfpl_failure;

/* A heap hands out the cells of one block, freed ones first. It can serve several libraries, but
 * only one thread at a time. Pass every value together with the heap that it came from. */
typedef struct lfpl_heap {
  char *next_, *end_, *start_;
  void *free_[40];      /* a list for each size of cell */
  lfpl_failure failure; /* why the latest call that failed did so */
} lfpl_heap;

/* Frees every cell at once, in constant time. No value of the heap may be used afterwards. */
static inline void lfpl_heap_reset(lfpl_heap *heap) {
  const lfpl_failure none = {"", 0, "", LFPL_OK, 0, 0};
  heap->next_ = heap->start_;
  for (size_t i = 0; i < sizeof heap->free_ / sizeof heap->free_[0]; i++) heap->free_[i] = NULL;
  heap->failure = none;
}

/* Makes a heap of the `size` bytes at `block`. Any size and alignment will do, and a NULL block is
 * empty. Cells begin at multiples of 8. There is nothing to release but the block itself. */
static inline void lfpl_heap_init(lfpl_heap *heap, void *block, size_t size) {
  size_t skipped = (8 - (uintptr_t)block % 8) % 8;
  heap->start_ = heap->end_ = NULL;
  if (block && size > skipped) {
    heap->start_ = (char *)block + skipped;
    heap->end_ = (char *)block + size;
  }
  lfpl_heap_reset(heap);
}

/* The bytes of all distinct cells handed out since the last reset: an aligned block of that size
 * would have sufficed. */
static inline size_t lfpl_heap_peak(const lfpl_heap *heap) {
  return (uintptr_t)heap->next_ - (uintptr_t)heap->start_;
}

/* A cell changes its type when it is reused. */
#ifdef __GNUC__
typedef int64_t __attribute__((__may_alias__)) lfpl_number_;
typedef void *__attribute__((__may_alias__)) lfpl_link_;
#else
typedef int64_t lfpl_number_;
typedef void *lfpl_link_;
#endif

static inline char *lfpl_cell_(const void *value, unsigned tag) { return (char *)((uintptr_t)value - tag); }
static inline int64_t lfpl_number_at_(const void *at) { return *(const lfpl_number_ *)at; }
static inline void *lfpl_link_at_(const void *at) { return *(const lfpl_link_ *)at; }
static inline void lfpl_set_number_(void *at, int64_t number) { *(lfpl_number_ *)at = number; }
static inline void lfpl_set_link_(void *at, void *link) { *(lfpl_link_ *)at = link; }

static inline char *lfpl_new_(lfpl_heap *heap, size_t list, size_t bytes) {
  char *cell = (char *)heap->free_[list];
  if (cell) {
    heap->free_[list] = lfpl_link_at_(cell);
  } else if ((uintptr_t)heap->end_ - (uintptr_t)heap->next_ >= bytes) {
    cell = heap->next_;
    heap->next_ += bytes;
  } else {
    const lfpl_failure full = {"out of heap", sizeof "out of heap" - 1, "", LFPL_OUT_OF_HEAP, 0, 0};
    heap->failure = full;
  }
  return cell;
}

static inline void lfpl_free_(lfpl_heap *heap, size_t list, void *cell) {
  lfpl_set_link_(cell, heap->free_[list]);
  heap->free_[list] = cell;
}

#ifdef __cplusplus
#define LFPL_ASSERT_ static_assert
#else
#define LFPL_ASSERT_ _Static_assert
#endif

#elif LFPL_COMMON != 1
#error "this header and an earlier one come from versions of lfplc that do not mix"
#endif
