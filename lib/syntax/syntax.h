/* A pattern's structure tree, numbered as in the paper. */
#ifndef SYNTAX_SYNTAX_H
#define SYNTAX_SYNTAX_H

#include "base/error.h"
#include "base/vec.h"
#include "unicode/tables.h"

enum {
    PATTERN_BYTES_LIMIT = 4 << 20, /* also after definitions are inserted */
    NODE_LIMIT = 2 << 20,
    NESTING_LIMIT = 1000,                /* groups and definitions inside each other */
    DEPTH_LIMIT = 4 * NESTING_LIMIT + 8, /* nodes inside each other */
    CLASS_NESTING_LIMIT = 32,
    REPEAT_LIMIT = 100000,
    RANGE_LIMIT = 4 << 20 /* ranges gone through to build the differently written classes */
};

#define UNBOUNDED UINT32_MAX

/* Automaton files store the values of these three enums. */
enum node_kind {
    NODE_GROUP,  /* one child: a capturing group that is a node of its own */
    NODE_CONCAT, /* two or more children */
    NODE_UNION,  /* two or more children */
    NODE_REPEAT, /* one child */
    NODE_TERMINAL,
    NODE_EMPTY,
    NODE_ASSERTION,
    /* Neither of the next two is ever a capturing group itself, though groups may lie inside. */
    NODE_LOOK,   /* one child: a look-around that a NODE_ASSERTION cannot express */
    NODE_ATOMIC, /* one child, of which only the preferred match at each place counts */
    NODE_KEEP    /* \K, a leaf; never inside a NODE_LOOK */
};

/* Each tests the neighbouring characters against the node's class. The ends of the text are in no
 * class, so ^ is NOT_BEHIND [^\n] and \z is NOT_AHEAD everything. A NODE_LOOK has one of the first
 * four, and tests the text on that side against its child. */
enum assertion {
    ASSERT_BEHIND,
    ASSERT_NOT_BEHIND,
    ASSERT_AHEAD,
    ASSERT_NOT_AHEAD,
    ASSERT_BOUNDARY,
    ASSERT_NOT_BOUNDARY
};

enum field_type { FIELD_TEXT, FIELD_INT, FIELD_FLOAT, FIELD_HEX };

/* Nodes are stored in preorder, so a node's index is its number, its descendants are the nodes up
 * to `end`, and its children are n + 1, then each child's `end`. Node 0 is a NODE_GROUP around the
 * root: a match of the entire pattern. */
struct node {
    uint32_t parent;   /* NONE for node 0 */
    uint32_t end;      /* one past the last descendant */
    uint32_t group;    /* the number of the capturing group that names it, from 1; else 0 */
    uint32_t name;     /* index into `names`, or NONE */
    uint32_t charset;  /* of a terminal or an assertion */
    uint32_t min, max; /* of a repetition */
    uint8_t kind;      /* enum node_kind */
    uint8_t assertion; /* enum assertion */
    uint8_t type;      /* enum field_type */
    bool lazy;
};

typedef VEC(struct range) range_vec;

/* Ascending ranges that neither overlap nor touch, within 0..UTF8_INVALID. */
struct charset {
    range_vec ranges;
    char *spelling; /* as the pattern first wrote it, valid UTF-8; NULL if it is one character */
};

struct syntax {
    VEC(struct node) nodes;
    VEC(struct charset) charsets; /* no two with equal ranges */
    VEC(char *) names;            /* distinct, in order of first appearance */
    uint32_t group_count;
    /* If this is 2 or more, node 1 is a NODE_UNION whose children are the patterns that were given
     * together, in order. Otherwise there is one pattern. */
    uint32_t pattern_count;
    bool writes_cr; /* the pattern spells out a carriage return, so CRLF is two characters */
};

struct definitions;

/* What settles the constructs that other tools read differently. */
enum dialect { DIALECT_RE2, DIALECT_PCRE, DIALECT_GROK };

/* Something that is allowed but is probably not what its writer meant. */
struct warning {
    struct reparse_error report; /* the message and its place; the code is REPARSE_OK */
    bool if_nothing_found;       /* it may well be meant, so show it only after a vain search */
};

typedef VEC(struct warning) warning_vec;

struct syntax_options {
    bool ignore_case;
    bool bytes;                            /* every byte is a character */
    const struct definitions *definitions; /* besides the built-in ones; may be NULL */
    enum dialect dialect;
    bool literal; /* no character is special, as under grep -F */
    bool words;   /* no word character may adjoin a match, as under grep -w */
    /* Gets the first few different warnings, at most one of them `if_nothing_found`. May be NULL.
     */
    warning_vec *warnings;
};

/* A pattern, or several, as the user gave them. */
struct pattern_text {
    const uint8_t *at;
    size_t length;
    const char *source; /* its name in errors and warnings; may be NULL */
    bool list;          /* each line is a pattern, and blank ones are skipped */
    bool saved;         /* it comes from a file, where stray layout is hard to see */
};

/* Fills in `syntax`, which the caller frees whether or not this fails. */
bool syntax_parse(struct syntax *syntax, const uint8_t *pattern, size_t length,
                  const struct syntax_options *options, struct reparse_error *error);
/* Likewise for several patterns, of which the earlier is preferred. With none, nothing matches. */
bool syntax_parse_all(struct syntax *syntax, const struct pattern_text *texts, size_t count,
                      const struct syntax_options *options, struct reparse_error *error);
void syntax_free(struct syntax *syntax);

bool charset_has(const struct charset *charset, uint32_t code);

/* The innermost named group at or around a node, or NONE. A node past the last has none. */
uint32_t syntax_named_around(const struct syntax *syntax, uint32_t node);

/* Which of the patterns holds a node, from 1. With several, nodes 0 and 1 are in none and give 0.
 */
uint32_t syntax_pattern_of(const struct syntax *syntax, uint32_t node);

static inline bool node_is_leaf(const struct node *node) {
    return node->kind >= NODE_TERMINAL && node->kind != NODE_LOOK && node->kind != NODE_ATOMIC;
}

#endif
