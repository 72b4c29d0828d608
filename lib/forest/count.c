/* The paths to a stop are the sum of those to the stops that it follows. A count may have as many
 * digits as the text has characters, so past 2^63 only the leading ones are kept. */
#include "forest/count.h"

#include <inttypes.h>

#define EXACT_LIMIT (UINT64_C(1) << 63)
#define SCALE 1e100
enum { SCALE_DIGITS = 100 };

/* About leading * SCALE ^ scale. Unless it is 0, `leading` lies between 1 and SCALE. */
struct amount {
    uint64_t exact; /* stops at EXACT_LIMIT */
    double leading;
    uint64_t scale;
};

static struct amount sum(struct amount a, struct amount b) {
    struct amount total = a.scale >= b.scale ? a : b;
    const struct amount less = a.scale >= b.scale ? b : a;
    total.exact = less.exact < EXACT_LIMIT - total.exact ? a.exact + b.exact : EXACT_LIMIT;
    if (total.scale == less.scale)
        total.leading += less.leading;
    else if (total.scale == less.scale + 1)
        total.leading += less.leading / SCALE;
    if (total.leading >= SCALE) {
        total.leading /= SCALE;
        total.scale++;
    }
    return total;
}

bool tree_counter_add(struct tree_counter *counter, const struct column_graph *graph) {
    if ((!counter->paths.count && !vec_push(&counter->paths, (struct amount){1, 1, 0})) ||
        !vec_reserve(&counter->paths, graph->count))
        return false;
    struct amount *const paths = counter->paths.at;
    const uint32_t first_source = column_graph_source(graph, 0);
    memmove(paths + first_source, paths, graph->sources * sizeof *paths);
    for (uint32_t stop = 0; stop < first_source; stop++)
        paths[stop] = (struct amount){0};
    for (uint32_t stop = graph->count; stop-- > graph->targets;)
        for (uint32_t i = 0; i < graph->stops[stop].count; i++) {
            struct amount *const to = &paths[column_graph_follower(graph, stop, i)];
            *to = to->exact ? sum(*to, paths[stop]) : paths[stop];
        }
    return true;
}

void tree_counter_free(struct tree_counter *counter) {
    free(counter->paths.at);
}

void tree_counter_print(const struct tree_counter *counter, struct buffer *out) {
    struct amount trees = counter->paths.count ? counter->paths.at[0] : (struct amount){0};
    if (trees.exact < EXACT_LIMIT) {
        buffer_decimal(out, trees.exact);
        return;
    }
    /* By hand, because printf's decimal point follows the locale. */
    uint64_t exponent = trees.scale * SCALE_DIGITS;
    unsigned digits;
    for (; trees.leading >= 100; exponent++)
        trees.leading /= 10;
    for (; (digits = (unsigned)(trees.leading * 20000 + 1) / 2) >= 100000; exponent++)
        trees.leading /= 10;
    buffer_format(out, "%u.%04ue+%" PRIu64, digits / 10000, digits % 10000, exponent);
}
