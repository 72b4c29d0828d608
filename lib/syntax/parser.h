/* The state that the parts of the pattern parser share; expression.c has its loop. Functions that
 * return bool have set the error when they are false. */
#ifndef SYNTAX_PARSER_H
#define SYNTAX_PARSER_H

#include "base/intern.h"
#include "syntax/catalog.h"
#include "syntax/ranges.h"

enum pattern_flag {
    FLAG_IGNORE_CASE = 1,
    FLAG_MULTILINE = 2,
    FLAG_DOT_ALL = 4,
    FLAG_UNGREEDY = 8,
    FLAG_LAYOUT = 16,
    /* Each of these confines something to ASCII. The dialects start with different ones. */
    FLAG_ASCII_DIGIT = 32,     /* \d */
    FLAG_ASCII_WORD = 64,      /* \w and \s */
    FLAG_ASCII_BOUNDARY = 128, /* \b */
    FLAG_ASCII_POSIX = 256,    /* [[:alpha:]] */
    FLAG_ASCII_FOLDING = 512,
    FLAGS_ASCII = 32 | 64 | 128 | 256 | 512
};

/* The place that is being read, in the pattern or in a definition. */
struct cursor {
    const uint8_t *at, *end;
    unsigned flags;
    bool quoting; /* between \Q and \E */
    bool built_in;
    /* Of the literals so far that were neither escaped nor quoted; NULL if there is none. */
    const uint8_t *first_line_end, *after_literal;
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

enum scope_kind {
    SCOPE_PATTERN,
    SCOPE_DEFINITION,
    SCOPE_GROUP,
    SCOPE_FLAGS, /* from Oniguruma's (?i) to the end of the enclosing scope */
    SCOPE_ATOMIC,
    SCOPE_LOOK
};

/* Something that holds alternatives and is not yet closed. */
struct scope {
    enum scope_kind kind;
    const uint8_t *opening;   /* its ( or %{, or the pattern's start */
    struct capture capture;   /* whose group is 0 if there is none */
    enum assertion assertion; /* of a look-around */
    uint32_t definition;      /* its number */

    uint32_t alternatives; /* that are finished */
    uint32_t earlier,
        latest;          /* subtrees of this one; a quantifier takes those of the latest atom */
    bool attached_after; /* one of the finished alternatives */

    /* The parser's, when it opened. */
    struct cursor outer;
    size_t first_draft, hex_terminals;
    bool attached_before;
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
    struct pattern_text text;
    const struct syntax_options *options;
    VEC(struct scope) scopes;
    size_t looks, insertions; /* how many of the scopes are look-around, and definitions */
    bool *inserting;          /* by the number of the definition */
    size_t bytes_read;
    uint32_t earlier_groups; /* those of the patterns before this one */
    size_t hex_terminals;    /* how many so far read hexadecimal digits but not every letter */
    /* For guards.c */
    bool attached;  /* the pattern spells out what comes just before the cursor */
    u32_vec guards; /* the drafts of those that stand before a definition */
    size_t
        last_neighbour; /* the draft of the user's latest terminal that one of them would reject */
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

/* The flags with which a pattern or a definition starts. */
unsigned pattern_first_flags(const struct parser *parser, bool ignore_case);

/* Points the cursor at the pattern or a definition, with default flags. */
bool pattern_begin(struct parser *parser, struct phrase text, bool ignore_case);

/* The next character, which must exist. A line end is \n. */
uint32_t pattern_character(struct parser *parser);

/* Reads up to `most` digits and returns how many there were. The value stops at UINT32_MAX - 1. */
size_t pattern_digits(struct parser *parser, unsigned base, size_t most, uint32_t *value);

/* Moves past comments, layout, \Q and \E. */
bool pattern_skip(struct parser *parser);

/* messages.c: `at` is a place in the text that the cursor is in. */

void pattern_error(struct parser *parser, enum reparse_code code, const uint8_t *at,
                   const char *format, ...) __attribute__((format(printf, 4, 5)));
#define bad_pattern(parser, ...) (pattern_error(parser, REPARSE_BAD_PATTERN, __VA_ARGS__), false)
#define past_limit(parser, ...) (pattern_error(parser, REPARSE_LIMIT, __VA_ARGS__), false)

bool pattern_warning(struct parser *parser, bool if_nothing_found, const uint8_t *at,
                     const char *format, ...) __attribute__((format(printf, 4, 5)));
#define pattern_warn(parser, ...) pattern_warning(parser, false, __VA_ARGS__)
#define pattern_hint(parser, ...) pattern_warning(parser, true, __VA_ARGS__)

/* sets.c */

enum folding pattern_folding(const struct parser *parser);
bool pattern_set(struct parser *parser, struct recipe *recipe, uint32_t *set);
bool pattern_range_set(struct parser *parser, struct range range, enum folding folding,
                       bool negated, uint32_t *set);

/* Every character, or all but the line end. */
bool pattern_any_set(struct parser *parser, bool with_newline, uint32_t *set);
bool pattern_complement(struct parser *parser, uint32_t *set);

/* Whether the set has a character from `first` to `last`. It is quick only for low codes. */
bool pattern_set_meets(const struct parser *parser, uint32_t set, uint32_t first, uint32_t last);

/* drafts.c */

/* Adds a node over the last `children` subtrees. */
bool pattern_node(struct parser *parser, struct node node, uint32_t children);
bool pattern_terminal(struct parser *parser, uint32_t set, struct phrase spelling);
bool pattern_assertion(struct parser *parser, enum assertion assertion, uint32_t set,
                       struct phrase spelling);

/* Makes one subtree of the last `count`: a concatenation or a union, if there are several. */
bool pattern_combine(struct parser *parser, enum node_kind kind, uint32_t count);

/* Takes the last subtree apart if it is a plain concatenation. Returns how many it has become. */
uint32_t pattern_flatten(struct parser *parser);

/* Makes the last subtree that of a capturing group. */
bool pattern_capture(struct parser *parser, struct capture capture);

/* Turns the one remaining subtree into the syntax. */
bool pattern_finish(struct parser *parser);

/* scope.c */

/* The innermost, until the next one opens. */
static inline struct scope *pattern_scope(const struct parser *parser) {
    return &parser->scopes.at[parser->scopes.count - 1];
}

static inline struct definition pattern_definition(const struct parser *parser,
                                                   const struct scope *scope) {
    return definitions_get(parser->options->definitions, scope->definition);
}

bool pattern_open(struct parser *parser, struct scope scope);

/* Closes the innermost, whose alternatives have become the last subtree. */
bool pattern_close(struct parser *parser);

/* guards.c: for each terminal before it is added, each definition before it is inserted, and the
 * last subtree before it becomes the body of a loop. */
void pattern_note_neighbour(struct parser *parser, uint32_t set);
bool pattern_choose_guards(struct parser *parser, const struct definition *definition,
                           struct phrase *text);
void pattern_lift_guards(struct parser *parser);

/* look.c and layout.c: the last steps of a look-around, and of a pattern or a definition. */
bool pattern_look_around(struct parser *parser, const struct scope *scope);
bool pattern_check_layout(struct parser *parser, const struct scope *scope);

/* expression.c: adds the subtree of an entire pattern. */
bool pattern_read(struct parser *parser, struct phrase pattern);

/* Each of the rest reads its construct from the cursor. */

/* atom.c, anchor.c, group.c and reference.c: each adds one subtree, or opens a scope that will. If
 * it is another number, as for (?i), that goes into the innermost scope's `latest`. */
bool pattern_atom(struct parser *parser);
bool pattern_sees_anchor(const struct parser *parser);
bool pattern_anchor(struct parser *parser);
bool pattern_group(struct parser *parser);
bool pattern_sees_reference(const struct parser *parser);
bool pattern_reference(struct parser *parser);

/* names.c: both read a name and its type, and give the group its number. The first also reads the
 * closing mark. */
bool pattern_group_name(struct parser *parser, const char *closing, struct capture *capture);
bool pattern_field(struct parser *parser, struct capture *capture);

/* class.c and escape.c */
bool pattern_class(struct parser *parser, uint32_t *set);
bool pattern_escape(struct parser *parser, bool in_class, struct member *member);

/* named.c: classes that have names. `letter` follows a backslash. */
bool pattern_is_perl_class(const struct parser *parser, int letter);
bool pattern_perl_set(struct parser *parser, int letter, uint32_t *set);
bool pattern_word_set(struct parser *parser, enum pattern_flag ascii, bool negated, uint32_t *set);
bool pattern_posix_class(struct parser *parser, uint32_t *set);
bool pattern_property(struct parser *parser, uint32_t *set);

/* The length of the [:name:] at the cursor, or 0. */
size_t pattern_posix_length(const struct parser *parser);
bool is_posix_class_name(struct phrase name);
bool is_word_character(uint32_t code);

/* foreign.c: why the construct at the cursor is refused and what to write instead, or NULL. */
const char *pattern_foreign(const struct parser *parser);

/* Refuses, or warns of, a member of a class that another dialect would take as an operator. */
bool pattern_check_member(struct parser *parser);

#endif
