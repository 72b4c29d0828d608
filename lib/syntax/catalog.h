/* How the parser finds definitions. Everywhere, `definitions` may be NULL. */
#ifndef SYNTAX_CATALOG_H
#define SYNTAX_CATALOG_H

#include "syntax/definitions.h"
#include "syntax/phrase.h"

enum { DEFINITION_NAME_LIMIT = 200 };

struct builtin {
    const char *name, *pattern;
};

extern const struct builtin builtin_definitions[];
extern const size_t builtin_definition_count;

struct definition {
    struct phrase name, pattern;
    struct phrase file; /* the text that holds both */
    const char *source; /* the file's name; NULL for a built-in definition */
};

/* Definitions are numbered from 0, built-in and hidden ones included. */
uint32_t definitions_count(const struct definitions *definitions);
struct definition definitions_get(const struct definitions *definitions, uint32_t number);

/* The number of the definition in force, or NONE. */
uint32_t definitions_find(const struct definitions *definitions, struct phrase name);

/* The number of a definition whose name may be the one that was meant, or NONE. */
uint32_t definitions_suggest(const struct definitions *definitions, struct phrase name);

/* The name at the start of the text. It is empty if there are only digits, as in %{2}. */
struct phrase definition_name(struct phrase text);

/* Adds a place in the definition's file to an error. */
void definition_locate(const struct definition *definition, const uint8_t *at,
                       struct reparse_error *error);

#endif
