/* regrep's answer from one text after another. */
#ifndef CMD_TEXTS_SEARCH_H
#define CMD_TEXTS_SEARCH_H

#include "../common/flow.h"
#include "walk.h"

#define SEVERAL_TEXTS "to read several texts, use -f PATTERN-FILE"

/* What has come of some texts. */
struct outcome {
    bool found, failed, rejected;
    bool headed;        /* CSV's header has been printed */
    bool over;          /* no later text is to be read */
    char coloured[256]; /* the name of the first text with colour codes and no match, or "" */
};

void outcome_add(struct outcome *total, const struct outcome *later);

/* Gives the hint that has to wait for all texts, and returns the exit status. */
enum status outcome_conclude(const struct outcome *outcome, const struct options *options);

/* One thread uses it at a time. It keeps its tables and buffers between texts, and must not move.
 */
struct search {
    struct flow flow;
    struct request request;
    struct destination output;
    struct outcome outcome;
    bool written;
};

void search_init(struct search *search, const struct options *options,
                 const struct run_options *run, const struct automaton *automaton,
                 struct destination output);
void search_free(struct search *search);

/* Opens the text, answers from it, and reports what there is to report. */
void search_text(struct search *search, const struct walked *walked);

/* The same for a small regular file, which is not compressed. For anything else it is false, and
 * has done nothing that could be noticed. */
bool search_small_file(struct search *search, const struct walked *walked);

#endif
