#include "pattern.h"

#include "dfa/precomputed.h"
#include "options.h"
#include "values.h"

enum {
    KEY_LIST_DEFINITIONS = KEY_LONG_ONLY,
    KEY_PATTERNS,
    KEY_SYNTAX,
    KEY_TREE,
    KEY_MASK,
    KEY_EMPTY_LOOPS,
    KEY_TABLE_BYTES,
    KEY_SHOW,
    KEY_DOT,
    KEY_AMBIGUOUS
};

static const struct entry pattern_entries[] = {
    {'e', COMPILES, "regexp", " PATTERN", "the pattern itself; may be repeated"},
    {'f', COMPILES, "file", " FILE", "the file that holds the pattern"},
    {KEY_PATTERNS, COMPILES, "patterns", " FILE", "a file with a pattern on each line"},
    {KEY_SYNTAX, COMPILES, "syntax", "=re2|pcre|grok", "whose reading of the pattern holds"},
    {'P', COMPILES, "perl-regexp", NULL, "--syntax=pcre"},
    {'F', COMPILES, "fixed-strings", NULL, "each line of the pattern is a plain string"},
    {'w', COMPILES, "word-regexp", NULL, "no word character may adjoin a match"},
    {'i', COMPILES, "ignore-case", NULL, "as if the pattern began with (?i)"},
    {'d', COMPILES, "definitions", " PATH", "a file or folder of NAME pattern lines"},
    {KEY_LIST_DEFINITIONS, COMPILES, "list-definitions", NULL, "print the definitions in force"},
    {0}};

static const struct entry automaton_entries[] = {
    {KEY_TREE, COMPILES, "tree", "=full|groups|named", "which operators leave parentheses"},
    {KEY_MASK, COMPILES, "mask", " KINDS", "leave out those of union, concat, repeat"},
    {KEY_EMPTY_LOOPS, COMPILES, "empty-loops", " N",
     "how often a symbol may occur in a segment (1)"},
    {KEY_TABLE_BYTES, COMPILES, "table-bytes", " BYTES", "the budget for tables made in advance"},
    {KEY_SHOW, COMPILES, "show", "=numbered|segments|nfa|dfa|medfa|stats", "print the automaton"},
    {KEY_DOT, RECOMP, "dot", NULL, "with --show, draw it for Graphviz"},
    {KEY_AMBIGUOUS, COMPILES, "ambiguous", NULL, "print a shortest text that has two trees"},
    {0}};

static void add_pattern(struct options *options, struct given given) {
    const int key = given.entry->key;
    const struct pattern_operand operand = {key == 'e'   ? PATTERN_ITSELF
                                            : key == 'f' ? PATTERN_FILE
                                                         : PATTERN_LIST,
                                            given.text};
    require(options, vec_push(&options->patterns.given, operand), "out of memory");
}

static void set_pattern(struct options *options, struct given given) {
    struct pattern_choices *const pattern = &options->patterns;
    switch (given.entry->key) {
    case 'e':
    case 'f':
    case KEY_PATTERNS:
        add_pattern(options, given);
        break;
    case KEY_SYNTAX:
    case 'P':
        pattern->dialect =
            given.entry->key == 'P' ? DIALECT_PCRE : (enum dialect)value_choice(given);
        break;
    case 'F':
        pattern->literal = true;
        break;
    case 'w':
        pattern->words = true;
        break;
    case 'i':
        pattern->ignore_case = true;
        break;
    case 'd':
        require(options, vec_push(&pattern->definition_files, given.text), "out of memory");
        break;
    case KEY_LIST_DEFINITIONS:
        pattern->list_definitions = true;
        break;
    default:
        break;
    }
}

static void set_automaton(struct options *options, struct given given) {
    struct pattern_choices *const pattern = &options->patterns;
    switch (given.entry->key) {
    case KEY_TREE:
        options->settings.tree = (enum tree_detail)value_choice(given);
        break;
    case KEY_MASK:
        options->settings.mask |= value_mask(given);
        break;
    case KEY_EMPTY_LOOPS:
        options->settings.empty_loops = (uint32_t)value_number(given, 1, EMPTY_LOOPS_LIMIT);
        break;
    case KEY_TABLE_BYTES:
        pattern->table_bytes = value_bytes(given, 0, TABLE_BYTES_LIMIT);
        pattern->table_bytes_given = true;
        break;
    case KEY_SHOW:
        pattern->showing = true;
        pattern->show = (enum show)value_choice(given);
        break;
    case KEY_DOT:
        pattern->dot = true;
        break;
    case KEY_AMBIGUOUS:
        pattern->ambiguous = true;
        break;
    default:
        break;
    }
}

static void settle(struct options *options) {
    struct pattern_choices *const pattern = &options->patterns;
    const bool drawable =
        pattern->showing && pattern->show >= SHOW_NFA && pattern->show <= SHOW_MEDFA;
    /* In regrep, --dot is one of the answers. */
    pattern->dot |= pattern->showing && options->request.question == ASK_DOT;
    require(options, pattern->showing + pattern->ambiguous + pattern->list_definitions < 2,
            "--show, --ambiguous and --list-definitions exclude each other");
    require(options, !pattern->dot || drawable, "--dot draws --show=nfa, dfa or medfa");
    if (!pattern->table_bytes_given && options->program->bit == RECOMP)
        pattern->table_bytes = TABLE_BYTES_DEFAULT;
}

const struct option_table pattern_options = {pattern_entries, set_pattern, NULL};
const struct option_table automaton_options = {automaton_entries, set_automaton, settle};
