/* The lines or records that the framing skips: counting them, and --why. */
#ifndef ANSWER_SKIPPED_H
#define ANSWER_SKIPPED_H

#include "answer/piece_answer.h"

/* Counts those that start in the piece before an offset. */
void count_skipped(struct piece_answer *part, uint64_t before);

struct skip_explainer *skip_explainer_new(const struct answer *answer, struct reparse_error *error);
void skip_explainer_free(struct skip_explainer *explainer);
void skip_explainer_restart(struct skip_explainer *explainer);

/* In STAGE_WRITE: remarks on those that end in the piece and start before the offset. */
bool explain_skipped(struct piece_answer *part, uint64_t before);

#endif
