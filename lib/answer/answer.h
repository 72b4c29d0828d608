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

/* The request and the run options are borrowed. */
struct answer *answer_new(const struct automaton *automaton, const struct request *request,
                          const struct run_options *run, struct destination destination,
                          struct reparse_error *error);
void answer_free(struct answer *answer);

/* If the request says `first_only`, the sink fails with REPARSE_STOPPED once that is certain. */
struct sink answer_sink(struct answer *answer);

struct findings answer_findings(const struct answer *answer);

#endif
