/* A partial answer is a shard's forest in which a stretch has given way to what it yields:
 *   FRAME_OUTPUT           the answer from the units that lie wholly in the stretch;
 *   FRAME_TEXT and _MARKS  what it holds of a unit that crosses either end;
 *   FRAME_RESUME           where the greedy path and the counts stand after it.
 * The stretch starts at the first column with one terminal, where the greedy path is known.
 * Questions that the greedy path cannot answer by units leave the whole forest in place. */
#ifndef SHARD_PART_H
#define SHARD_PART_H

#include "shard/shard.h"

/* FRAME_REQUEST: bytes that are equal only for requests whose parts fit together. */
void put_request(struct buffer *out, const struct request *request);

#endif
