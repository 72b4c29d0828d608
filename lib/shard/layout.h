/* How a shard divides into fringes and a core, and what identifies it. */
#ifndef SHARD_LAYOUT_H
#define SHARD_LAYOUT_H

#include "shard/shard.h"
#include "text/place.h"
#include "text/source.h"

enum { FRINGE_LIMIT = 24 };

struct layout {
    uint8_t head[FRINGE_LIMIT], tail[FRINGE_LIMIT];
    size_t head_length, tail_length;
    uint64_t core_length;
};

/* Also gives the origin of the core, whose offset is left 0. */
bool layout_shard(const struct automaton *automaton, const struct shard *shard,
                  struct layout *layout, struct origin *core, struct reparse_error *error);

void put_layout(struct buffer *out, const struct layout *layout);
void get_layout(struct wire *wire, struct layout *layout);
bool layout_equal(const struct layout *a, const struct layout *b);

/* Checks off a file, of `count`, that claims to be shard `index` of `claimed`. `seats` starts as
 * zeros and ends with each shard's file, from 1. The first file sets `*of`. */
bool seat_shard(size_t *seats, size_t count, size_t file, uint32_t index, uint32_t *of,
                uint32_t claimed, struct reparse_error *error);
bool check_seats(const size_t *seats, size_t count, uint32_t of, struct reparse_error *error);

#endif
