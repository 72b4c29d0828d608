/* The named patterns that %{NAME} inserts. */
#ifndef SYNTAX_DEFINITIONS_H
#define SYNTAX_DEFINITIONS_H

#include "base/buffer.h"
#include "syntax/syntax.h"

struct definitions;

/* NULL if memory ran out. */
struct definitions *definitions_new(void);
void definitions_free(struct definitions *definitions);

/* Adds a file of "NAME pattern" lines. It copies the text and `source`, the file's name for
 * messages. A later definition hides an earlier or built-in one. */
bool definitions_add(struct definitions *definitions, const char *source, const uint8_t *text,
                     size_t length, struct reparse_error *error);

/* Writes every definition in force, by name, as definitions_add reads them. NULL is allowed. */
void definitions_list(const struct definitions *definitions, enum dialect dialect,
                      struct buffer *out);

#endif
