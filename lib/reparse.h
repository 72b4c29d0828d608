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

/* Flags for reparse_compile. With no framing, the pattern describes the entire text. */
#define REPARSE_SEARCH 0x01u
#define REPARSE_LINES 0x02u
#define REPARSE_STRICT 0x04u
#define REPARSE_IGNORE_CASE 0x08u
#define REPARSE_EXACT 0x10u
#define REPARSE_BYTES 0x20u
#define REPARSE_POSIX 0x40u /* pick POSIX's tree, not the greedy one */
#define REPARSE_ALL 0x100u  /* pick no tree: visit the matches of every reading */
#define REPARSE_PCRE 0x200u /* read the pattern as PCRE2 does */
#define REPARSE_GROK 0x400u /* or as Logstash does */
#define REPARSE_LITERAL 0x800u
#define REPARSE_WORDS 0x1000u

/* Read-only, so any number of threads may parse with one at once. */
struct reparse_pattern;

/* `definitions` is NULL or lines of "NAME pattern". Returns NULL on failure; the caller frees any
 * other result. Here and below, `error` may be NULL. */
struct reparse_pattern *reparse_compile(const char *pattern, size_t length, unsigned flags,
                                        const char *definitions, struct reparse_error *error);
void reparse_free(struct reparse_pattern *pattern);

/* The same for a union of several patterns, of which the earlier is preferred. With NULL `lengths`,
 * each ends at a NUL. Unless `record_start` is NULL, it is the framing: a record begins at each
 * line whose start it matches. */
struct reparse_pattern *reparse_compile_all(const char *const *patterns, const size_t *lengths,
                                            size_t count, unsigned flags, const char *definitions,
                                            const char *record_start, struct reparse_error *error);

/* What these give lasts as long as the pattern. */

/* Something that is allowed but is probably a mistake, counted from 0; NULL past the last. */
const struct reparse_error *reparse_warning(const struct reparse_pattern *pattern, size_t index);

/* Capturing groups are numbered from 1. The name is NULL if there is none, or no such group. */
uint32_t reparse_group_count(const struct reparse_pattern *pattern);
const char *reparse_group_name(const struct reparse_pattern *pattern, uint32_t group);

/* The fields of a node are the distinct names of the outermost named groups inside it. This gives
 * one, counted from 0, or NULL past the last. Unless `repeats` is NULL, it learns whether one match
 * of the node can hold several of the field. */
const char *reparse_field(const struct reparse_pattern *pattern, uint32_t node, size_t index,
                          int *repeats);

/* What %{NAME:field:TYPE} says of a node's text. */
enum reparse_type { REPARSE_TEXT = 0, REPARSE_INT = 1, REPARSE_FLOAT = 2, REPARSE_HEX = 3 };
enum reparse_type reparse_node_type(const struct reparse_pattern *pattern, uint32_t node);

/* It may be copied, and is valid until the visitor returns. */
struct reparse_match {
    uint64_t start, end; /* in bytes; the end is exclusive */
    const char *name;    /* NULL if it has none; lasts as long as the pattern */
    uint32_t group;      /* 0 if it is no capturing group */
    uint32_t node;
    struct { /* the library's */
        void *walk;
        uint64_t index, limit;
    } internal;
};

/* Gets the selected matches in text order, one at a time, though not always on the calling thread.
 * A result other than 0 stops the parse. */
typedef int reparse_visitor(const struct reparse_match *match, void *context);

/* Parse bytes in memory, or a descriptor to its end. A NULL `query` selects the records. With no
 * `visitor` they only recognize. 0 `threads` is one for each CPU. Matches may have been visited
 * before a rejection or an error is found. */
enum reparse_code reparse_parse(const struct reparse_pattern *pattern, const void *text,
                                size_t length, const char *query, unsigned threads,
                                reparse_visitor *visitor, void *context,
                                struct reparse_error *error);
enum reparse_code reparse_parse_fd(const struct reparse_pattern *pattern, int fd, const char *query,
                                   unsigned threads, reparse_visitor *visitor, void *context,
                                   struct reparse_error *error);

/* A parser keeps its query, tables, buffers and threads between texts. One thread uses it at a
 * time, and its own visitor must not. It copies the query and borrows the pattern. */
struct reparse_parser;

/* Returns NULL on failure; the caller frees any other result. */
struct reparse_parser *reparse_parser_new(const struct reparse_pattern *pattern, const char *query,
                                          unsigned threads, struct reparse_error *error);
void reparse_parser_free(struct reparse_parser *parser);

/* As reparse_parse and reparse_parse_fd. After any outcome the parser can take another text. */
enum reparse_code reparse_parser_run(struct reparse_parser *parser, const void *text, size_t length,
                                     reparse_visitor *visitor, void *context,
                                     struct reparse_error *error);
enum reparse_code reparse_parser_run_fd(struct reparse_parser *parser, int fd,
                                        reparse_visitor *visitor, void *context,
                                        struct reparse_error *error);

/* Push a text in pieces, cut anywhere, and then end it. Each call visits the matches that are
 * decided so far, keeps no pointer to the piece, and never waits for input. Once a call has failed,
 * all others give the same error, up to and including the end. The next push begins a new text. */
enum reparse_code reparse_parser_push(struct reparse_parser *parser, const void *piece,
                                      size_t length, reparse_visitor *visitor, void *context,
                                      struct reparse_error *error);
enum reparse_code reparse_parser_end(struct reparse_parser *parser, reparse_visitor *visitor,
                                     void *context, struct reparse_error *error);

/* A match's children are the outermost capturing groups in it. Both return 0, and change nothing,
 * if there is none. */
int reparse_first_child(const struct reparse_match *match, struct reparse_match *child);
int reparse_next_sibling(struct reparse_match *child);

/* The first group of this name at any depth in a match, which may be the match itself; and the next
 * after one that was found in it. Both return 0, and change nothing, if there is none. */
int reparse_find_group(const struct reparse_match *match, const char *name,
                       struct reparse_match *found);
int reparse_find_next(const struct reparse_match *match, struct reparse_match *found);

/* Which of the compiled patterns a match belongs to, from 1. */
uint32_t reparse_which(const struct reparse_match *match);

/* Copies up to `size` bytes of the match's text, from `skip` bytes into it, and returns their
 * number. It adds no NUL. */
size_t reparse_text(const struct reparse_match *match, uint64_t skip, void *buffer, size_t size);

#ifdef __cplusplus
}
#endif

#endif
