/* Compressed data and archives, known by their first bytes. */
#ifndef TEXT_PACKING_H
#define TEXT_PACKING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* No more bytes than this are looked at. */
enum { PACKING_BYTES = 10 };

struct packing {
    const char *magic; /* in which ? stands for any byte */
    size_t length;
    const char *program; /* that undoes it when given -dc; NULL if the commands do not run one */
    const char *advice;
};

/* The packing that the bytes start with, or NULL. */
const struct packing *packing_of(const uint8_t *bytes, size_t count);

/* Whether more bytes could still show a packing that has a program. */
bool packing_needs_more(const uint8_t *bytes, size_t count);

#endif
