/* Answers a request from the pieces of one forest. */
#ifndef ANSWER_ANSWER_H
#define ANSWER_ANSWER_H

#include "answer/output.h"
#include "parse/sink.h"
#include "print/request.h"

struct findings {
    uint64_t selected;
    uint64_t skipped, first_skipped; /* lines, under --lines: how many, and the first's number */
    struct print_notes notes;
    bool truncated;
};

void findings_add(struct findings *total, const struct findings *later);

struct answer;

/* The run options and the request's strings are borrowed. */
struct answer *answer_new(const struct automaton *automaton, const struct request *request,
                          const struct run_options *run, struct destination destination,
                          struct reparse_error *error);
void answer_free(struct answer *answer);

/* What an answer may change from one text to the next, in place of the request's own. */
struct answer_text {
    struct destination destination;
    const char *name;      /* for warnings; may be NULL */
    const char *file_name; /* goes with each record unless NULL */
    bool headless;
};

/* Makes the answer ready for another text, however the last one ended. It keeps its query, printer,
 * tables and buffers, and its sink stays valid. A greedy count or visit allocates nothing here.
 * After a failure the answer can only be restarted again or freed. */
bool answer_restart(struct answer *answer, const struct answer_text *text,
                    struct reparse_error *error);

/* If the request says `first_only`, the sink fails with REPARSE_STOPPED once that is certain. */
struct sink answer_sink(struct answer *answer);

struct findings answer_findings(const struct answer *answer);

#endif
