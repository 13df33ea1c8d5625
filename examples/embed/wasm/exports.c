/* What JavaScript sees of words.lfpl: a buffer of bytes, and a function that rewrites it. */
#include "words.h"

#define EXPORT(name) __attribute__((export_name(#name))) name

enum { CAPACITY = 4096 };

static char bytes[CAPACITY];
static _Alignas(8) char block[(CAPACITY + 1) * words_L_N_bytes_cons];
static lfpl_heap heap;

char *EXPORT(buffer)(void) { return bytes; }
size_t EXPORT(capacity)(void) { return CAPACITY; }
const char *EXPORT(failure_message)(void) { return heap.failure.message; }
size_t EXPORT(failure_length)(void) { return heap.failure.length; }
int32_t EXPORT(failure_line)(void) { return heap.failure.line; }

/* Replaces the first `length` bytes by their vocabulary, and returns its length or else -1. */
int32_t EXPORT(vocabulary)(size_t length) {
  words_L_N *text;
  lfpl_heap_init(&heap, block, sizeof block); /* nothing is kept from one call to the next */
  if (words_L_N_from_bytes(&heap, bytes, length, &text) != LFPL_OK || words_vocabulary(&heap, text, &text) != LFPL_OK) return -1;
  return (int32_t)words_L_N_to_bytes(text, bytes, CAPACITY);
}
