/* Parse text with a regular expression. reparse(3) is the manual. */
#ifndef REPARSE_H
#define REPARSE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define REPARSE_VERSION "1.0.0"

enum reparse_code {
    REPARSE_OK = 0,
    REPARSE_REJECTED = 1,    /* the pattern does not describe the text */
    REPARSE_BAD_PATTERN = 2, /* or a bad definition */
    REPARSE_BAD_REQUEST = 3, /* a bad query, field, template or option */
    REPARSE_BAD_INPUT = 4,   /* a damaged or foreign file, or text that cannot be decoded */
    REPARSE_LIMIT = 5,       /* past a documented limit */
    REPARSE_NO_MEMORY = 6,
    REPARSE_SYSTEM = 7, /* a system call failed */
    REPARSE_STOPPED = 8 /* the caller's visitor asked to stop */
};

/* Every string is UTF-8 without control characters, and so safe to print. */
struct reparse_error {
    enum reparse_code code;
    int system_error;      /* errno, for REPARSE_SYSTEM */
    uint64_t offset;       /* in bytes, from 0 */
    uint64_t line, column; /* from 1, the column in characters; 0 if there is no place */
    char source[256];      /* where the place is, if not in the input that the caller gave */
    char message[1024];
    char excerpt[512]; /* the text around the place */
    unsigned caret;    /* how far into the excerpt the place is, in terminal cells */
};

#ifdef __cplusplus
}
#endif

#endif
