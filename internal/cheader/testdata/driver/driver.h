/* What the generated cases need, on a machine with no C library. One line is printed for each case. */
#include <stddef.h>
#include <stdint.h>

void run_cases(void);
void put_bytes(const char *bytes, size_t count);
void put_text(const char *text);
void put_number(int64_t n);

enum { BLOCK_BYTES = 256 << 20, PAINTED_BYTES = 8192, PAINT = 0xa5 };
extern char block[BLOCK_BYTES];

#if defined __wasm__
#define READ_STACK_POINTER ".globaltype __stack_pointer, i32\nglobal.get __stack_pointer\nlocal.set %0"
#elif defined __x86_64__
#define READ_STACK_POINTER "mov %%rsp, %0"
#elif defined __riscv
#define READ_STACK_POINTER "mv %0, sp"
#else
#define READ_STACK_POINTER "mov %0, sp"
#endif

/* Runs `call`, and complains if it wrote more than `bound` bytes below the stack pointer. */
#define WITHIN_STACK(bound, call)                                      \
  do {                                                                 \
    volatile unsigned char *top;                                       \
    __asm__ volatile(READ_STACK_POINTER : "=r"(top));                  \
    for (int i = 1; i <= PAINTED_BYTES; i++) top[-i] = PAINT;          \
    call;                                                              \
    int used = PAINTED_BYTES;                                          \
    while (used > 0 && top[-used] == PAINT) used--;                    \
    if (used > (bound)) put_text("past its stack: "), put_number(used); \
  } while (0)
