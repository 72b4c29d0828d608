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

    /* Only a summary carries these. */
    uint64_t before, after; /* bytes of the file around the shard */
    uint32_t stamp;         /* tells files with the same bytes apart */
};

/* Also gives the origin of the core, whose offset is left 0. */
bool layout_shard(const struct automaton *automaton, const struct shard *shard,
                  struct layout *layout, struct origin *core, struct reparse_error *error);

void put_layout(struct buffer *out, const struct layout *layout);
void get_layout(struct wire *wire, struct layout *layout);
bool layout_equal(const struct layout *a, const struct layout *b);

#endif
