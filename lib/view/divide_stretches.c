/* Divides the forest walk of an entire text, which is one match.
 *
 * All trees go through a column of one terminal, so the stretches between such columns are
 * independent. A character that has just one segment also ends any ambiguity before it, and the
 * middle runs from the first such character to the last. The worker passes over these characters,
 * and answers for each other stretch by its number of trees, or else from its columns. */
#include "view/forest_walk.h"

static bool has_one_terminal(const struct piece *piece, size_t step) {
    return piece_column(piece, step).count == 1 && piece_boundary(piece, step) == step;
}

static bool has_one_segment(struct forest_walk *walk, const struct piece *piece, size_t step) {
    return has_one_terminal(piece, step) &&
           count_dfa_find_several(&walk->part.counts, piece, step, piece_next(piece, step)) > step;
}

static struct middle find_middle(struct forest_walk *walk, const struct piece *piece) {
    size_t first = walk_first_known(walk, piece), last = piece->steps - 1;
    while (first < last && !has_one_segment(walk, piece, first))
        first++;
    while (first < last && !has_one_segment(walk, piece, last))
        last--;
    return first < last
               ? (struct middle){.from = piece_next(piece, first), .to = piece_next(piece, last)}
               : (struct middle){0};
}

/* Takes the stretch that starts at `*step`, and moves that to the start of the next. */
static bool take_stretch(struct forest_walk *walk, const struct piece *piece, size_t *step,
                         size_t limit, struct reparse_error *error) {
    const size_t from = *step;
    size_t to = from + 1;
    while (!has_one_terminal(piece, to) && to < limit)
        to++;
    const uint32_t count = count_dfa_between(&walk->part.counts, piece, from, to);
    *step = count_dfa_find_several(&walk->part.counts, piece, to, limit);
    if (count > 1)
        return walk_take_count(walk, count) || fail_memory(error);
    return walk_skip_columns(walk, piece, from, error) &&
           walk_take_columns(walk, piece, *step > to ? piece_next(piece, to) : to, error);
}

static bool take_middle(struct view *view, const struct view_part *part,
                        struct reparse_error *error) {
    struct forest_walk *const walk = (struct forest_walk *)view;
    if (!walk_begin_part(walk, part, error))
        return false;
    const struct middle middle = *part->middle = find_middle(walk, part->piece);
    size_t step = middle_is_empty(&middle) ? middle.to
                                           : count_dfa_find_several(&walk->part.counts, part->piece,
                                                                    middle.from, middle.to);
    while (step < middle.to)
        if (!take_stretch(walk, part->piece, &step, middle.to, error))
            return false;
    strategy_took(&walk->part.strategy, PATH_COUNT_DFA, middle.to - middle.from);
    return !walk->part.counts.out_of_memory || fail_memory(error);
}

static bool skip_middle(struct view *view, struct view *own, const struct view_part *part,
                        struct reparse_error *error) {
    struct forest_walk *const walk = (struct forest_walk *)view;
    walk_collect(walk, (struct forest_walk *)own);
    walk->part.step = part->middle->from;
    return walk_skip_columns(walk, part->piece, part->middle->to, error);
}

const struct view_division divided_by_stretches = {take_middle, NULL, skip_middle};
