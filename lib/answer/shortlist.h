/* The matches that some reading has selected, with their output, until no earlier one can turn up.
 * Each is listed once, and they come out by start, then longer first, then by node. */
#ifndef ANSWER_SHORTLIST_H
#define ANSWER_SHORTLIST_H

#include "base/buffer.h"
#include "forest/ledger.h"
#include "forest/tree.h"

/* All zeros is empty. */
struct shortlist {
    struct ledger heads;   /* of a sorted list of entries, for each offset */
    struct ledger entries; /* each with its output after it */
    uint64_t offset;       /* all that starts earlier has come out */
    uint64_t latest;       /* the position of the entry that was added last */
    uint64_t latest_start; /* its start plus 1, or 0 if there is none */
};

void shortlist_free(struct shortlist *list);

/* Lists the match, unless it is there already. It must not start before the latest flush's offset.
 */
bool shortlist_add(struct shortlist *list, const struct match *match, bool *added,
                   struct reparse_error *error);

/* Appends to the output of the match that was added last. */
void shortlist_write(struct shortlist *list, const uint8_t *bytes, size_t count);

/* Prints and counts the matches that start before the offset. */
bool shortlist_flush(struct shortlist *list, uint64_t offset, struct buffer *out, uint64_t *count,
                     struct reparse_error *error);

#endif
