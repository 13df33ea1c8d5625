/* Starts the cases under Linux or node, and supplies the routines that the docs say an object may call. */
#include "driver.h"

char block[BLOCK_BYTES];

#ifdef __wasm__
__attribute__((import_name("put_bytes"))) void put_bytes(const char *bytes, size_t count);
__attribute__((export_name("start"))) void start(void) { run_cases(); }

__int128 __multi3(__int128 a, __int128 b) {
  unsigned __int128 product = 0, x = a;
  for (volatile unsigned __int128 y = b; y; y >>= 1, x += x) product += y & 1 ? x : 0;
  return product;
}
#else
#if defined __x86_64__
enum { WRITE = 1, EXIT = 60 };
#define REGISTERS(use) use("rax", "rdi", "rsi", "rdx", "syscall", "rcx", "r11", "memory")
#elif defined __aarch64__
enum { WRITE = 64, EXIT = 93 };
#define REGISTERS(use) use("x8", "x0", "x1", "x2", "svc 0", "memory")
#elif defined __riscv
enum { WRITE = 64, EXIT = 93 };
#define REGISTERS(use) use("a7", "a0", "a1", "a2", "ecall", "memory")
#else
enum { WRITE = 4, EXIT = 1 };
#define REGISTERS(use) use("r7", "r0", "r1", "r2", "svc 0", "memory")
#endif

#define SYSTEM_CALL(rn, ra, rb, rc, instruction, ...)                                                  \
  register long n __asm__(rn) = number, a __asm__(ra) = first, b __asm__(rb) = second, c __asm__(rc) = third; \
  __asm__ volatile(instruction : "+r"(n), "+r"(a) : "r"(b), "r"(c) : __VA_ARGS__)

static void system_call(long number, long first, long second, long third) { REGISTERS(SYSTEM_CALL); }

void put_bytes(const char *bytes, size_t count) { system_call(WRITE, 1, (long)bytes, count); }

#ifdef __x86_64__
__attribute__((force_align_arg_pointer))
#endif
void _start(void) {
  run_cases();
  system_call(EXIT, 0, 0, 0);
}
#endif

void *memmove(void *to, const void *from, size_t count) {
  for (size_t i = 0; i < count; i++) {
    size_t at = (uintptr_t)to < (uintptr_t)from ? i : count - 1 - i;
    ((volatile char *)to)[at] = ((const char *)from)[at];
  }
  return to;
}

void *memcpy(void *to, const void *from, size_t count) { return memmove(to, from, count); }

void *memset(void *to, int byte, size_t count) {
  while (count--) ((volatile char *)to)[count] = byte;
  return to;
}

typedef uint64_t quotient_and_rest __attribute__((vector_size(16)));

quotient_and_rest __aeabi_uldivmod(uint64_t a, uint64_t b) {
  uint64_t rest = 0;
  for (int i = 0; i < 64; i++) {
    rest = rest << 1 | a >> 63, a <<= 1;
    if (rest >= b) rest -= b, a |= 1;
  }
  return (quotient_and_rest){a, rest};
}

static uint64_t negated_if(int negate, uint64_t n) { return negate ? -n : n; }

quotient_and_rest __aeabi_ldivmod(int64_t a, int64_t b) {
  quotient_and_rest both = __aeabi_uldivmod(negated_if(a < 0, a), negated_if(b < 0, b));
  return (quotient_and_rest){negated_if((a < 0) != (b < 0), both[0]), negated_if(a < 0, both[1])};
}

int64_t __divdi3(int64_t a, int64_t b) { return __aeabi_ldivmod(a, b)[0]; }
int64_t __moddi3(int64_t a, int64_t b) { return __aeabi_ldivmod(a, b)[1]; }
uint64_t __udivdi3(uint64_t a, uint64_t b) { return __aeabi_uldivmod(a, b)[0]; }
uint64_t __umoddi3(uint64_t a, uint64_t b) { return __aeabi_uldivmod(a, b)[1]; }

void put_text(const char *text) {
  size_t length = 0;
  while (text[length]) length++;
  put_bytes(text, length);
}

void put_number(int64_t n) {
  char digits[20], *first = digits + sizeof digits;
  uint64_t rest = negated_if(n < 0, n);
  do {
    *--first = '0' + __umoddi3(rest, 10);
  } while ((rest = __udivdi3(rest, 10)));
  if (n < 0) *--first = '-';
  put_bytes(first, digits + sizeof digits - first);
}
