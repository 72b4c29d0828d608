#include "shard/summaries.h"

#include <inttypes.h>

#include "format/automaton_file.h"
#include "shard/sorting.h"

static bool read_summary(struct summaries *summaries, int fd, struct summary *summary,
                         struct reparse_error *error) {
    struct stream stream;
    struct frame frame = {0};
    struct wire wire;
    struct automaton *const own = stream_start(&stream, fd, "S", summaries->run->kernels, error);
    const bool read = own && check_same_automaton(own, summaries->automaton, error) &&
                      stream_expect(&stream, FRAME_SUMMARY, &frame, &wire, error) &&
                      get_summary(&wire, own, summary, error) && stream_close(&stream, error);
    summaries->sum += frame.sum;
    automaton_free(own);
    free(frame.payload.at);
    return read;
}

/* A shard goes on where the one before it stopped, unless that one finished its file. */
static bool check_ranges(const struct summaries *summaries, size_t *culprit,
                         struct reparse_error *error) {
    uint64_t next = 0, left = 0;
    for (size_t shard = 0; shard < summaries->count; shard++) {
        const struct layout *const layout = &summaries_summary(summaries, shard)->layout;
        const bool empty_at_end = layout->before == next && !layout->after && !layout->head_length;
        const uint64_t due = left || empty_at_end ? next : 0;
        *culprit = summaries->files_by_shard[shard] - 1;
        if (layout->before != due)
            return fail(error, REPARSE_BAD_INPUT,
                        "shard %zu starts at byte %" PRIu64 ", but should start at %" PRIu64,
                        shard + 1, layout->before, due);
        next = due + layout->head_length + layout->core_length + layout->tail_length;
        left = layout->after;
    }
    if (left)
        return fail(error, REPARSE_BAD_INPUT,
                    "the last shard ends at byte %" PRIu64 ", but its file goes on to %" PRIu64,
                    next, next + left);
    *culprit = summaries->count;
    return true;
}

static bool are_twins(const struct summary *a, const struct summary *b) {
    return a->layout.stamp == b->layout.stamp && a->layout.before == b->layout.before &&
           a->core_sum == b->core_sum && layout_equal(&a->layout, &b->layout);
}

/* As the ranges meet, a file that comes twice starts twice. */
static bool check_repeats(const struct summaries *summaries, size_t *culprit,
                          struct reparse_error *error) {
    for (size_t shard = 1; shard < summaries->count; shard++) {
        const struct summary *const summary = summaries_summary(summaries, shard);
        const bool starts = !summary->layout.before && summary->layout.head_length;
        for (size_t other = 0; starts && other < shard; other++)
            if (are_twins(summary, summaries_summary(summaries, other))) {
                *culprit = summaries->files_by_shard[shard] - 1;
                return fail(error, REPARSE_BAD_INPUT,
                            "shards %zu and %zu are the same bytes of the same file; give each its "
                            "own file or its own --range",
                            other + 1, shard + 1);
            }
    }
    return true;
}

bool summaries_read(struct summaries *summaries, const int *fds, size_t *culprit,
                    struct reparse_error *error) {
    uint32_t of = 0;
    *culprit = summaries->count;
    if (!(summaries->summaries = calloc(summaries->count, sizeof(struct summary))) ||
        !(summaries->files_by_shard = calloc(summaries->count, sizeof(size_t))))
        return fail_memory(error);
    for (*culprit = 0; *culprit < summaries->count; ++*culprit) {
        struct summary *const summary = &summaries->summaries[*culprit];
        if (!read_summary(summaries, fds[*culprit], summary, error) ||
            !sort_shard(summaries->files_by_shard, summaries->count, *culprit, summary->index, &of,
                        summary->count, error))
            return false;
    }
    return check_sorted(summaries->files_by_shard, summaries->count, of, error) &&
           check_ranges(summaries, culprit, error) && check_repeats(summaries, culprit, error);
}

void summaries_free(struct summaries *summaries) {
    for (size_t i = 0; summaries->summaries && i < summaries->count; i++)
        free(summaries->summaries[i].pairs.at);
    free(summaries->summaries);
    free(summaries->files_by_shard);
}
