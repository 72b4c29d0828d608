/* The matches that some reading has selected, with their output, until no earlier one can turn up.
 * Each is listed once, and they come out by start, then longer first, then by node. */
#ifndef VIEW_OUTPUT_QUEUE_H
#define VIEW_OUTPUT_QUEUE_H

#include "base/buffer.h"
#include "base/sliding_spool.h"
#include "forest/tree.h"

/* All zeros is empty. */
struct output_queue {
    struct sliding_spool heads;   /* of a sorted list of entries, for each offset */
    struct sliding_spool entries; /* each with its output after it */
    uint64_t offset;              /* all that starts earlier has come out */
    uint64_t latest;              /* the position of the entry that was added last */
    uint64_t latest_start;        /* its start plus 1, or 0 if there is none */
};

void output_queue_free(struct output_queue *list);

/* Lists the match, unless it is there already. It must not start before the latest flush's offset.
 */
bool output_queue_add(struct output_queue *list, const struct match *match, bool *added,
                      struct reparse_error *error);

/* Appends to the output of the match that was added last. */
void output_queue_write(struct output_queue *list, const uint8_t *bytes, size_t count);

/* Prints and counts the matches that start before the offset. */
bool output_queue_flush(struct output_queue *list, uint64_t offset, struct buffer *out,
                        uint64_t *count, struct reparse_error *error);

#endif
