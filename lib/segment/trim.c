/* Puts a graph of symbols in order. Unrolling leaves dead ends where a loop is entered once more
 * but a spent symbol bars the way out; they go, and the rest are numbered along the paths. */
#include "segment/segments.h"

/* Lists the terminals, then the other symbols so that each precedes its followers. */
static void sort_symbols(const struct segments *graph, uint32_t terminals, uint32_t *order,
                         uint32_t *waiting) {
    for (size_t i = 0; i < graph->followers.count; i++)
        waiting[graph->followers.at[i]]++;
    uint32_t count = 0;
    for (; count < terminals; count++)
        order[count] = count;
    for (uint32_t done = 0; done < count; done++) {
        const struct symbol symbol = graph->symbols.at[order[done]];
        for (uint32_t i = 0; i < symbol.count; i++) {
            const uint32_t follower = graph->followers.at[symbol.first + i];
            if (!--waiting[follower] && follower >= terminals)
                order[count++] = follower;
        }
    }
}

/* Gives each symbol its new number, or NONE if no terminal comes after it. Returns how many stay.
 */
static uint32_t number_symbols(const struct segments *graph, uint32_t terminals,
                               const uint32_t *order, uint32_t *numbers) {
    for (size_t place = graph->symbols.count; place-- > terminals;) {
        const struct symbol symbol = graph->symbols.at[order[place]];
        bool live = false;
        for (uint32_t i = 0; i < symbol.count && !live; i++)
            live = numbers[graph->followers.at[symbol.first + i]] != NONE;
        numbers[order[place]] = live ? 0 : NONE;
    }
    uint32_t count = 0;
    for (size_t place = 0; place < graph->symbols.count; place++)
        if (numbers[order[place]] != NONE)
            numbers[order[place]] = count++;
    return count;
}

/* Followers shrink in place, since they lie in the order of the old numbers. */
static void renumber(struct segments *graph, const uint32_t *numbers, struct symbol *symbols) {
    uint32_t end = 0;
    for (size_t old = 0; old < graph->symbols.count; old++) {
        const struct symbol symbol = graph->symbols.at[old];
        const uint32_t first = end;
        for (uint32_t i = 0; i < symbol.count; i++) {
            const uint32_t follower = numbers[graph->followers.at[symbol.first + i]];
            if (follower != NONE)
                graph->followers.at[end++] = follower;
        }
        if (numbers[old] != NONE)
            symbols[numbers[old]] = (struct symbol){symbol.vertex, first, end - first};
    }
    graph->followers.count = end;
}

bool segments_trim(struct segments *graph, uint32_t terminals) {
    const size_t size = graph->symbols.count;
    uint32_t *const order = calloc(size, sizeof *order);
    uint32_t *const numbers = calloc(size, sizeof *numbers);
    struct symbol *symbols = calloc(size, sizeof *symbols);
    const bool ok = order && numbers && symbols;
    if (ok) {
        sort_symbols(graph, terminals, order, numbers); /* which leaves `numbers` all zeros */
        const uint32_t count = number_symbols(graph, terminals, order, numbers);
        renumber(graph, numbers, symbols);
        struct symbol *const old = graph->symbols.at;
        graph->symbols.at = symbols;
        graph->symbols.count = graph->symbols.room = count;
        symbols = old;
    }
    free(order);
    free(numbers);
    free(symbols);
    return ok;
}
