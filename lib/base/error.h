/* Errors are data. Functions that can fail return false or NULL and fill in a reparse_error.
 * The functions here return false, so that `return fail(...)` ends the caller. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include <stdbool.h>

#include "reparse.h"

/* Controls and invalid bytes in the message are spelled as \xHH, so arguments may be users' text.
 */
void error_set(struct reparse_error *error, enum reparse_code code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void error_set_system(struct reparse_error *error, int number, const char *action);

/* Adds a place: byte `at` of `text`, whose first byte is on line 1, column 1. */
void error_locate(struct reparse_error *error, const uint8_t *text, size_t length, size_t at);

#define fail(...) (error_set(__VA_ARGS__), false)

static inline bool fail_memory(struct reparse_error *error) {
    return fail(error, REPARSE_NO_MEMORY, "out of memory");
}

/* The action of every failure to write a result, by which the programs know one. */
#define WRITE_ACTION "write the output"

/* The message reads "cannot ACTION: REASON". */
static inline bool fail_system(struct reparse_error *error, int number, const char *action) {
    error_set_system(error, number, action);
    return false;
}

#endif
