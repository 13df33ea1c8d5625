/* The MPS2 board with the AN386 image. The firmware has no variables outside its stack, so nothing
 * has to be copied or cleared at reset. */
MEMORY {
  CODE (rx) : ORIGIN = 0x00000000, LENGTH = 4M
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = 4M
}

ENTRY(reset)

SECTIONS {
  .text : {
    LONG(ORIGIN(RAM) + LENGTH(RAM)) /* the first stack pointer */
    KEEP(*(.vectors))
    *(.text* .rodata*)
  } > CODE
  .data : { *(.data* .bss*) } > RAM
  /DISCARD/ : { *(.ARM.exidx*) }
}

ASSERT(SIZEOF(.data) == 0, "reset would have to initialise these variables")
