/* Compiles a file of the tree into the program, as `const char symbol[]` with a terminator. */
#ifndef HARNESS_BASE_EMBED_H
#define HARNESS_BASE_EMBED_H

#define EMBED_FILE(symbol, path)                                                                   \
    __asm__(".pushsection .rodata\n" #symbol ":\n.incbin \"" path "\"\n.byte 0\n.popsection\n");   \
    extern const char(symbol)[] __attribute__((visibility("hidden")))

#endif
