#include <stdint.h>

struct cell { int64_t letter, count; struct cell *below, *beside; };
#include "cells.h"

/* The words have cells of another size, which are never freed. */
typedef struct list { union { int64_t letter; struct list *word; }; struct list *tail; } list;
enum { WORDS = 20000, LONGEST = 9 };

static list *take_link(void) {
#ifdef MALLOC
  return malloc(sizeof(list));
#else
  static list links[WORDS * (1 + LONGEST)], *unused_link = links;
  return unused_link++;
#endif
}
static list *word(int n, uint64_t seed) {
  list *first, **hole = &first;
  for (; n > 0; n--, seed = next(seed), hole = &(*hole)->tail)
    (*hole = take_link())->letter = (seed >> 40 & 15) * (seed >> 50 & 15) / 9;
  *hole = NULL;
  return first;
}
static list *words(int n, uint64_t seed) {
  list *first, **hole = &first;
  for (; n > 0; n--, seed = next(3 * seed + 1), hole = &(*hole)->tail)
    *hole = take_link(), (*hole)->word = word(2 + (seed >> 30 & 7), seed);
  *hole = NULL;
  return first;
}
static void count(const list *w, int64_t shift, cell **hole) {
  for (cell *t; w; w = w->tail, hole = &t->below) {
    int64_t c = (w->letter + shift) & 31;
    while ((t = *hole) && c > t->letter) hole = &t->beside;
    if (t && c == t->letter) t->count++;
    else t = take(), *t = (cell){c, 1, NULL, *hole}, *hole = t;
  }
}
static uint64_t digest(const cell *t, uint64_t hash) {
  for (; t; t = t->beside) hash = digest(t->below, hash * 31 + t->letter) * 37 + t->count;
  return hash;
}
static void drop(cell *t) {
  for (cell *beside; t; t = beside) drop(t->below), beside = t->beside, give(t);
}
static uint64_t run(int64_t n) {
  uint64_t hash = 1;
  for (const list *all = words(WORDS, 1); n > 0; n--) {
    cell *t = NULL;
    for (const list *l = all; l; l = l->tail) count(l->word, n, &t);
    hash = digest(t, hash);
    drop(t);
  }
  return hash;
}
