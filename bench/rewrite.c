#include <stdint.h>

struct cell {
  enum kind { NUM, VAR, NEG, ADD, SUB, MUL } kind;
  union { uint64_t number; struct cell *left; };
  struct cell *right;
};
#include "cells.h"

static cell *grow(int depth, uint64_t seed) {
  uint64_t pick = seed >> 40 & 7;
  cell *e = take();
  if (!depth) return e->kind = pick < 4 ? NUM : VAR, e->number = pick, e;
  e->kind = pick == 0 ? NEG : pick < 4 ? ADD : pick < 6 ? SUB : MUL;
  e->left = grow(depth - 1, next(seed));
  if (pick) e->right = grow(depth - 1, next(3 * seed + 1));
  return e;
}
static void drop(cell *e) {
  for (cell *left; e; e = left) {
    left = e->kind >= NEG ? e->left : NULL;
    if (e->kind > NEG) drop(e->right);
    give(e);
  }
}
static inline int is(const cell *e, uint64_t number) { return e->kind == NUM && e->number == number; }
static inline cell *folded(cell *e, uint64_t number) {
  give(e->left), give(e->right);
  return e->kind = NUM, e->number = number, e;
}
static inline cell *unnegated(cell *e, enum kind kind) {
  cell *negation = e->right;
  e->kind = kind, e->right = negation->left, give(negation);
  return e;
}
static cell *simplify(cell *e) {
  if (e->kind < NEG) return e;
  cell *a = e->left = simplify(e->left), *b;
  if (e->kind == NEG) switch (a->kind) {
    case NUM: return give(e), a->number = -a->number, a;
    case NEG: return b = a->left, give(e), give(a), b;
    case SUB: return give(e), b = a->left, a->left = a->right, a->right = b, a;
    default: return e;
    }
  b = e->right = simplify(e->right);
  int constant = a->kind == NUM && b->kind == NUM;
  switch (e->kind) {
  case ADD:
    if (constant) return folded(e, a->number + b->number);
    if (is(a, 0)) return give(e), give(a), b;
    return b->kind == NEG ? unnegated(e, SUB) : e;
  case SUB:
    if (constant) return folded(e, a->number - b->number);
    if (is(b, 0)) return give(e), give(b), a;
    return b->kind == NEG ? unnegated(e, ADD) : e;
  default:
    if (constant) return folded(e, a->number * b->number);
    if (is(a, 0)) return give(e), drop(b), a;
    if (is(a, 1)) return give(e), give(a), b;
    return e;
  }
}
static uint64_t value(const cell *e) {
  switch (e->kind) {
  case NUM: return e->number;
  case VAR: return 2 * e->number + 1;
  case NEG: return 1 - value(e->left);
  case ADD: return value(e->left) + value(e->right) + 2;
  case SUB: return value(e->left) - value(e->right) + 3;
  default: return value(e->left) * value(e->right) + 5;
  }
}
static uint64_t run(int64_t n) {
  uint64_t hash = 1;
  for (uint64_t seed = 1; n > 0; seed = next(seed + n), n--) {
    cell *e = simplify(grow(16, seed));
    hash = hash * 31 + value(e);
    drop(e);
  }
  return hash;
}
