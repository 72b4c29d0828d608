/* The paths to a symbol are the sum of those to the symbols that it follows. Where all paths meet,
 * the count so far is a factor of the whole.
 *
 * A count may have as many digits as the text has characters, so past 2^63 only the leading ones
 * are kept. Rounding then depends on the order of the work. So the factors are the same, and are
 * multiplied in the order of the text, whichever threads have counted them. */
#include "forest/count.h"

#include <inttypes.h>

#define EXACT_LIMIT (UINT64_C(1) << 63)
#define SCALE 1e100
enum { SCALE_DIGITS = 100 };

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

static struct amount product(struct amount a, struct amount b) {
    struct amount total = {0, a.leading * b.leading, a.scale + b.scale};
    if (__builtin_mul_overflow(a.exact, b.exact, &total.exact) || total.exact > EXACT_LIMIT)
        total.exact = EXACT_LIMIT;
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
    for (uint32_t symbol = 0; symbol < first_source; symbol++)
        paths[symbol] = (struct amount){0};
    for (uint32_t symbol = graph->count; symbol-- > graph->targets;)
        for (uint32_t i = 0; i < graph->symbols[symbol].count; i++) {
            struct amount *const to = &paths[column_graph_follower(graph, symbol, i)];
            *to = to->exact ? sum(*to, paths[symbol]) : paths[symbol];
        }
    return true;
}

/* A factor of 1 only tells that there is a tree at all. */
static bool add_factor(struct tree_counter *counter, struct amount factor) {
    return (factor.exact == 1 && counter->factors.count) || vec_push(&counter->factors, factor);
}

bool tree_counter_cut(struct tree_counter *counter) {
    counter->paths.count = 0;
    return add_factor(counter, counter->paths.at[0]);
}

bool tree_counter_times(struct tree_counter *counter, uint32_t factor) {
    return add_factor(counter, (struct amount){factor, factor, 0});
}

void tree_counter_collect(struct tree_counter *counter, struct tree_counter *from) {
    for (size_t i = 0; i < from->factors.count; i++)
        counter->total = counter->total.exact ? product(counter->total, from->factors.at[i])
                                              : from->factors.at[i];
    from->factors.count = 0;
}

void tree_counter_free(struct tree_counter *counter) {
    free(counter->paths.at);
    free(counter->factors.at);
}

void tree_counter_print(const struct tree_counter *counter, struct buffer *out) {
    struct amount trees = counter->total;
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
