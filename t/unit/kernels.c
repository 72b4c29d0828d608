/* Every kernel that this CPU runs gives the portable one's results, at every length and alignment
 * near the vector sizes. Prints the kernels that it compared. */
#include <stdio.h>
#include <string.h>

#include "base/vec.h"
#include "simd/kernels.h"

enum { MOST = 9000, ROOM = MOST + 4 * KERNEL_PADDING };

struct trial {
    const struct kernels *fast;
    uint64_t seed;
    size_t count;
    const uint8_t *bytes;
    const uint16_t *ids;
};

static uint32_t draw(struct trial *trial, uint32_t bound) {
    trial->seed = trial->seed * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)(trial->seed >> 33) % bound;
}

static bool surveys_alike(struct trial *trial) {
    const struct survey a = trial->fast->survey(trial->bytes, trial->count);
    const struct survey b = portable_kernels.survey(trial->bytes, trial->count);
    return a.newlines == b.newlines && a.high == b.high && a.cr == b.cr;
}

static bool probes_alike(struct trial *trial) {
    struct probe probe = {.count = 2 + draw(trial, PROBE_TESTS - 1)};
    const size_t planted = draw(trial, (uint32_t)trial->count + 8);
    memset(probe.tests + probe.count, UINT8_MAX, (PROBE_TESTS - probe.count) * sizeof *probe.tests);
    for (size_t i = 0; i < PROBE_TESTS; i++) {
        struct probe_test *const test = &probe.tests[i];
        test->distance = draw(trial, 16);
        for (unsigned bucket = 0; bucket < 8; bucket += 1 + draw(trial, 7)) {
            const uint8_t byte =
                bucket ? (uint8_t)draw(trial, 256) : trial->bytes[planted + test->distance];
            test->low[byte & 15] |= (uint8_t)(1 << bucket);
            test->high[byte >> 4] |= (uint8_t)(1 << bucket);
        }
    }
    return trial->fast->find_probe(trial->bytes, trial->count, &probe) ==
           portable_kernels.find_probe(trial->bytes, trial->count, &probe);
}

static bool fills_alike(struct trial *trial) {
    static uint16_t ids[ROOM];
    const size_t start = 1 + draw(trial, 32);
    const uint16_t id = (uint16_t)(ids[start - 1] + 1 + draw(trial, 1000));
    trial->fast->fill(ids + start, trial->count, id);
    for (size_t i = 0; i < trial->count; i++)
        if (ids[start + i] != id)
            return false;
    return ids[start - 1] != id;
}

static bool finds_alike(struct trial *trial) {
    const uint16_t flags = draw(trial, 2) ? 1 : 3;
    static uint32_t a[ROOM], b[ROOM];
    const size_t limit = draw(trial, 2) ? SIZE_MAX : draw(trial, MOST / 8);
    const size_t found = portable_kernels.find_flagged(trial->ids, trial->count, flags, a, limit);
    const size_t other = trial->fast->find_flagged(trial->ids, trial->count, flags, b, limit);
    return found > limit ? other > limit : other == found && !memcmp(a, b, found * sizeof *a);
}

static bool pairs_alike(struct trial *trial) {
    static uint8_t letters[ROOM];
    static uint16_t a[ROOM], b[ROOM];
    uint8_t classes[128];
    const uint8_t factor = (uint8_t)(1 + draw(trial, 127));
    for (size_t i = 0; i < LENGTH(classes); i++)
        classes[i] = (uint8_t)draw(trial, factor);
    for (size_t i = 0; i < trial->count; i++)
        letters[i] = (uint8_t)(draw(trial, 4) ? draw(trial, 128) : 0x80 + draw(trial, factor));
    trial->fast->pair_classes(letters, trial->count / 2, classes, factor, a);
    portable_kernels.pair_classes(letters, trial->count / 2, classes, factor, b);
    return !memcmp(a, b, trial->count / 2 * sizeof *a);
}

static bool packs_alike(struct trial *trial) {
    static uint8_t changes[2][ROOM];
    static uint16_t values[2][ROOM], ids[ROOM];
    const size_t count = trial->fast->pack(trial->ids, trial->count, changes[0], values[0] + 1);
    values[0][0] = values[1][0] = trial->ids[0];
    trial->fast->unpack(ids, trial->count, changes[0], values[0] + 1);
    return count == portable_kernels.pack(trial->ids, trial->count, changes[1], values[1] + 1) &&
           !memcmp(changes[0], changes[1], (trial->count + 7) / 8) &&
           !memcmp(values[0], values[1], (count + 1) * sizeof *ids) &&
           !memcmp(ids, trial->ids, (trial->count + 1) * sizeof *ids);
}

/* The second value is the check value published for CRC-32C. */
static bool sums_alike(struct trial *trial) {
    const uint32_t start = draw(trial, UINT32_MAX);
    return trial->fast->checksum(start, trial->bytes, trial->count) ==
               portable_kernels.checksum(start, trial->bytes, trial->count) &&
           trial->fast->checksum(0, (const uint8_t *)"123456789", 9) == 0xE3069283;
}

static void fill(struct trial *trial, uint8_t *bytes, uint16_t *ids) {
    const uint32_t rarity = 1U << draw(trial, 12);
    const bool all_newlines = !draw(trial, 16);
    for (size_t i = 0; i < ROOM; i++) {
        const bool rare = !draw(trial, rarity);
        bytes[i] = all_newlines ? '\n' : (uint8_t)(rare ? draw(trial, 256) : 'a' + draw(trial, 4));
        ids[i] = (uint16_t)(rare || !i ? draw(trial, 1 << 16) : ids[i - 1]);
    }
}

static bool compare(const struct kernels *fast) {
    static const struct {
        const char *name;
        bool (*agrees)(struct trial *trial);
    } checks[] = {{"survey", surveys_alike}, {"find_probe", probes_alike},
                  {"find", finds_alike},     {"pair_classes", pairs_alike},
                  {"pack", packs_alike},     {"fill", fills_alike},
                  {"checksum", sums_alike}};
    static uint8_t bytes[ROOM];
    static uint16_t ids[ROOM];
    struct trial trial = {fast, .seed = 1};
    for (size_t round = 0; round < 1000; round++) {
        fill(&trial, bytes, ids);
        trial.count = round < 300 ? round : draw(&trial, MOST);
        trial.bytes = bytes + draw(&trial, 32);
        trial.ids = ids + draw(&trial, 32);
        for (size_t i = 0; i < LENGTH(checks); i++)
            if (!checks[i].agrees(&trial)) {
                printf("%s: %s differs in round %zu\n", fast->name, checks[i].name, round);
                return false;
            }
    }
    return puts(fast->name) >= 0;
}

int main(void) {
    const struct kernels *kernels;
    for (size_t rank = 0; (kernels = kernels_ranked(rank)); rank++)
        if (kernels->usable() && !compare(kernels))
            return 1;
    return 0;
}
