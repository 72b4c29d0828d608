/* A slow, plainly right parser, written from the paper's definitions and sharing no code with lib/.
 *
 * A trial is a random pattern, text and question. The oracle works out the answer by brute force,
 * puts the question to the real programs, and compares. */
#ifndef ORACLE_H
#define ORACLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define NOWHERE SIZE_MAX
#define ANYWHERE (SIZE_MAX - 1)

/* support.c. Running out of memory ends the program. */

struct string {
    char *bytes; /* NUL-terminated once anything was appended */
    size_t length;
};

_Noreturn void die(const char *what);
void *zeroed(size_t count, size_t size);
/* Makes room for item `count` in an array that only this function has sized. */
void *extend(void *items, size_t count, size_t size);
void append(struct string *string, const char *bytes, size_t length);
void say(struct string *string, const char *format, ...) __attribute__((format(printf, 2, 3)));

void seed_dice(uint64_t seed);
size_t below(size_t bound);
bool chance(size_t percent);

/* atoms.c: terminals and assertions. */

enum feature {
    ASSERTIONS = 1,
    UNICODE = 2,
    LINE_ENDS = 4,
    WRITES_CR = 8,
    READS_SEMICOLON = 16,
    SCOPES = 32, /* look-around of any length, and atomic groups */
    KEEPS = 64
};
enum test { READS, LINE_START, LINE_END, TEXT_START, TEXT_END, BOUNDARY, BEHIND, AHEAD, KEEP };
enum { INVALID = 0x110000 };

struct atom {
    const char *spelling;
    unsigned features; /* of enum feature: what a pattern must allow to use it */
    enum test test;
    const uint_least32_t *members; /* among the characters that texts use */
    bool complement;               /* of the members */
    bool negated;                  /* of an assertion's outcome */
};

/* A character ends where the next starts. */
struct letter {
    uint32_t code;
    size_t start;
};

/* Assertions see only the characters from `first` to before `last`. */
struct text {
    const char *bytes;
    struct letter *letters;
    size_t first, last;
};

const struct atom *atom_named(const char *spelling);
const struct atom *random_atom(unsigned features);
bool atom_has(const struct atom *atom, uint32_t code);
/* The position after the terminal or assertion, or NOWHERE if it fails. */
size_t atom_step(const struct atom *atom, const struct text *text, size_t at);

/* pattern.c and generate.c: the structure tree. */

enum kind { UNION, CONCAT, REPEAT, GROUP, ATOM, EMPTY, LOOK, ATOMIC };
enum { ARITY = 4, NODE_LIMIT = 512 };

struct node {
    enum kind kind;
    struct node *children[ARITY];
    size_t arity;
    size_t min, max; /* of a repetition; `max` may be NOWHERE */
    bool lazy, captures;
    bool behind, negated; /* of a look-around */
    const char *name;
    const struct atom *atom;
    size_t number, end; /* the descendants have the numbers between these */
    size_t group;
};

/* A node of the numbered expression, where a repetition's children are its copies. */
struct part {
    const struct node *node;
    char iterations[40]; /* such as ".2.1" */
    struct part *children;
    size_t arity;
};

struct pattern {
    struct node *nodes[NODE_LIMIT]; /* by number; node 0 is a group around the root */
    size_t node_count, group_count;
    unsigned features; /* those that it uses */
    struct string spelling;
    struct part top;
};

/* Takes over the nodes. */
void pattern_init(struct pattern *pattern, struct node *root);
void pattern_free(struct pattern *pattern);
bool is_nullable(const struct node *node);

struct node *random_expression(unsigned features, size_t size);
struct node *star(struct node *body);
/* (?:(R);)* */
struct node *list_of(struct node *item);
/* R(?:\n.*)* or the like, and a short expression for the start of such a record. */
struct node *lines_of(struct node *first);
struct node *random_start(unsigned features);
/* An expression whose state depends on text that lies arbitrarily far away, or has many states. */
struct node *unsettled_expression(void);

/* text.c */

/* Appends a text that the node generates if assertions are ignored. Some look-around is
 * generated too, which gives it a chance to hold. */
void sample(struct string *out, const struct node *node, unsigned features, size_t iterations);
void noise(struct string *out, unsigned features, size_t count);
void mutate(struct string *text, unsigned features);

struct reading {
    bool skips_mark, joins_crlf, bytewise;
};

/* The letters go on past `last` with line ends of no bytes. The caller frees them. */
struct text decode(const struct string *bytes, struct reading reading);

/* Syntax trees, in preorder. Positions count characters. */

struct match {
    const struct part *part;
    size_t start, end;
    size_t next; /* the index after its last descendant */
};

struct tree {
    struct match *matches;
    size_t count;
};

struct masks {
    enum { TREE_FULL, TREE_GROUPS, TREE_NAMED } tree;
    unsigned kinds; /* a bit for each masked enum kind */
};

/* What to parse. An `end` of NOWHERE stands for any end after the start, and ANYWHERE for
 * the start too. */
struct stretch {
    const struct text *text;
    size_t start, end;
    int64_t *budget; /* of steps; once it is negative, no result can be trusted */
};

/* trees.c */

struct rules {
    struct masks masks;
    size_t empty_loops; /* 0 admits empty iterations as POSIX does instead */
    bool perl;          /* only the first tree in Perl's order, with Perl's rule for empty loops */
};

typedef void visitor(void *self, const struct tree *tree);

bool is_shown(const struct node *node, struct masks masks);
/* Under masks, several of the trees may look the same. */
void each_tree(const struct part *part, struct stretch stretch, struct rules rules, visitor *visit,
               void *self);

/* scopes.c: the one tree of a look-around or an atomic group at a position, or none. The caller
 * frees it. */
struct tree scope_tree(const struct part *part, struct stretch stretch, size_t at);
bool is_scope(const struct node *node);
/* Appends a copy of the branch. */
void graft(struct tree *tree, const struct tree *branch);
/* Where the occurrence starts, once \K has moved that. */
size_t kept_start(const struct tree *tree);

/* posix.c and greedy.c. A tree of no matches means that there is none. The caller frees it. */

struct tree posix_tree(const struct part *part, struct stretch stretch);
/* The same for a long text and a pattern from list_of, whose item reads no semicolon. */
struct tree posix_list(const struct part *top, struct stretch stretch);

struct program;
struct program *program_new(const struct part *top, size_t text_length);
void program_free(struct program *program);
struct tree greedy_tree(struct program *program, struct stretch stretch);
/* How far the last call of greedy_tree read. */
size_t program_reach(const struct program *program);

/* query.c */

struct target {
    enum { BY_NUMBER, BY_GROUP, BY_NAME, CHILDREN } by;
    const struct node *node;
};

struct filter {
    enum { POSITION, HAS, EQUALS, CONTAINS } kind;
    int position;
    bool negated;
    struct target subject;
    const char *value;
};

struct step {
    struct target target;
    struct filter filters[2];
    size_t filter_count;
};

struct path {
    struct step steps[3];
    size_t length;
};

struct query {
    struct path paths[2];
    size_t path_count;
    struct string spelling; /* empty for the records */
};

void random_query(struct query *query, const struct pattern *pattern);
void record_query(struct query *query, const struct node *record);
/* select.c. A flag for each match, which the caller frees. */
bool *select_matches(const struct query *query, const struct tree *tree, const struct text *text,
                     struct masks masks);

/* families.c */

enum framing { WHOLE, SEARCH, LINES, RECORDS };
enum question { SPANS, COUNT_MATCHES, LST, COUNT_TREES, UNMATCHED, QUIET, JSON, TSV, CSV };

struct trial {
    struct pattern pattern;
    struct pattern start; /* of a record */
    struct string text;
    enum framing framing;
    bool exact, bytewise, strict;
    struct rules rules;
    enum question question;
    struct query query;
    bool posix, all;
    bool is_long, is_list;
};

/* False if there is no such family. */
bool trial_init(struct trial *trial, const char *family);
void trial_free(struct trial *trial);
void list_families(FILE *out);

/* expect.c and answer.c */

struct outcome {
    struct string out, messages;
    int status;
    bool rejected;      /* so the output may stop early */
    size_t rejected_at; /* a byte offset, or NOWHERE if the oracle cannot tell */
    bool may_pause;     /* the programs had the text from a pipe that was still being filled */
};

/* False if that takes too long. */
bool expect(const struct trial *trial, struct outcome *outcome);

struct span {
    const struct node *node;
    size_t start, end; /* in bytes */
};

struct answer {
    const struct trial *trial;
    const struct text *text;
    struct string *out;
    struct span *spans;
    size_t span_count;
    uint64_t occurrences, tree_count;
};

/* Takes an occurrence of the entire pattern, and the tree picked for it. */
void answer_add(struct answer *answer, struct stretch stretch, const struct tree *picked);
/* Returns whether anything was selected. */
bool answer_finish(struct answer *answer);
void sort_lines(struct string *lines, bool distinct);

/* print.c: the occurrences as JSON, TSV and CSV. The fields are the text and every name. */

/* `text` stands for the first. */
void list_fields(struct string *out, const struct pattern *pattern, const char *text);
void print_occurrence(const struct answer *answer, const struct tree *tree);

/* route.c and spawn.c */

enum { STAGE_LIMIT = 5, WORD_LIMIT = 40 };

struct pipeline {
    char *stages[STAGE_LIMIT][WORD_LIMIT];
    size_t length;
    const char *output; /* a file name, or NULL for the answer */
    bool primed;        /* the first stage ends before the next starts, so its pipe never pauses */
};

/* Runs in the current folder, and spells the same for a shell. */
void run_pipeline(const struct pipeline *pipeline, struct outcome *outcome, struct string *command);
void ask_programs(const struct trial *trial, struct outcome *outcome, struct string *command);
/* switches.c: sets the environment for a random kernel, and a random set of fast paths off. */
void choose_switches(struct string *command);
void write_file(const char *name, const struct string *content);
void remove_files(void);

#endif
