/* The parser automaton in factored form.
 *
 * The paper's NFA has a state for each segment, and there can be billions. Here the numbered
 * expression is a graph instead, and a segment is a path from one terminal to the next. Segments
 * with one end-letter behave alike, so the parser needs only sets of terminals. */
#ifndef NFA_AUTOMATON_H
#define NFA_AUTOMATON_H

#include "nfa/alphabet.h"
#include "nfa/set.h"
#include "syntax/syntax.h"

enum { VERTEX_LIMIT = 4 << 20, EMPTY_LOOPS_LIMIT = 100 };

#ifndef WIDE_UNION_MINIMUM /* a test build lowers it */
#define WIDE_UNION_MINIMUM 48
#endif

/* Automaton files store the values of these three enums. */
enum framing { FRAMING_WHOLE, FRAMING_SEARCH, FRAMING_LINES, FRAMING_RECORDS };
enum tree_detail { TREE_FULL, TREE_GROUPS, TREE_NAMED };
enum mask { MASK_UNION = 1, MASK_CONCAT = 2, MASK_REPEAT = 4 };

struct settings {
    enum framing framing;
    enum tree_detail tree;
    uint32_t mask;        /* of enum mask */
    uint32_t empty_loops; /* how often a visible symbol may occur in one segment */
    bool strict, exact, bytes;
    /* Only the groups of the greedy tree matter, so long unions become tries; see compile/words.c.
     * Such an automaton is never stored. */
    bool merge_words;
    const char *record_start; /* the pattern of FRAMING_RECORDS; NULL in a finished automaton */
};

/* Whether the text is cut at line ends into parts, each of which matches or is skipped. */
static inline bool framing_delimits(enum framing framing) {
    return framing == FRAMING_LINES || framing == FRAMING_RECORDS;
}

enum vertex_kind {
    VERTEX_OPEN,
    VERTEX_CLOSE,
    VERTEX_EMPTY,
    VERTEX_ASSERTION,
    VERTEX_TERMINAL,
    /* The forks are not symbols. Greedy choice takes `next` first, unless the node is lazy. */
    VERTEX_EITHER, /* next: one alternative; other: the later ones */
    VERTEX_ENTER,  /* next: a repetition's first iteration; other: its close */
    VERTEX_AGAIN   /* next: a further iteration; other: its close */
};

/* Loops have RE2's shape, so a depth-first search that skips visited vertices makes RE2's choice:
 * x* is one VERTEX_AGAIN, or (x+)? if x can be empty; x{2,} is xx+; x{1,3} is x(x(x)?)?.
 *
 * The framing lies around node 0's parentheses, and its own vertices have node NONE:
 *   whole   START 0( pattern )0 END
 *   search  START { 0( pattern )0 | any } END
 *   lines   START { ( 0( pattern )0 | skipped( [^\n]* )skipped ) \n } END
 *   records the same with any* for [^\n]*, and conditions on what follows each \n
 * Under --strict no line is skipped, but a [^\n] that leads only to itself stays beside the
 * pattern. While it lives the line is undecided, so no part of a rejected line is ever answered.
 * Under search, the vertices between 0( and the first terminal are duplicates that do not lead to
 * )0. So no occurrence is empty, and no segment meets a vertex for two occurrences' sake.
 *
 * Long look-around, atomic groups and the starts of records are conditions, which compile/product.h
 * builds into the graph. Several vertices may then stand for one symbol, a terminal may read only
 * part of its node's set, and any successor may be NONE. A look-around and a \K are each a
 * VERTEX_EMPTY. */
struct vertex {
    uint32_t next, other; /* NONE where there is none; only forks have `other` */
    uint32_t node;
    uint32_t copy;     /* index into `copies` */
    uint32_t terminal; /* of a VERTEX_TERMINAL */
    uint8_t kind;      /* enum vertex_kind */
    bool lazy;
    bool wide_union; /* the first fork among at least WIDE_UNION_MINIMUM alternatives */
};

/* A vertex's successors in the greedy order. Either may be NONE. */
static inline uint32_t vertex_preferred(const struct vertex *vertex) {
    return vertex->lazy ? vertex->other : vertex->next;
}

static inline uint32_t vertex_fallback(const struct vertex *vertex) {
    return vertex->lazy ? vertex->next : vertex->other;
}

/* The iteration numbers of a copy that bounded repetitions made. Copy 0 has none. */
struct copy {
    uint32_t outer, iteration;
};

/* The pattern's terminals follow these two, left to right, and the framing's come last. */
enum { TERMINAL_START, TERMINAL_END };

/* Vertex t is terminal t for START and END. Node 0 opens right after them. */
enum { VERTEX_FIRST = 2 };

struct terminal {
    uint32_t vertex;
    uint32_t charset; /* NONE for START and END */
};

/* Read-only once built, and shared by all threads. */
struct automaton {
    struct syntax syntax;
    struct syntax record_start; /* all zeros under the other framings */
    struct settings settings;
    struct alphabet alphabet;
    VEC(struct vertex) vertices;
    VEC(struct terminal) terminals;
    VEC(struct copy) copies;
    uint32_t *source_ends, *sources; /* each vertex's predecessors, from its end to the next */
    VEC(struct charset) made_sets;   /* see automaton_charset */
    uint32_t skipped; /* the number for a skipped line: one past the last node, so not in `nodes` */
    uint32_t record;  /* the node whose matches are the records */
    /* The terminals from this one on are the framing's last, or copies of it that wait for no
     * condition. */
    uint32_t settled;
    bool has_conditions;
    bool has_keep;
    bool split_framing; /* the framing's terminals have copies */
    bool split_idle;    /* so that no one of them reads all the text between occurrences */
    bool borrows_syntax;
    bool has_wide_unions, has_trie;
    bool crlf;      /* CRLF is one character */
    u32_vec tables; /* transitions computed in advance, if any; see dfa/precomputed.h */
};

/* These take over the syntax, even on failure. The first does not serve for FRAMING_RECORDS. The
 * second takes over the pattern for a record's start too, which is all zeros under the others. */
struct automaton *automaton_new(struct syntax *syntax, const struct settings *settings,
                                struct reparse_error *error);
struct automaton *automaton_new_with_start(struct syntax *syntax, struct syntax *record_start,
                                           const struct settings *settings,
                                           struct reparse_error *error);

/* Parses the pattern, and under FRAMING_RECORDS the settings' `record_start`. */
struct automaton *automaton_compile(const uint8_t *pattern, size_t length,
                                    const struct syntax_options *options,
                                    const struct settings *settings, struct reparse_error *error);

/* The same pattern, with the same nodes and copies, under another framing. FRAMING_RECORDS needs an
 * original that has it. The result borrows the original's syntax, so it is freed first. */
struct automaton *automaton_reframed(const struct automaton *automaton, enum framing framing,
                                     bool strict, struct reparse_error *error);

static inline struct automaton *automaton_unframed(const struct automaton *automaton,
                                                   struct reparse_error *error) {
    return automaton_reframed(automaton, FRAMING_WHOLE, false, error);
}

void automaton_free(struct automaton *automaton);

/* Whether the pattern has a node of this kind. */
bool automaton_has(const struct automaton *automaton, enum node_kind kind);

/* Indexes past the syntax's own sets name the framing's, and then the parts of sets that conditions
 * tell apart. */
enum { FRAMING_ANY, FRAMING_LINE_END, FRAMING_NOT_LINE_END };
const struct charset *automaton_charset(const struct automaton *automaton, uint32_t index);

/* Whether a node of the pattern leaves its symbols in trees under --tree and --mask. Leaves,
 * look-around and atomic groups always do; node 0 never does. */
bool automaton_shows(const struct automaton *automaton, uint32_t node);

/* Whether the node is one symbol of a tree, rather than a pair of parentheses. */
static inline bool node_is_symbol(const struct node *node) {
    return node_is_leaf(node) || node->kind == NODE_LOOK;
}

static inline uint32_t vertex_after(const struct automaton *automaton, uint32_t terminal) {
    return automaton->vertices.at[automaton->terminals.at[terminal].vertex].next;
}

/* Whether the vertex is a close that holds as soon as the path reaches it. A match of the entire
 * text does not: more text could follow, and be rejected. */
static inline bool automaton_closes_at_once(const struct automaton *automaton, uint32_t vertex) {
    const struct vertex *const it = vertex == NONE ? NULL : &automaton->vertices.at[vertex];
    return it && it->kind == VERTEX_CLOSE &&
           (it->node || automaton->settings.framing != FRAMING_WHOLE);
}

/* The innermost node that is open after a terminal and the closes that must follow it, or NONE. */
uint32_t automaton_open_after(const struct automaton *automaton, uint32_t terminal);

/* The dead end of --strict, or NONE. Among records it has copies, and this is the last. */
static inline uint32_t automaton_dead_end(const struct automaton *automaton) {
    const bool strict = automaton->settings.strict && framing_delimits(automaton->settings.framing);
    return strict ? (uint32_t)automaton->terminals.count - 1 : NONE;
}

static inline bool automaton_is_dead_end(const struct automaton *automaton, uint32_t terminal) {
    return terminal >= automaton->settled && automaton_dead_end(automaton) != NONE;
}

/* Whether no text can follow the state. */
static inline bool is_dead(const struct automaton *automaton, struct set state) {
    return !state.count || automaton_is_dead_end(automaton, state.at[0]);
}

/* Under search, the terminal that reads the text between occurrences; but see `split_framing`. */
static inline uint32_t automaton_idle(const struct automaton *automaton) {
    return (uint32_t)automaton->terminals.count - 1;
}

/* Whether a text that ends in this state has a last line or record that lacks its line end. */
bool automaton_lacks_line_end(const struct automaton *automaton, struct set state);

/* Whether the terminal reads characters of this class of the alphabet. */
bool automaton_reads(const struct automaton *automaton, uint32_t terminal, uint32_t class);

/* Whether an assertion holds, given whether each neighbouring character is in its set. */
bool assertion_holds(enum assertion assertion, bool behind, bool ahead);

/* Whether a segment between characters of these contexts may pass the vertex. */
bool automaton_passes(const struct automaton *automaton, const struct vertex *vertex,
                      uint32_t before, uint32_t after);

#endif
