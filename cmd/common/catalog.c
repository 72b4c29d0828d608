#include "catalog.h"

enum {
    COMPILES = RECOMP | REGREP,
    READS_TEXT = REREACH | REPARSE_RUN | REGREP,
    ANSWERS = RESLPF | REGREP,
    RUNS = READS_TEXT | REBUILD | RESLPF,
    EVERY = RUNS | RECOMP
};

const struct entry catalog[] = {
    {'e', COMPILES, "regexp", " PATTERN", "the pattern itself"},
    {'f', COMPILES, "file", " FILE", "the file that holds the pattern"},
    {'i', COMPILES, "ignore-case", NULL, "as if the pattern began with (?i)"},
    {'d', COMPILES, "definitions", " FILE", "read NAME pattern lines, for %{NAME}"},
    {KEY_LIST_DEFINITIONS, COMPILES, "list-definitions", NULL, "print the definitions in force"},
    {KEY_WHOLE, RECOMP, "whole", NULL, "the pattern describes the entire text (default)"},
    {KEY_WHOLE, REGREP, "whole", NULL, "the pattern describes the entire text"},
    {KEY_SEARCH, RECOMP, "search", NULL, "find every occurrence"},
    {KEY_SEARCH, REGREP, "search", NULL, "find every occurrence (default)"},
    {KEY_LINES, COMPILES, "lines", NULL, "the pattern describes one line; skip the others"},
    {KEY_STRICT, COMPILES, "strict", NULL, "with --lines, reject the text at any other line"},
    {KEY_EXACT, COMPILES, "exact", NULL, "make no allowance for marks, CRLF or the last line end"},
    {KEY_BYTES, COMPILES, "bytes", NULL, "likewise, and every byte is a character"},
    {KEY_TREE, COMPILES, "tree", "=full|groups|named", "which operators leave parentheses"},
    {KEY_MASK, COMPILES, "mask", " KINDS", "leave out those of union, concat, repeat"},
    {KEY_EMPTY_LOOPS, COMPILES, "empty-loops", " N",
     "how often a symbol may occur in a segment (1)"},
    {KEY_TABLE_BYTES, COMPILES, "table-bytes", " BYTES", "the budget for tables made in advance"},
    {KEY_SHOW, COMPILES, "show", "=numbered|segments|nfa|dfa|medfa|stats", "print the automaton"},
    {KEY_DOT, RECOMP, "dot", NULL, "with --show, draw it for Graphviz"},
    {KEY_AMBIGUOUS, COMPILES, "ambiguous", NULL, "print a shortest text that has two trees"},

    {'Q', ANSWERS, "query", " QUERY", "select these nodes instead of the records"},
    {KEY_PICK, ANSWERS, "pick", "=greedy|posix", "which tree to answer from"},
    {KEY_ALL, ANSWERS, "all", NULL, "answer from every tree"},
    {'0', ANSWERS, "null", NULL, "end each result with NUL"},
    {KEY_SPANS, ANSWERS, "spans", NULL, "print label, start, end and text"},
    {KEY_JSON, ANSWERS, "json", NULL, "print a JSON value a line"},
    {KEY_TSV, ANSWERS, "tsv", NULL, "print rows with tabs"},
    {KEY_CSV, ANSWERS, "csv", NULL, "print rows with commas, and a header"},
    {KEY_FIELDS, ANSWERS, "fields", " A,B", "choose the columns"},
    {KEY_RAW_CELLS, ANSWERS, "raw-cells", NULL, "do not guard CSV cells that look like formulas"},
    {KEY_FORMAT, ANSWERS, "format", " TEMPLATE", "fill in a template such as '{a} {b}'"},
    {'c', ANSWERS, "count", NULL, "print only the number of results"},
    {'n', ANSWERS, "line-number", NULL, "give each result's line"},
    {'H', REGREP, "with-filename", NULL, "give each result's file"},
    {'h', REGREP, "no-filename", NULL, "do not, even with several files"},
    {'E', REGREP, "extended-regexp", NULL, "for grep's users; it changes nothing"},
    {'o', REGREP, "only-matching", NULL, "likewise"},
    {KEY_LST, ANSWERS, "lst", NULL, "print the linearized tree"},
    {KEY_LIMIT, ANSWERS, "limit", " N", "with --lst --all, print at most N trees"},
    {KEY_OUTLINE, ANSWERS, "outline", NULL, "print the tree, indented"},
    {KEY_HIGHLIGHT, ANSWERS, "highlight", NULL, "print the text with its groups marked"},
    {KEY_COLOR, ANSWERS, "color", "=auto|always|never", "when --highlight uses colour"},
    {KEY_COLUMNS, ANSWERS, "columns", NULL, "print each column's segments"},
    {KEY_DOT, ANSWERS, "dot", NULL, "draw the forest for Graphviz"},
    {KEY_COUNT_TREES, ANSWERS, "count-trees", NULL, "print the number of trees"},
    {KEY_AMBIGUITIES, ANSWERS, "ambiguities", NULL, "print each stretch where trees differ"},
    {KEY_UNMATCHED, ANSWERS, "unmatched", NULL, "print the text that no record covers"},
    {KEY_COMPACT, ANSWERS | REPARSE_RUN, "compact", NULL, "write the forest in archive form"},

    {KEY_SHARD, REREACH, "shard", " I/N", "summarize shard I of N"},
    {KEY_SHARD, REBUILD, "shard", " I/N", "build shard I of N by a plan"},
    {KEY_RANGE, REREACH | REBUILD, "range", " START-END", "the shard is these bytes of the file"},
    {KEY_JOIN, REREACH, "join", NULL, "make a plan from the summaries of all shards"},
    {KEY_PARTIAL, RESLPF, "partial", NULL, "write one shard's part of the answer"},
    {KEY_MERGE, RESLPF, "merge", NULL, "print the answer from the parts of all shards"},

    {'q', EVERY, "quiet", NULL, "print nothing; only set the exit status"},
    {KEY_ENCODING, READS_TEXT, "encoding", " NAME", "convert the text from this encoding"},
    {'j', RUNS, "jobs", " N", "use N threads (default: one for each CPU)"},
    {KEY_CHUNK, RUNS, "chunk", " BYTES", "give each thread so much text at a time"},
    {KEY_PROGRESS, RUNS, "progress", NULL, "report bytes, rate and time left"},
    {KEY_STATS, RUNS, "stats", NULL, "report the time of each phase, and cache use"},
    {KEY_HELP, EVERY, "help", NULL, "print this help"},
    {KEY_VERSION, EVERY, "version", NULL, "print the version"},
    {0}};

_Static_assert(LENGTH(catalog) <= CATALOG_LIMIT, "getopt_long's table must hold them all");

static void print_entry(const struct entry *entry, struct buffer *out) {
    enum { HELP_COLUMN = 28 };
    const size_t start = out->count;
    if (entry->key < KEY_LONG_ONLY)
        buffer_format(out, "  -%c, ", entry->key);
    else
        buffer_string(out, "      ");
    buffer_format(out, "--%s%s", entry->name, entry->argument ? entry->argument : "");
    const int width = (int)(out->count - start);
    buffer_format(out, "%*s%s\n", MAX(HELP_COLUMN - width, 2), "", entry->help);
}

void print_help(const struct program *program, struct buffer *out) {
    buffer_string(out, "usage: ");
    for (const char *at = program->usage; *at; at++)
        if (*at == '\n')
            buffer_string(out, "\n       ");
        else
            buffer_byte(out, (uint8_t)*at);
    buffer_format(out, "\n\n%s\n\n", program->purpose);
    for (const struct entry *entry = catalog; entry->name; entry++)
        if (entry->programs & program->bit)
            print_entry(entry, out);
    buffer_format(out, "\nSee %s(1), and reparse(7) for a tutorial.\n", program->name);
}
