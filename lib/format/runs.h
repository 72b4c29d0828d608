/* The full form of a piece's columns: the sets that occur, a bit for each byte that says whether
 * the column changes there, and the set at each change. */
#ifndef FORMAT_RUNS_H
#define FORMAT_RUNS_H

#include "format/wire.h"
#include "parse/cache.h"
#include "piece/piece.h"

/* One thread's scratch space for either direction. All zeros is ready. */
struct runs_coder {
    VEC(uint16_t) values, ids;
    VEC(uint8_t) changes, indexes;
    uint16_t *numbers; /* by id: its number in the frame plus 1; all zeros between frames */
    struct edge set;
};

void runs_coder_free(struct runs_coder *coder);

void put_runs(struct buffer *out, struct runs_coder *coder, const struct kernels *kernels,
              const struct piece *piece);

/* Sets the piece's columns, unless the wire goes bad or the cache is full. The cache must be sized
 * for the piece. */
void get_runs(struct wire *wire, struct runs_coder *coder, struct cache *cache,
              struct piece *piece);

#endif
