/* Divides one answer among several processes.
 *
 * A stretch is a run of the text at whose start the greedy path is known. One answer follows the
 * stretch: it prints the units that lie wholly inside, and exports the marks and text of a unit
 * that crosses either end. Another answer, which follows the entire text, skips the stretch and
 * imports those results in its place. */
#ifndef ANSWER_STRETCH_H
#define ANSWER_STRETCH_H

#include "answer/answer.h"

/* Whether the request can be answered by stretches at all. */
bool answer_has_stretches(const struct answer *answer);

/* Whether an exported unit must bring its text along. */
bool answer_needs_text(const struct answer *answer);

/* Where an answer stands at the end of a stretch. */
struct stretch_end {
    uint64_t offset, line;
    uint32_t terminal; /* of the greedy path */
    struct findings findings;
};

/* Takes a unit that crosses an end of the stretch. Its first `inherited` matches opened before the
 * stretch did. If the tree has an open match, the unit's text runs to the end of tree->text. */
struct unit_exporter {
    bool (*take)(void *self, struct tree *tree, uint64_t inherited, struct reparse_error *error);
    void *self;
};

/* Starts a stretch, before the sink gets its first piece. */
void answer_begin_stretch(struct answer *answer, uint64_t offset, uint64_t line, uint32_t terminal,
                          struct unit_exporter exporter);

/* Exports the unit that is still open, if any, and fills in all of `end` but its offset. */
bool answer_end_stretch(struct answer *answer, struct stretch_end *end,
                        struct reparse_error *error);

/* The line of an offset in the unit that is being exported, or 0 if lines are not numbered. Offsets
 * must not decrease. */
uint64_t answer_line_at(struct answer *answer, uint64_t offset);

/* Imports come from a file, so each is checked against the state that it continues. */
enum import { IMPORTED, IMPORT_MISPLACED, IMPORT_FAILED };

/* Precedes the imports from a stretch that starts at the offset. */
bool answer_begin_import(struct answer *answer, uint64_t offset, struct reparse_error *error);

enum import answer_import_output(struct answer *answer, struct slice bytes,
                                 struct reparse_error *error);

/* `continued` says that the import before this one was text too. */
enum import answer_import_text(struct answer *answer, uint64_t offset, uint64_t line,
                               struct slice bytes, bool continued);

/* The mark's node and copy must exist in the automaton. */
enum import answer_import_mark(struct answer *answer, uint64_t offset, const struct mark *mark,
                               struct reparse_error *error);
enum import answer_import_end(struct answer *answer, const struct stretch_end *end,
                              struct reparse_error *error);

#endif
