/* What repair says: each edit under --why, and that there is no repair. */
#ifndef REPAIR_REMARKS_H
#define REPAIR_REMARKS_H

#include "repair/state.h"

struct edit {
    uint64_t at;
    size_t length;          /* of the character that it takes out, or 0 */
    uint32_t written;       /* the one that it puts in, or NONE */
    unsigned number, total; /* among the edits of its match, from 1 */
};

/* Without --why the next three do nothing. With it, a place follows the original text, so a task
 * enters STAGE_WRITE before it repairs anything, and tells where its text begins. */
bool remarks_begin(struct repairer *worker, uint64_t offset, uint64_t line);

/* Moves the place on to an offset, through text that the gap has. */
bool remarks_pass(struct repairer *worker, const struct gap *gap, uint64_t offset);

bool remark_on_edit(struct repairer *worker, const struct gap *gap, struct edit edit);

/* These two end with a rejection, and are false. The first is for --strict, and hands on the
 * assembly before that. The second adds to the exact parse's rejection, which `error` holds. */
bool reject_record(struct repairer *worker, const struct gap *gap);
bool explain_no_repair(const struct repair *repair, struct reparse_error *error);

#endif
