/* The greedy way to decide a search. Occurrences that overlap keep the forest open: after a match
 * of (?s)BEGIN.*?END, another tree goes on to a later END. A sink that wants only the greedy tree
 * need not wait for those. This way is serial, so it is taken only where waiting would be felt. */
#include "parse/ways.h"

/* Without a pause it is tried once on so many bytes, lest the rest of a pipe go to disk. */
#ifndef LONG_WAIT /* a test build lowers it */
#define LONG_WAIT (1 << 20)
#endif

bool greedy_way_is_due(const struct joiner *joiner) {
    const struct backlog *const backlog = &joiner->backlog;
    const uint64_t start = backlog_first_offset(backlog);
    const uint64_t followed = MAX(start, joiner->leader.offset);
    const uint64_t unseen = backlog->offset + joiner->tail_length - followed;
    return !joiner->over && backlog->taken == backlog->resolved &&
           (joiner->paused ? unseen > 0 : unseen > LONG_WAIT && followed - start < LONG_WAIT);
}

static bool follow_backlog(struct joiner *joiner, struct cache *cache, uint8_t *buffer,
                           struct certainty *last, struct reparse_error *error) {
    struct leader *const leader = &joiner->leader;
    const size_t room = joiner_room(joiner);
    while (leader->offset < joiner->backlog.offset) {
        const uint64_t left = joiner->backlog.offset - leader->offset;
        const size_t count = (size_t)MIN(left, room);
        if (!joiner_recall(joiner, leader->offset, buffer, count, error))
            return false;
        if (!leader_follow(leader, cache, buffer,
                           count == left ? count : characters_whole(cache->spelling, buffer, count),
                           last))
            return fail_memory(error);
    }
    return true;
}

bool join_greedily(struct joiner *joiner, struct parcel *parcel, uint8_t *buffer, uint32_t terminal,
                   struct reparse_error *error) {
    struct leader *const leader = &joiner->leader;
    const struct backlog *const backlog = &joiner->backlog;
    const struct certainty start = {backlog_first_offset(backlog), terminal,
                                    backlog_first_edge(backlog).context};
    struct certainty last = start;
    if (leader->offset <= start.offset && !leader_start(leader, &parcel->cache->stepper, start))
        return fail_memory(error);
    if (!follow_backlog(joiner, parcel->cache, buffer, &last, error))
        return false;
    const size_t seen = (size_t)(leader->offset - backlog->offset);
    struct rest rest = {memcpy(buffer, joiner->tail, joiner->tail_length), joiner->tail_length,
                        false};
    if (!leader_follow(leader, parcel->cache, rest.text + seen, rest.length - seen, &last))
        return fail_memory(error);
    if (last.offset == start.offset || last.offset < backlog->offset)
        return true; /* the backlog's relations cannot be cut */
    if (!close_backlog(joiner, parcel, &rest, (size_t)(last.offset - backlog->offset),
                       (struct set){&last.terminal, 1, last.context}, error))
        return false;
    memcpy(joiner->tail, rest.text, joiner->tail_length = rest.length);
    joiner->general = false;
    return true;
}
