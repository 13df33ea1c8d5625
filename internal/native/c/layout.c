/* Questions about the tables of program.h, and about values that are laid out by them. */

typedef const struct lfpl_type *Type;
typedef const struct lfpl_ctor *Ctor;

static Type type_at(lfpl_word index) { return &lfpl_program.types[index]; }
static Ctor ctor_of(Type type, lfpl_word index) { return &lfpl_program.ctors[type->first_ctor + index]; }
static Type field_of(Ctor ctor, lfpl_word index) { return type_at(lfpl_program.fields[ctor->first_field + index]); }
static Type parameter(lfpl_word index) { return type_at(lfpl_program.fields[lfpl_program.first_param + index]); }
static lfpl_word *cell_at(lfpl_word address) { return (lfpl_word *)(uintptr_t)address; }
static lfpl_word address_of(const void *cell) { return (lfpl_word)(uintptr_t)cell; }

/* A queue is read and printed as its list, so these take either. */
static bool is_list(Type type) { return type->kind == LFPL_LIST || type->kind == LFPL_QUEUE; }
static Type list_of(Type type) { return type->kind == LFPL_QUEUE ? type_at(type->first) : type; }
static Type element_of(Type type) { return type_at(list_of(type)->first); }
static size_t cons_size(Type type) { return (size_t)ctor_of(list_of(type), 1)->cell_size; }
static bool is_bytes(Type type) { return is_list(type) && element_of(type)->kind == LFPL_INT; }
static bool is_text(Type type) { return is_list(type) && is_bytes(element_of(type)); }

/* Completes a value whose list is in place: a queue also knows its last cell. */
static void note_last_cell(Type type, lfpl_word *value) {
  if (type->kind != LFPL_QUEUE) return;
  lfpl_word tail = element_of(type)->words;
  value[1] = 0;
  for (lfpl_word cell = value[0]; cell; cell = cell_at(cell)[tail]) value[1] = cell;
}

/* Returns the constructor of a DATA value, and where its fields are. */
static Ctor take_apart(Type type, const lfpl_word *value, const lfpl_word **fields) {
  Ctor boxed = NULL;
  *fields = value + type->has_head;
  if (!type->has_head) return ctor_of(type, 0);
  for (lfpl_word i = 0; i < type->ctor_count; i++) {
    Ctor ctor = ctor_of(type, i);
    if (!ctor->cell_size && ctor->head == value[0]) return ctor;
    if (ctor->cell_size && ctor->head == (value[0] & 7)) boxed = ctor;
  }
  const lfpl_word *cell = cell_at(value[0] - boxed->head);
  *fields = boxed->indexed ? cell + 1 : cell;
  return boxed->indexed ? ctor_of(type, cell[0]) : boxed;
}

/* Returns the index of the last parameter that takes input, or -1. */
static lfpl_word last_input(void) {
  lfpl_word i = lfpl_program.param_count - 1;
  while (i >= 0 && parameter(i)->kind == LFPL_DIAMOND) i--;
  return i;
}
