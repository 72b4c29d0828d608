/* The state that the parts of the pattern parser share. It descends recursively, but only into
 * groups and definitions. Functions that return bool have set the error when they are false. */
#ifndef SYNTAX_PARSER_H
#define SYNTAX_PARSER_H

#include "base/intern.h"
#include "syntax/catalog.h"
#include "syntax/ranges.h"
#include "syntax/unicode.h"

enum pattern_flag {
    FLAG_IGNORE_CASE = 1,
    FLAG_MULTILINE = 2,
    FLAG_DOT_ALL = 4,
    FLAG_UNGREEDY = 8,
    FLAG_LAYOUT = 16,
    FLAG_ASCII = 32
};

/* The place that is being read, in the pattern or in a definition. */
struct cursor {
    const uint8_t *at, *end;
    unsigned flags;
    bool quoting; /* between \Q and \E */
};

struct insertion {
    struct definition definition;
    const uint8_t *reference; /* its %{ */
    const struct insertion *outer;
};

/* A node before it has a number. Drafts are in postorder, so an operator is added after its
 * operands, and `charset` is one of the parser's sets. */
struct node_draft {
    struct node node;
    uint32_t size, height; /* of its subtree */
};

struct capture {
    uint32_t group, name;
    enum field_type type;
};

/* How a class is written. The set is the ranges and the property, folded, then the parts. */
struct recipe {
    range_vec ranges;
    const struct property *property; /* may be NULL */
    u32_vec parts;                   /* sets */
    enum folding folding;
    bool negated;
};

struct set_use {
    struct phrase spelling;
    bool by_terminal; /* which spells it better than an assertion does */
    uint32_t charset; /* its number in the finished syntax, or NONE */
};

/* Every distinct set is stored once, and every distinct recipe is followed once. */
struct pattern_sets {
    struct interned ranges, recipes;
    u32_vec results; /* the set of each recipe */
    VEC(struct set_use) uses;
    range_vec scratch;
    size_t work; /* towards RANGE_LIMIT */
};

struct parser {
    struct cursor cursor;
    struct phrase pattern;
    const struct syntax_options *options;
    const struct insertion *insertion; /* the innermost, or NULL */
    bool *inserting;                   /* by the number of the definition */
    size_t nesting, looks, bytes_read;
    VEC(struct node_draft) drafts;
    struct pattern_sets sets;
    struct interned names;
    u32_vec key;
    struct syntax *syntax;
    struct reparse_error *error;
};

/* What an escape or a member of a class stands for: a set, or if that is NONE a character. */
struct member {
    uint32_t set, code;
};

/* cursor.c */

enum { PATTERN_END = -1 };

static inline int pattern_peek(const struct parser *parser, size_t ahead) {
    const struct cursor *const cursor = &parser->cursor;
    return ahead < (size_t)(cursor->end - cursor->at) ? cursor->at[ahead] : PATTERN_END;
}

static inline bool pattern_sees(const struct parser *parser, const char *text) {
    for (size_t i = 0; text[i]; i++)
        if (pattern_peek(parser, i) != text[i])
            return false;
    return true;
}

/* Moves past the text if it comes next. */
static inline bool pattern_take(struct parser *parser, const char *text) {
    const bool seen = pattern_sees(parser, text);
    parser->cursor.at += seen ? strlen(text) : 0;
    return seen;
}

static inline struct phrase pattern_since(const struct parser *parser, const uint8_t *start) {
    return phrase_between(start, parser->cursor.at);
}

static inline struct phrase pattern_rest(const struct parser *parser) {
    return phrase_between(parser->cursor.at, parser->cursor.end);
}

/* Sets the error, with the place `at` in the text that the cursor is in. */
void pattern_error(struct parser *parser, enum reparse_code code, const uint8_t *at,
                   const char *format, ...) __attribute__((format(printf, 4, 5)));
#define bad_pattern(parser, ...) (pattern_error(parser, REPARSE_BAD_PATTERN, __VA_ARGS__), false)
#define past_limit(parser, ...) (pattern_error(parser, REPARSE_LIMIT, __VA_ARGS__), false)

/* Points the cursor at the pattern or a definition, with default flags. */
bool pattern_begin(struct parser *parser, struct phrase text, bool ignore_case);

/* The next character, which must exist. A line end is \n. */
uint32_t pattern_character(struct parser *parser);

/* Reads up to `most` digits and returns how many there were. The value stops at UINT32_MAX - 1. */
size_t pattern_digits(struct parser *parser, unsigned base, size_t most, uint32_t *value);

/* Moves past comments, layout, \Q and \E. */
bool pattern_skip(struct parser *parser);

/* sets.c */

enum folding pattern_folding(const struct parser *parser);
bool pattern_set(struct parser *parser, struct recipe *recipe, uint32_t *set);
bool pattern_range_set(struct parser *parser, struct range range, enum folding folding,
                       bool negated, uint32_t *set);

/* Every character, or all but the line end. */
bool pattern_any_set(struct parser *parser, bool with_newline, uint32_t *set);
bool pattern_complement(struct parser *parser, uint32_t *set);

/* drafts.c */

/* Adds a node over the last `children` subtrees. */
bool pattern_node(struct parser *parser, struct node node, uint32_t children);
bool pattern_terminal(struct parser *parser, uint32_t set, struct phrase spelling);
bool pattern_assertion(struct parser *parser, enum assertion assertion, uint32_t set,
                       struct phrase spelling);

/* Makes the last subtree that of a capturing group. */
bool pattern_capture(struct parser *parser, struct capture capture);

/* Turns the one remaining subtree into the syntax. */
bool pattern_finish(struct parser *parser);

/* Each of the rest reads its construct from the cursor. */

/* expression.c: each adds one subtree, for the pattern or a definition, or for the rest of the
 * group that starts at `opening`. */
bool pattern_text(struct parser *parser, struct phrase text, bool ignore_case);
bool pattern_group_body(struct parser *parser, const uint8_t *opening);

/* atom.c: adds `count` subtrees, which are none for (?i) and several for a character's bytes. */
bool pattern_atom(struct parser *parser, uint32_t *count);

/* group.c, look.c and reference.c */
bool pattern_group(struct parser *parser, uint32_t *count);
bool pattern_look_around(struct parser *parser);
bool pattern_sees_reference(const struct parser *parser);
bool pattern_reference(struct parser *parser);

/* names.c: both give the group its number. The first also reads the closing mark. */
bool pattern_group_name(struct parser *parser, const char *closing, struct capture *capture);
bool pattern_field_name(struct parser *parser, struct capture *capture);

/* class.c and escape.c */
bool pattern_class(struct parser *parser, uint32_t *set);
bool pattern_escape(struct parser *parser, bool in_class, struct member *member);

/* named.c: classes that have names. `letter` is one of dDsSwW. */
bool pattern_perl_set(struct parser *parser, int letter, uint32_t *set);
bool pattern_posix_class(struct parser *parser, uint32_t *set);
bool pattern_property(struct parser *parser, uint32_t *set);

/* The length of the [:name:] at the cursor, or 0. */
size_t pattern_posix_length(const struct parser *parser);
bool is_posix_class_name(struct phrase name);
bool is_word_character(uint32_t code);

/* foreign.c: why the construct at the cursor is refused and what to write instead, or NULL. */
const char *pattern_foreign(const struct parser *parser);

#endif
