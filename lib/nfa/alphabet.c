/* Cuts the codes into intervals at every end of a range, then splits one class that holds them all
 * by each set in turn. The assertions' sets go first, which yields the contexts on the way. */
#include "nfa/alphabet.h"

/* Intervals moved between classes. Only thousands of wide, overlapping sets come near it. */
enum { WORK_LIMIT = 200 << 20 };

struct partition {
    struct alphabet *alphabet;
    struct part {
        uint32_t size, round, successor;
    } * parts;
    u32_vec unused;
    uint32_t round;
    size_t work;
};

static uint32_t interval_of(const struct alphabet *alphabet, uint32_t code) {
    uint32_t low = 0, high = (uint32_t)alphabet->starts.count;
    while (high - low > 1) {
        const uint32_t middle = low + (high - low) / 2;
        if (alphabet->starts.at[middle] <= code)
            low = middle;
        else
            high = middle;
    }
    return low;
}

uint32_t alphabet_class(const struct alphabet *alphabet, uint32_t code) {
    return alphabet->classes[interval_of(alphabet, code)];
}

bool alphabet_is_alike_from(const struct alphabet *alphabet, uint32_t code) {
    const uint32_t first = interval_of(alphabet, code);
    for (size_t i = first; i < alphabet->starts.count; i++)
        if (alphabet->classes[i] != alphabet->classes[first])
            return false;
    return true;
}

static bool add_ends(u32_vec *starts, const struct syntax *syntax) {
    for (size_t s = 0; s < syntax->charsets.count; s++)
        for (size_t r = 0; r < syntax->charsets.at[s].ranges.count; r++) {
            const struct range range = syntax->charsets.at[s].ranges.at[r];
            if (!vec_push(starts, range.first) || !vec_push(starts, range.last + 1))
                return false;
        }
    return true;
}

static bool cut_intervals(u32_vec *starts, const struct syntax *syntax, const struct syntax *other,
                          uint32_t last) {
    if (!vec_push(starts, 0) || !vec_push(starts, '\n') || !vec_push(starts, '\n' + 1) ||
        !add_ends(starts, syntax) || !add_ends(starts, other))
        return false;
    sort_u32(starts->at, starts->count);
    size_t kept = 1;
    for (size_t i = 1; i < starts->count && starts->at[i] <= last; i++)
        if (starts->at[i] != starts->at[kept - 1])
            starts->at[kept++] = starts->at[i];
    starts->count = kept;
    return true;
}

static void move_intervals(struct partition *partition, uint32_t from, uint32_t to) {
    uint32_t *const classes = partition->alphabet->classes;
    for (uint32_t i = from; i < to; i++, partition->work++) {
        struct part *const part = &partition->parts[classes[i]];
        if (part->round != partition->round) {
            part->round = partition->round;
            part->successor = partition->unused.at[--partition->unused.count];
        }
        if (!--part->size)
            partition->unused.at[partition->unused.count++] = classes[i];
        classes[i] = part->successor;
        partition->parts[part->successor].size++;
    }
}

/* Moving a set's intervals or all the others splits alike, so this moves the fewer. */
static void split(struct partition *partition, const struct range *ranges, size_t count) {
    const struct alphabet *const alphabet = partition->alphabet;
    const uint32_t all = (uint32_t)alphabet->starts.count;
    uint32_t inside = 0, done = 0;
    for (size_t r = 0; r < count; r++)
        inside +=
            interval_of(alphabet, ranges[r].last) + 1 - interval_of(alphabet, ranges[r].first);
    const bool outside = inside > all / 2;
    partition->round++;
    for (size_t r = 0; r < count; r++) {
        const uint32_t from = interval_of(alphabet, ranges[r].first);
        const uint32_t to = interval_of(alphabet, ranges[r].last) + 1;
        move_intervals(partition, outside ? done : from, outside ? from : to);
        done = to;
    }
    if (outside)
        move_intervals(partition, done, all);
}

/* Without flags, it splits by every set. */
static void split_by_flagged(struct partition *partition, const struct syntax *syntax,
                             const bool *flags, bool flag) {
    for (size_t s = 0; s < syntax->charsets.count && partition->work < WORK_LIMIT; s++)
        if (!flags || flags[s] == flag)
            split(partition, syntax->charsets.at[s].ranges.at, syntax->charsets.at[s].ranges.count);
}

/* Numbers the classes by their lowest codes. `coarse` gives each interval's part by context. */
static void number_classes(struct partition *partition, const uint32_t *coarse, size_t part_count) {
    struct alphabet *const alphabet = partition->alphabet;
    struct part *const parts = partition->parts;
    for (size_t p = 0; p < part_count; p++)
        parts[p].successor = parts[p].round = NONE;
    for (size_t i = 0; i < alphabet->starts.count; i++) {
        uint32_t *const class = &parts[alphabet->classes[i]].successor;
        uint32_t *const context = &parts[coarse[i]].round;
        if (*class == NONE) {
            *class = alphabet->class_count++;
            *context = MIN(*context, *class);
            alphabet->examples[*class] = alphabet->starts.at[i];
            alphabet->contexts[*class] = *context;
        }
        alphabet->classes[i] = *class;
    }
    alphabet->newline = alphabet_class(alphabet, '\n');
}

static void partition_codes(struct partition *partition, const struct syntax *syntax,
                            const struct syntax *other, bool *asserted, uint32_t *coarse) {
    const size_t count = partition->alphabet->starts.count;
    partition->parts[0].size = (uint32_t)count;
    for (size_t part = count + 1; part > 0; part--)
        partition->unused.at[partition->unused.count++] = (uint32_t)part;
    for (size_t n = 0; n < syntax->nodes.count; n++)
        if (syntax->nodes.at[n].kind == NODE_ASSERTION)
            asserted[syntax->nodes.at[n].charset] = true;
    split_by_flagged(partition, syntax, asserted, true);
    for (size_t i = 0; i < count; i++)
        coarse[i] = partition->alphabet->classes[i];
    split_by_flagged(partition, syntax, asserted, false);
    split_by_flagged(partition, other, NULL, false);
    split(partition, &(struct range){'\n', '\n'}, 1);
    number_classes(partition, coarse, count + 2);
}

bool alphabet_build(struct alphabet *alphabet, const struct syntax *syntax,
                    const struct syntax *other, uint32_t last, struct reparse_error *error) {
    if (!cut_intervals(&alphabet->starts, syntax, other, last))
        return fail_memory(error);
    const size_t count = alphabet->starts.count;
    struct partition partition = {alphabet, .parts = calloc(count + 2, sizeof(struct part))};
    bool *const asserted = calloc(syntax->charsets.count + 1, sizeof *asserted);
    uint32_t *const coarse = calloc(count, sizeof *coarse);
    alphabet->classes = calloc(count, sizeof(uint32_t));
    alphabet->examples = calloc(count, sizeof(uint32_t));
    alphabet->contexts = calloc(count, sizeof(uint32_t));
    const bool allocated = partition.parts && asserted && coarse && alphabet->classes &&
                           alphabet->examples && alphabet->contexts &&
                           vec_reserve(&partition.unused, count + 2);
    if (allocated)
        partition_codes(&partition, syntax, other, asserted, coarse);
    free(partition.parts);
    free(partition.unused.at);
    free(asserted);
    free(coarse);
    if (!allocated)
        return fail_memory(error);
    if (partition.work >= WORK_LIMIT || alphabet->class_count > CLASS_LIMIT)
        return fail(error, REPARSE_LIMIT,
                    "the pattern tells too many characters apart (the limit is %d classes); "
                    "use fewer and wider classes",
                    CLASS_LIMIT);
    return true;
}

void alphabet_end_lines(struct alphabet *alphabet) {
    alphabet->contexts[alphabet->newline] = CONTEXT_EDGE;
}

void alphabet_free(struct alphabet *alphabet) {
    free(alphabet->starts.at);
    free(alphabet->classes);
    free(alphabet->examples);
    free(alphabet->contexts);
}
