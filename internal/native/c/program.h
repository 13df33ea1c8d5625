/* What a compiled program and the run-time system know of each other. llvmgen writes the
 * program's side. Executables are for 64-bit targets, so every number and pointer is a word. */
#ifndef LFPL_PROGRAM_H
#define LFPL_PROGRAM_H

#include <stdint.h>

typedef int64_t lfpl_word;

/* A value is `words` consecutive words, in the entry's arguments and in a cell alike.
 *
 *   INT        the number
 *   DIAMOND    the address of a cell of `diamond_size` bytes
 *   PAIR       the words of `first`, then those of `second`
 *   DATA       a head word if `has_head`, then the fields of an unboxed constructor, then words
 *              that nothing reads. Without a head there is one constructor.
 *   LIST       DATA that is the prelude's list of `first`. The head is 0, or the address of a cell
 *              that holds the element's words and then the tail.
 *   QUEUE      a value of the LIST type `first`, then the address of its last cell if it has one
 */
enum { LFPL_INT, LFPL_DIAMOND, LFPL_PAIR, LFPL_DATA, LFPL_LIST, LFPL_QUEUE };

struct lfpl_type {
  lfpl_word kind, words, has_head;
  lfpl_word first, second;          /* indexes into `types` */
  lfpl_word first_ctor, ctor_count; /* a range of `ctors`, in declared order */
};

/* A head word that equals the `head` of an unboxed constructor is that constructor. Any other is
 * the address of a cell plus its constructor's `head`, which is below 8. Constructors that are
 * `indexed` share one `head`: their cell's first word is their index in the type, and their
 * fields follow it. */
struct lfpl_ctor {
  const char *name;
  lfpl_word head, indexed;
  lfpl_word cell_size;                /* in bytes; 0 if the constructor is unboxed */
  lfpl_word first_field, field_count; /* a range of `fields`, without the constructor's own cell */
};

/* A function that calls itself, so that a stack overflow can name it. */
struct lfpl_recursion {
  void (*code)(void);
  const char *name, *place; /* place is FILE:LINE:COL */
};

struct lfpl_program {
  void (*entry)(const lfpl_word *arguments, lfpl_word *result); /* the arguments lie end to end */
  const char *signature;                                        /* as `lfplc infer` prints it */
  const char *in, *out;                                         /* the default formats, by name */
  const struct lfpl_type *types;
  const struct lfpl_ctor *ctors;
  const lfpl_word *fields; /* indexes into `types` */
  const struct lfpl_recursion *recursions;
  lfpl_word recursion_count;
  lfpl_word first_param, param_count; /* a range of `fields` */
  lfpl_word result;                   /* an index into `types` */
  lfpl_word diamond_size;
  lfpl_word uses_malloc; /* every cell comes from lfpl_take, so that memory checkers see it */
};

extern const struct lfpl_program lfpl_program;

/* The run-time system's side. The program keeps its own free lists. When the one that it needs is
 * empty, it takes the `size` bytes at lfpl_next if they end at or before lfpl_end, and else calls
 * lfpl_grow, which returns a cell or stops the program. Sizes are multiples of 8. */
extern char *lfpl_next, *lfpl_end;
char *lfpl_grow(lfpl_word size, const char *place);

/* In place of all that, if `uses_malloc`. */
char *lfpl_take(lfpl_word size, const char *place);
void lfpl_give(char *cell);

/* Prints "PLACE: failure: MESSAGE" and exits with status 3. The message may hold any bytes. */
_Noreturn void lfpl_fail(const char *place, const char *message, lfpl_word length);

#endif
