/* How the parser finds definitions. Everywhere, `definitions` may be NULL. */
#ifndef SYNTAX_CATALOG_H
#define SYNTAX_CATALOG_H

#include "syntax/definitions.h"
#include "syntax/phrase.h"

enum { DEFINITION_NAME_LIMIT = 200 };

/* A few built-in definitions have further forms, which builtin.c explains. */
enum builtin_form { FORM_PLAIN, FORM_ATTACHED, FORM_GROK };

struct builtin {
    enum builtin_form form;
    const char *name, *pattern;
};

/* A further form stands after the plain one. */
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
uint32_t definitions_find(const struct definitions *definitions, struct phrase name,
                          enum builtin_form form);

/* The number of a definition whose name may be the one that was meant, or NONE. */
uint32_t definitions_suggest(const struct definitions *definitions, struct phrase name);

/* The name at the start of the text. It is empty if there are only digits, as in %{2}. */
struct phrase definition_name(struct phrase text);

/* Adds a place in a file to an error. `source`, the file's name, may be NULL. */
void locate_in_file(struct reparse_error *error, const char *source, struct phrase file,
                    const uint8_t *at);

#endif
