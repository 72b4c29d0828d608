/* Divides a forest walk by the picked matches. Each is confined to its own span, so it needs no
 * column outside it, and nothing from the matches before.
 *
 * The pick has given the worker the bounds of the matches in the middle of its piece. It answers
 * for those that lie wholly there: by their number of trees if that is small and enough for the
 * view, and else from their columns. The ordered view gets the matches that cross an end of the
 * middle. The worker also leaves it those that must be shown before the piece's first line end,
 * since it does not know how long that line is. Neither view looks at the columns between matches.
 */
#include "view/forest_walk.h"

/* Comes to a step, with the columns that a waiting match needs. */
static bool advance(struct forest_walk *walk, const struct piece *piece, size_t step,
                    struct reparse_error *error) {
    return (walk->start == NOT_YET ? walk_skip_columns : walk_take_columns)(walk, piece, step,
                                                                            error);
}

/* A match that has closed still needs the column of the next character. */
static bool offer_closed(struct forest_walk *walk, const struct view_part *part, size_t step,
                         struct reparse_error *error) {
    return walk->end == NOT_YET || step == part->middle->to ||
           (walk_take_columns(walk, part->piece, piece_next(part->piece, step), error) &&
            walk_offer_match(walk, error));
}

static bool take_bounds(struct forest_walk *walk, const struct view_part *part,
                        const struct match_bound *bounds, size_t from, size_t to,
                        struct reparse_error *error) {
    for (size_t i = from; i < to; i++) {
        if (!advance(walk, part->piece, bounds[i].step, error))
            return false;
        *(bounds[i].closes ? &walk->end : &walk->start) = piece_offset(part->piece, bounds[i].step);
        if (!offer_closed(walk, part, bounds[i].step, error))
            return false;
    }
    return true;
}

static bool list_bounds(struct walk_part *own, const struct view_part *part) {
    match_bound_vec *const bounds = &own->bounds;
    for (size_t entry = 0, count; entry < part->marks.count; entry++) {
        const struct mark *const marks = mark_list_marks(&part->marks, entry, &count);
        for (size_t i = 0; i < count; i++)
            if (!marks[i].node &&
                !vec_push(bounds, (struct match_bound){mark_list_step(&part->marks, entry),
                                                       marks[i].closes}))
                return false;
    }
    own->unfinished = bounds->count;
    while (own->unfinished && (!bounds->at[own->unfinished - 1].closes ||
                               bounds->at[own->unfinished - 1].step == part->middle->to))
        own->unfinished--;
    return true;
}

/* `known` is the first step whose place in its line the worker knows. */
static bool take_match(struct forest_walk *walk, const struct view_part *part,
                       const struct match_bound bounds[2], size_t known,
                       struct reparse_error *error) {
    struct walk_part *const own = &walk->part;
    const uint32_t count = walk_counts(walk) ? count_dfa_match(&own->counts, part->piece,
                                                               bounds[0].step, bounds[1].step)
                                             : COUNT_UNKNOWN;
    walk->matched = true;
    if (count != COUNT_UNKNOWN) {
        strategy_took(&own->strategy, PATH_COUNT_DFA, bounds[1].step - bounds[0].step);
        return walk_take_count(walk, count) || fail_memory(error);
    }
    if (bounds[0].step >= known)
        return take_bounds(walk, part, bounds, 0, 2, error);
    return (vec_push(&own->left, bounds[0]) && vec_push(&own->left, bounds[1])) ||
           fail_memory(error);
}

static bool take_middle(struct view *view, const struct view_part *part,
                        struct reparse_error *error) {
    struct forest_walk *const walk = (struct forest_walk *)view;
    struct walk_part *const own = &walk->part;
    const size_t known = walk_first_known(walk, part->piece);
    if (!walk_begin_part(walk, part, error) || !(list_bounds(own, part) || fail_memory(error)))
        return false;
    size_t next = own->unfinished && own->bounds.at[0].closes;
    if (next && !vec_push(&own->left, own->bounds.at[0]))
        return fail_memory(error);
    for (; next + 1 < own->unfinished; next += 2)
        if (!take_match(walk, part, own->bounds.at + next, known, error))
            return false;
    return !own->counts.out_of_memory || fail_memory(error);
}

static bool end_head(struct view *view, const struct view *own, const struct view_part *part,
                     struct reparse_error *error) {
    struct forest_walk *const walk = (struct forest_walk *)view;
    const match_bound_vec *const left = &((const struct forest_walk *)own)->part.left;
    walk->part.step = part->middle->from;
    return picker_settle_head(walk->picker, part->piece, part->middle, error) &&
           offer_closed(walk, part, part->middle->from, error) &&
           take_bounds(walk, part, left->at, 0, left->count, error);
}

static bool skip_middle(struct view *view, struct view *own, const struct view_part *part,
                        struct reparse_error *error) {
    struct forest_walk *const walk = (struct forest_walk *)view;
    const struct walk_part *const theirs = &((struct forest_walk *)own)->part;
    walk_collect(walk, walk);
    walk_collect(walk, (struct forest_walk *)own);
    return take_bounds(walk, part, theirs->bounds.at, theirs->unfinished, theirs->bounds.count,
                       error) &&
           advance(walk, part->piece, part->middle->to, error) &&
           picker_skip_middle(walk->picker, part->piece, part->middle, error);
}

const struct view_division divided_by_matches = {take_middle, end_head, skip_middle};
