/* How the parser finds definitions. Everywhere, `definitions` may be NULL. */
#ifndef SYNTAX_CATALOG_H
#define SYNTAX_CATALOG_H

#include "syntax/definitions.h"
#include "syntax/phrase.h"

enum { DEFINITION_NAME_LIMIT = 200 };

struct builtin {
    const char *name, *pattern;
    uint8_t guard_before, guard_after; /* bytes at the pattern's ends; see guards.c */
    bool for_grok; /* under --syntax=grok, it hides the earlier one of its name */
};

extern const struct builtin builtin_definitions[];
extern const size_t builtin_definition_count;

struct definition {
    struct phrase name, pattern;
    struct phrase file; /* the text that holds both */
    const char *source; /* the file's name; NULL for a built-in definition */
    size_t guard_before, guard_after;
};

/* Definitions are numbered from 0, built-in and hidden ones included. */
uint32_t definitions_count(const struct definitions *definitions);
struct definition definitions_get(const struct definitions *definitions, uint32_t number);

/* The number of the definition in force, or NONE. */
uint32_t definitions_find(const struct definitions *definitions, struct phrase name,
                          enum dialect dialect);

/* The number of a definition whose name may be the one that was meant, or NONE. */
uint32_t definitions_suggest(const struct definitions *definitions, struct phrase name);

/* The name at the start of the text. It is empty if there are only digits, as in %{2}. */
struct phrase definition_name(struct phrase text);

/* Adds a place in a file to an error. `source`, the file's name, may be NULL. */
void locate_in_file(struct reparse_error *error, const char *source, struct phrase file,
                    const uint8_t *at);

#endif
