/* Answers a request from the pieces of one forest. */
#ifndef ANSWER_ANSWER_H
#define ANSWER_ANSWER_H

#include "answer/output.h"
#include "piece/sink.h"
#include "print/request.h"
#include "repair/distances.h"
#include "text/source.h"

struct findings {
    uint64_t selected;
    uint64_t skipped, first_skipped; /* lines or records: how many, and the first's line */
    struct repair_counts repaired;
    enum framing framing; /* which tells what those are counts of */
    struct print_notes notes;
    bool truncated;

    /* What the observer was told at pauses: the first count that was not 0, and the notes. */
    uint64_t told_skipped, told_repaired;
    struct print_notes told_notes;
};

static inline struct findings no_findings(void) {
    return (struct findings){.notes = no_print_notes(), .told_notes = no_print_notes()};
}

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

/* Tells what the text was like before it was parsed, so that --replace can write it back in that
 * form. It is borrowed until the next restart, and read at the first piece and at the last. */
void answer_set_form(struct answer *answer, const struct text_form *form);

/* Makes the answer ready for the next section of a text whose form says that it resumes. Lines,
 * counts and findings go on from where they were. */
bool answer_resume(struct answer *answer, struct reparse_error *error);

/* If the request says `first_only` or is capped, the sink fails with REPARSE_STOPPED once it has
 * enough. */
struct sink answer_sink(struct answer *answer);

/* Under --whole and --repair, a text must be read by this, and not parsed into the sink. */
bool answer_reads_source(const struct answer *answer);
bool answer_read_source(struct answer *answer, struct source *source, struct reparse_error *error);

/* The fast paths that the answer itself has chosen. */
path_set answer_paths(const struct answer *answer);

struct findings answer_findings(const struct answer *answer);

#endif
