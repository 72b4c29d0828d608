#include "repair/carry.h"

static struct border no_border(const struct borders *borders) {
    const struct marked_piece *const piece = borders->piece;
    return (struct border){.spot = {piece->marks.count, 0}, .step = piece->piece->length};
}

static struct border border_at(const struct borders *borders, struct spot spot, struct mark mark) {
    const struct marked_piece *const piece = borders->piece;
    return (struct border){true, mark.closes == borders->searching, spot,
                           MIN(mark_list_step(&piece->marks, spot.entry), piece->piece->length)};
}

/* Most entries are one mark of another node, which is quick to see. */
static inline bool may_have_border(const struct mark_list *list, size_t entry, uint32_t node) {
    const uint32_t lone = entry ? mark_list_lone(list, entry) : NONE;
    return lone == NONE || lone / 2 == node;
}

struct border border_from(const struct borders *borders, struct spot from) {
    const struct mark_list list = borders->piece->marks;
    for (size_t count; from.entry < list.count; from.entry++, from.mark = 0) {
        if (!may_have_border(&list, from.entry, borders->node))
            continue;
        const struct mark *const marks = mark_list_marks(&list, from.entry, &count);
        for (; from.mark < count; from.mark++)
            if (marks[from.mark].node == borders->node)
                return border_at(borders, from, marks[from.mark]);
    }
    return no_border(borders);
}

struct border border_last(const struct borders *borders) {
    const struct mark_list list = borders->piece->marks;
    for (size_t entry = list.count, count; entry-- > 0;) {
        if (!may_have_border(&list, entry, borders->node))
            continue;
        const struct mark *const marks = mark_list_marks(&list, entry, &count);
        while (count-- > 0)
            if (marks[count].node == borders->node)
                return border_at(borders, (struct spot){entry, count}, marks[count]);
    }
    return no_border(borders);
}
