#include "tree.h"

static inline int64_t delay(uint64_t seed) { return seed >> 40 & 0xfffff; }
static cell *meld(cell *a, cell *b) {
  cell *root, **hole = &root;
  while (a && b) {
    cell *least = a->key <= b->key ? a : b;
    b = least == a ? b : a;
    a = least->right, least->right = least->left;
    *hole = least, hole = &least->left;
  }
  *hole = a ? a : b;
  return root;
}
static cell *alone(cell *c, int64_t time) { return *c = (cell){NULL, time, NULL}, c; }
static uint64_t run(int64_t n) {
  cell *h = NULL;
  uint64_t seed = 1;
  for (int i = 0; i < 20000; i++, seed = next(seed)) h = meld(h, alone(take(), delay(seed)));
  for (seed = 2; n > 0; n--, seed = next(seed)) {
    cell *rest = meld(h->left, h->right);
    h = meld(rest, alone(h, h->key + delay(seed)));
  }
  return digest(h, 1);
}
