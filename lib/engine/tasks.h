/* The inside of a parser, and the tasks that it gives its pool. */
#ifndef ENGINE_TASKS_H
#define ENGINE_TASKS_H

#include "engine/parser.h"

struct parser {
    const struct automaton *automaton;
    const struct run_options *run;
    struct sink own_sink;
    const struct sink *sink; /* that one, or NULL */
    struct pool *pool;       /* NULL until a text needs it */
    struct short_text short_text;

    /* The text at hand. */
    struct source *source;
    struct intake *intake; /* around that source, if the text is pushed; else NULL */
    struct joiner joiner;
    bool first_waits; /* worker 0 has claimed a chunk that is not a task yet */
    bool input_ended;
    atomic_bool stretch_ready, finished;

    struct parse_worker *workers[];
};

/* The two halves of a job, whose `self` is the parser. With an intake the claims also end when that
 * is drained, perhaps before a task that is still at work makes a stretch ready. */
enum claim tasks_claim(void *self, unsigned number, struct reparse_error *error);
bool tasks_work(void *self, struct task *task, struct reparse_error *error);

/* That of the calling thread, with its cache. NULL if memory ran out. */
struct parse_worker *first_worker(struct parser *parser, struct reparse_error *error);

/* For --stats and --progress. */
void count_chunk(const struct parser *parser, const struct chunk *chunk);

#endif
