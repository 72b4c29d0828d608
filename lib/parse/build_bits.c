/* Builds a piece on words of bits. Its columns get their ids a part at a time, as many as fit. */
#include "parse/build.h"

/* Gives the sink the columns from `from` on that fit the DFA, and moves `from` past them. */
static bool deliver_named(struct cache *cache, struct task *task, const struct sink *sink,
                          const struct piece *piece, size_t *from, struct reparse_error *error) {
    const size_t named = bit_steps_name(cache->bits, *from, piece->length, cache->reached);
    const bool more = task->more, whole = named > piece->length;
    const size_t to = whole ? piece->length
                            : character_start(cache->classifier.spelling, piece->text,
                                              piece->length, MAX(named, *from + 1) - 1);
    if (to > *from) {
        const struct piece part = piece_part(piece, *from, to);
        task->more = more || !whole;
        if (!sink->take(sink->self, task, &part, error))
            return false;
        task->more = more;
        task_phase(task, PHASE_BUILD);
    }
    *from = to;
    return whole || set_dfa_flush(&cache->dfa, error);
}

enum build_outcome build_by_bits(struct cache *cache, struct task *task, const struct sink *sink,
                                 struct piece piece, struct reparse_error *error) {
    bit_steps_forward(cache->bits, piece.text, piece.length, &piece.in);
    if (!set_within(piece.out, bit_steps_set(cache->bits, piece.length)) ||
        !(piece.narrowed ? set_within : set_equal)(
            bit_steps_backward(cache->bits, 0, piece.length, piece.out, true), piece.in)) {
        fail_misfit(error);
        return BUILD_FAILED;
    }
    piece.columns = cache->reached;
    size_t parts = 0;
    for (size_t from = 0; from < piece.length; parts++)
        if (!deliver_named(cache, task, sink, &piece, &from, error))
            return BUILD_FAILED;
    /* The parts of a piece are built one after another, so later pieces had better be that small.
     */
    cache->slice = parts > 2 ? piece.length / parts + 1 : MAX(cache->slice, 2 * piece.length);
    return BUILT;
}
