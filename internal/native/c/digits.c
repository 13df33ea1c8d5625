/* Decimal digits, eight at a time in one register. A loop over digits would mispredict its end on
 * nearly every number, and numbers are most of what a filter reads and writes. */

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "the first digit is a word's lowest byte");

#define HOT __attribute__((always_inline)) static inline /* so that a loop keeps the constants in registers */
#define EACH_BYTE(b) (UINT64_C(0x0101010101010101) * (b))
#define TEN_TO_THE_8 UINT64_C(100000000)

/* Appends to *number the digits that begin the eight bytes at text, and returns their count. */
HOT unsigned parse_eight(const unsigned char *text, uint64_t *number) {
  static const uint32_t powers[] = {1, 10, 100, 1000, 10000, 100000, 1000000, 10000000, 100000000};
  uint64_t word;
  memcpy(&word, text, 8);
  word ^= EACH_BYTE('0');
  uint64_t others = (word | (word + EACH_BYTE(6))) & EACH_BYTE(0xf0);
  unsigned count = others ? (unsigned)__builtin_ctzll(others) / 8 : 8;
  word = word << (32 - 4 * count) << (32 - 4 * count); /* in two steps, since a shift by 64 is undefined */
  word = (word * 10 + (word >> 8)) & UINT64_C(0x00ff00ff00ff00ff);
  word = (word * 100 + (word >> 16)) & UINT64_C(0x0000ffff0000ffff);
  word = (word * 10000 + (word >> 32)) & UINT64_C(0x00000000ffffffff);
  *number = *number * powers[count] + word;
  return count;
}

/* Returns the eight digits of a number below 10^8, one in each byte. */
HOT uint64_t spread_eight(uint64_t number) {
  uint64_t fours = number / 10000 | number % 10000 << 32;
  uint64_t high = (fours * 10486 >> 20) & UINT64_C(0x0000007f0000007f); /* each half divided by 100 */
  uint64_t twos = high | (fours - 100 * high) << 16;
  uint64_t tens = (twos * 103 >> 10) & UINT64_C(0x000f000f000f000f); /* each quarter divided by 10 */
  return tens | (twos - 10 * tens) << 8;
}

HOT char *format_eight(char *text, uint64_t number, bool leading) {
  uint64_t digits = spread_eight(number);
  unsigned zeros = leading ? (unsigned)__builtin_ctzll(digits | UINT64_C(1) << 56) / 8 : 0;
  digits = (digits | EACH_BYTE('0')) >> 8 * zeros;
  memcpy(text, &digits, 8);
  return text + 8 - zeros;
}

enum { NUMBER_ROOM = 32 }; /* more than a number's text and the bytes after it that are touched */

/* Writes a number at text, and returns its end. */
HOT char *format_number(char *text, lfpl_word number) {
  uint64_t n = number < 0 ? -(uint64_t)number : (uint64_t)number;
  *text = '-';
  text += number < 0;
  if (n < TEN_TO_THE_8) return format_eight(text, n, true);
  uint64_t high = n / TEN_TO_THE_8;
  if (high < TEN_TO_THE_8) text = format_eight(text, high, true);
  else text = format_eight(format_eight(text, high / TEN_TO_THE_8, true), high % TEN_TO_THE_8, false);
  return format_eight(text, n % TEN_TO_THE_8, false);
}
