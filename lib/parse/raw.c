#include "parse/raw.h"

#include "parse/occurrences.h"
#include "parse/skim.h"

enum {
    DENSE_PIECES = 4,   /* in a row, with too much in occurrences, before that way is given up */
    RETRY_PIECES = 256, /* before it is tried again; twice as many each time */
    BUSY_RATIO = 16,    /* a search with more than one loud step in so many tries it */
    SPARSENESS = 7,     /* with more than one step in so many in occurrences, lanes are faster */
    FEW_STEPS = 16
};

static enum outcome offer(struct task *task, const struct sink *sink, const struct piece *piece,
                          struct reparse_error *error) {
    if (!sink->take(sink->self, task, piece, error))
        return FAILED;
    return piece->raw->declined ? NOT_TAKEN : TAKEN;
}

static enum outcome retune(struct cache *cache, enum listening listening, uint64_t patience) {
    cache->tuning.listening = listening;
    cache->tuning.patience = patience;
    return RETUNED;
}

static enum outcome offer_sounds(struct cache *cache, struct task *task, const struct sink *sink,
                                 const struct piece *piece, struct reparse_error *error) {
    piece->raw->count = skim_find_loud(cache, piece->columns, piece->steps, SIZE_MAX);
    piece->raw->sounds = &cache->sounds;
    const enum outcome outcome = offer(task, sink, piece, error);
    return outcome == NOT_TAKEN ? retune(cache, LISTEN_QUIET, 0) : outcome;
}

static enum outcome offer_loud(struct cache *cache, struct task *task, const struct sink *sink,
                               const struct piece *piece, struct reparse_error *error) {
    struct tuning *const tuning = &cache->tuning;
    const size_t limit = loud_limit(piece);
    tuning->patience -= tuning->patience > 0;
    const size_t count = piece->raw->count =
        skim_find_loud(cache, piece->columns, piece->steps, limit);
    if (cache->automaton->settings.framing == FRAMING_SEARCH && !tuning->patience &&
        count > piece->steps / BUSY_RATIO) {
        /* A step in an occurrence costs about two loud ones. */
        tuning->sparseness = count > limit ? SPARSENESS : MAX(2 * piece->steps / count, SPARSENESS);
        tuning->can_return = count <= limit;
        return retune(cache, LISTEN_ENDINGS, DENSE_PIECES);
    }
    if (count <= limit)
        return offer(task, sink, piece, error);
    tuning->too_loud = LOUD_PIECES;
    return NOT_TAKEN;
}

/* A change of way costs all that the cache holds, so it is made only for a likely gain. */
static enum outcome back_off(struct cache *cache) {
    struct tuning *const tuning = &cache->tuning;
    if (!tuning->can_return)
        tuning->too_loud = LOUD_PIECES;
    if (!tuning->can_return || --tuning->patience)
        return NOT_TAKEN;
    tuning->retry = MAX(2 * tuning->retry, RETRY_PIECES);
    return retune(cache, LISTEN_QUIET, tuning->retry);
}

static enum outcome offer_occurrences(struct cache *cache, struct task *task,
                                      const struct sink *sink, const struct piece *piece,
                                      uint16_t *reached, struct reparse_error *error) {
    struct tuning *const tuning = &cache->tuning;
    struct raw *const raw = piece->raw;
    const size_t limit = piece->steps / tuning->sparseness + FEW_STEPS;
    raw->count = skim_find_loud(cache, reached, piece->steps, limit);
    if (raw->count <= limit && !clean_occurrences(cache, reached, piece, limit))
        return CACHE_FULL;
    if (raw->count > limit)
        return back_off(cache);
    tuning->patience = DENSE_PIECES;
    return offer(task, sink, piece, error);
}

enum outcome offer_raw(struct cache *cache, struct task *task, const struct sink *sink,
                       struct piece piece, uint16_t *reached, struct reparse_error *error) {
    struct raw raw = {cache->indexes, .count = 0};
    piece.raw = &raw;
    piece.columns = reached;
    if (cache->tuning.too_loud && cache->tuning.too_loud--)
        return NOT_TAKEN;
    if (cache->tuning.listening == LISTEN_UNIFORM)
        return offer_sounds(cache, task, sink, &piece, error);
    if (cache->tuning.listening == LISTEN_QUIET)
        return offer_loud(cache, task, sink, &piece, error);
    return offer_occurrences(cache, task, sink, &piece, reached, error);
}
