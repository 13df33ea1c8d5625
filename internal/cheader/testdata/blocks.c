/* Gives two libraries blocks of every small size and alignment, between bytes that must not change. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "blocks.h"
#include "layouts.h"

enum { MARGIN = 64, LARGEST = 600, GUARD = 0x5a, LIST = blocks_L_N_bytes_cons };

static _Alignas(8) unsigned char memory[MARGIN + 8 + LARGEST + MARGIN];

static bool holds(const blocks_L_N *list, size_t count, const int64_t *items) {
  int64_t got[8] = {0};
  return blocks_L_N_to_array(list, got, 8) == count && !memcmp(got, items, count * sizeof *items);
}

/* The call works just if `bytes` fit, and else says why. */
static bool outcome(const lfpl_heap *heap, lfpl_status status, size_t bytes, size_t room) {
  assert(status == (bytes <= room ? LFPL_OK : LFPL_OUT_OF_HEAP));
  assert(status == LFPL_OK || (heap->failure.status == LFPL_OUT_OF_HEAP && !strcmp(heap->failure.message, "out of heap")));
  return status == LFPL_OK;
}

static void use(lfpl_heap *heap, size_t room) {
  const int64_t items[] = {0, 1, 2, 0, 1, 2};
  blocks_L_N *list = NULL, *both = NULL;
  if (outcome(heap, blocks_range(heap, 3, &list), 3 * LIST, room)) {
    if (outcome(heap, blocks_twice(heap, list, &both), 9 * LIST, room)) assert(holds(both, 6, items));
    else assert(!both && !strcmp(heap->failure.file, "testdata/blocks.lfpl") && heap->failure.line == 6);
    assert(holds(list, 3, items));
  }

  lfpl_heap_reset(heap);
  assert(lfpl_heap_peak(heap) == 0 && heap->failure.status == LFPL_OK);
  if (!outcome(heap, blocks_L_N_from_array(heap, items, 6, &list), 6 * LIST, room)) { /* the cells came back */
    assert(blocks_L_N_from_array(heap, items, room / LIST, &list) == LFPL_OK && holds(list, room / LIST, items));
  }

  lfpl_heap_reset(heap);
  blocks_T_N *tree;
  outcome(heap, blocks_tree(heap, 2, &tree), 3 * blocks_T_N_bytes_node + 4 * blocks_T_N_bytes_leaf, room);

  lfpl_heap_reset(heap);
  int64_t total = 0;
  if (outcome(heap, layouts_large(heap, 7, &total), 2 * layouts_Large_bytes_big, room)) assert(total == 29);
}

static void every_block(void) {
  for (size_t skew = 0; skew < 8; skew++) {
    for (size_t size = 0; size <= LARGEST; size++) {
      size_t start = MARGIN + skew, skipped = (8 - skew) % 8;
      lfpl_heap heap;
      memset(memory, GUARD, sizeof memory);
      lfpl_heap_init(&heap, memory + start, size);
      use(&heap, size > skipped ? size - skipped : 0);
      for (size_t i = 0; i < sizeof memory; i++) assert((start <= i && i < start + size) || memory[i] == GUARD);
    }
  }
  lfpl_heap heap;
  lfpl_heap_init(&heap, NULL, 1000);
  use(&heap, 0);
}

static void after_a_failure(void) {
  const int64_t spoiled[] = {1, 2, 3, 4, 0, 5}, kept[] = {7, 8}, joined[] = {7, 7, 8};
  lfpl_heap heap;
  lfpl_heap_init(&heap, memory, sizeof memory);
  blocks_L_N *l, *m, *result = NULL;
  blocks_T_N *tree;
  assert(!blocks_L_N_from_array(&heap, spoiled, 6, &l) && !blocks_L_N_from_array(&heap, kept, 2, &m) && !blocks_tree(&heap, 2, &tree));
  size_t peak = lfpl_heap_peak(&heap);

  assert(blocks_odd_onto(&heap, l, m, &result) == LFPL_FAILED && !result && holds(m, 2, kept));
  assert(heap.failure.length == 11 && !memcmp(heap.failure.message, "a zero\0here", 12));
  assert(heap.failure.status == LFPL_FAILED && heap.failure.line == 19 && heap.failure.column == 22);
  assert(blocks_invert(&heap, tree, &tree) == LFPL_FAILED);
  assert(!strcmp(heap.failure.message, "division by zero") && heap.failure.line == 11);

  /* The two cells that the call freed serve the other library, and then this one again. */
  layouts_L_N *other;
  assert(!layouts_L_N_from_array(&heap, kept, 2, &other));
  layouts_L_N_drop(&heap, other);
  assert(!blocks_L_N_from_array(&heap, kept, 2, &l) && !blocks_odd_onto(&heap, l, m, &result) && holds(result, 3, joined));
  assert(lfpl_heap_peak(&heap) == peak);
}

/* C and the object agree on the free lists of large cells and of diamonds too. */
static void cells_change_hands(void) {
  lfpl_heap heap;
  lfpl_heap_init(&heap, memory, sizeof memory);
  layouts_Five five = layouts_Five_make_five(1, 2, 3, 4, 5);
  layouts_Large *large, *twin, *rest;
  assert(!layouts_Large_make_big(&heap, five, five, five, five, layouts_Large_make_small(), &large));
  for (int i = 0; i < 3; i++) {
    assert(!layouts_Large_copy(&heap, large, &twin) && layouts_Large_compare(twin, layouts_Large_make_small()) == 1);
    assert(layouts_Large_take_big(&heap, large, NULL, NULL, NULL, &five, &rest) && layouts_Large_is_small(rest));
    assert(!layouts_Large_make_big(&heap, five, five, five, layouts_Five_make_five(1, 2, 3, 4, 6 + i), rest, &large));
    assert(layouts_Large_compare(twin, large) == -1);
    layouts_Large_drop(&heap, twin);
  }
  assert(lfpl_heap_peak(&heap) == 2 * layouts_Large_bytes_big);

  lfpl_heap_reset(&heap);
  for (int i = 0; i < 3; i++) {
    layouts_Diamond *cell;
    layouts_Wrap wrap = layouts_Wrap_make_wrap(layouts_L_N_make_nil());
    assert(!layouts_Diamond_new(&heap, &cell));
    layouts_Diamond_drop(&heap, cell);
    assert(!layouts_Diamond_new(&heap, &cell) && !layouts_wrapped(NULL, cell, &wrap, &wrap));
    layouts_Wrap_drop(&heap, &wrap);
  }
  assert(lfpl_heap_peak(&heap) == layouts_Diamond_bytes);
}

int main(void) {
  every_block();
  after_a_failure();
  cells_change_hands();
  return EXIT_SUCCESS;
}
