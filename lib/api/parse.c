#include "api/pattern.h"

#include "answer/answer.h"
#include "engine/parser.h"

struct walk {
    const struct syntax *syntax;
    reparse_visitor *visitor;
    void *context;
    struct tree *tree;
};

static struct reparse_match match_at(struct walk *walk, uint64_t index, uint64_t limit) {
    const struct match match = tree_at(walk->tree, index);
    const struct node *const node = &walk->syntax->nodes.at[match.node];
    const char *const name = node->name == NONE ? NULL : walk->syntax->names.at[node->name];
    return (struct reparse_match){match.start, match.end,  name,
                                  node->group, match.node, {walk, index, limit}};
}

static bool visit(void *self, struct tree *tree, uint64_t index, struct reparse_error *error) {
    struct walk *const walk = self;
    walk->tree = tree;
    const struct reparse_match match = match_at(walk, index, 0);
    return !walk->visitor(&match, walk->context) ||
           fail(error, REPARSE_STOPPED, "stopped by the visitor");
}

static enum reparse_code parse(const struct reparse_pattern *pattern, const struct origin *origin,
                               const char *query, unsigned threads, struct walk walk,
                               struct reparse_error *error) {
    struct reparse_error unwanted;
    error = error ? error : &unwanted;
    *error = (struct reparse_error){.code = REPARSE_OK};
    const struct automaton *const automaton = pattern->automaton;
    const struct run_options run = {threads ? MIN(threads, JOBS_LIMIT) : cpu_count(), CHUNK_DEFAULT,
                                    .kernels = kernels_choose(error)};
    const struct request request = {ASK_COUNT, query, .pick = pattern->pick, .visit = visit,
                                    .visitor_self = &walk};
    struct answer *const answer =
        run.kernels ? answer_new(automaton, &request, &run, (struct destination){0}, error) : NULL;
    struct source source = {0};
    walk.syntax = &automaton->syntax;
    if (answer && source_open(&source, origin, automaton, error)) {
        const struct sink sink = answer_sink(answer);
        (void)parse_text(automaton, &source, &run, NULL, walk.visitor ? &sink : NULL, error);
    }
    source_free(&source);
    answer_free(answer);
    return error->code;
}

enum reparse_code reparse_parse(const struct reparse_pattern *pattern, const void *text,
                                size_t length, const char *query, unsigned threads,
                                reparse_visitor *function, void *context,
                                struct reparse_error *error) {
    const struct origin origin = {-1, length ? text : "", .size = length};
    return parse(pattern, &origin, query, threads,
                 (struct walk){.visitor = function, .context = context}, error);
}

enum reparse_code reparse_parse_fd(const struct reparse_pattern *pattern, int fd, const char *query,
                                   unsigned threads, reparse_visitor *function, void *context,
                                   struct reparse_error *error) {
    return parse(pattern, &(struct origin){.fd = fd}, query, threads,
                 (struct walk){.visitor = function, .context = context}, error);
}

/* The tree may also hold nodes that only the query needed. */
static int find_group(struct walk *walk, uint64_t index, uint64_t limit,
                      struct reparse_match *found) {
    while (index < limit && !walk->syntax->nodes.at[tree_at(walk->tree, index).node].group)
        index++;
    if (index < limit)
        *found = match_at(walk, index, limit);
    return index < limit;
}

int reparse_first_child(const struct reparse_match *match, struct reparse_match *child) {
    struct walk *const walk = match->internal.walk;
    const uint64_t index = match->internal.index;
    return find_group(walk, index + 1, tree_at(walk->tree, index).next, child);
}

int reparse_next_sibling(struct reparse_match *child) {
    struct walk *const walk = child->internal.walk;
    return find_group(walk, tree_at(walk->tree, child->internal.index).next, child->internal.limit,
                      child);
}

size_t reparse_text(const struct reparse_match *match, uint64_t skip, void *buffer, size_t size) {
    const struct walk *const walk = match->internal.walk;
    const uint64_t length = match->end - match->start;
    const size_t count = skip < length ? (size_t)MIN(size, length - skip) : 0;
    if (count)
        window_read(walk->tree->text, match->start + skip, buffer, count);
    return count;
}
