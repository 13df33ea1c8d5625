/* Sorts readings on a Cortex-M4 with no C library, and measures the stack that the sort takes. */
#include "isort.h"

enum { READINGS = 500, PAINTED_BYTES = 1024, PAINT = 0xa5 };

struct uart {
  uint32_t data, state, control;
};
enum { UART0 = 0x40004000, UART_FULL = 1, UART_SEND = 1 };

static void put_char(char c) {
  volatile struct uart *uart = (volatile struct uart *)UART0;
  uart->control = UART_SEND;
  while (uart->state & UART_FULL) continue;
  uart->data = (unsigned char)c;
}

static void put_text(const char *text) {
  while (*text) put_char(*text++);
}

static void put_number(uint32_t n) {
  if (n >= 10) put_number(n / 10);
  put_char((char)('0' + n % 10));
}

/* Asks the debugger, here the emulator, to end with a status. */
static _Noreturn void stop(bool success) {
  enum { SYS_EXIT = 0x18, FINISHED = 0x20026, RUN_TIME_ERROR = 0x20023 };
  register uint32_t request __asm__("r0") = SYS_EXIT, reason __asm__("r1") = success ? FINISHED : RUN_TIME_ERROR;
  for (;;) __asm__ volatile("bkpt 0xab" : : "r"(request), "r"(reason));
}

/* Paints the memory below the stack pointer, sorts, and returns how much of the paint is gone. */
static uint32_t sort_and_measure(lfpl_heap *heap, isort_L_N **readings) {
  volatile uint8_t *top;
  __asm__ volatile("mov %0, sp" : "=r"(top));
  for (int i = 1; i <= PAINTED_BYTES; i++) top[-i] = PAINT;
  if (isort_sort(heap, *readings, readings) != LFPL_OK) stop(false);
  int used = PAINTED_BYTES;
  while (used > 0 && top[-used] == PAINT) used--;
  return (uint32_t)used;
}

_Noreturn void reset(void) {
  _Alignas(8) char block[READINGS * isort_L_N_bytes_cons];
  lfpl_heap heap;
  lfpl_heap_init(&heap, block, sizeof block);

  isort_L_N *readings = isort_L_N_make_nil();
  for (uint32_t i = 0; i < READINGS; i++) {
    if (isort_L_N_make_cons(&heap, i * 7919 % READINGS, readings, &readings) != LFPL_OK) stop(false);
  }
  uint32_t used = sort_and_measure(&heap, &readings), in_order = 0;
  int64_t reading;
  for (const isort_L_N *rest = readings; isort_L_N_get_cons(rest, &reading, &rest) && reading == in_order;) in_order++;

  put_number(in_order);
  put_text(" readings in order, in ");
  put_number(lfpl_heap_peak(&heap));
  put_text(" bytes\nstack: ");
  put_number(used);
  put_text(" bytes used, at most ");
  put_number(isort_sort_STACK);
  put_text(" promised\n");
  stop(in_order == READINGS && used <= isort_sort_STACK);
}

static void fault(void) { stop(false); }

__attribute__((section(".vectors"), used)) static void (*const vectors[])(void) = {reset, fault, fault};
