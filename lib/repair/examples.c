#include "repair/positions.h"

#include <string.h>

#include "base/utf8.h"

enum { SURROGATES = 0xD800, PAST_SURROGATES = 0xE000, PAST_CONTROLS = 0xA0, TIER = 1 << 21 };

uint32_t example_rank(uint32_t code) {
    if (code == NONE || (code >= SURROGATES && code < PAST_SURROGATES))
        return NONE;
    if (code == '?' || (code >= 'a' && code <= 'z'))
        return code;
    const bool prints =
        (code >= ' ' && code <= '~') || (code >= PAST_CONTROLS && code != UTF8_INVALID);
    return (prints ? TIER : 2 * TIER) + code;
}

/* Ranks ascend with the codes, except at these places. */
static uint32_t preferred_between(uint32_t first, uint32_t last) {
    static const uint32_t breaks[] = {0, ' ', '?', 'a', PAST_CONTROLS, PAST_SURROGATES};
    uint32_t best = NONE;
    for (size_t i = 0; i < LENGTH(breaks); i++)
        if (breaks[i] <= last)
            best = example_preferred(best, MAX(first, breaks[i]));
    return best;
}

uint32_t *examples_of_classes(const struct alphabet *alphabet, uint32_t last) {
    uint32_t *const examples = malloc(alphabet->class_count * sizeof *examples);
    if (!examples)
        return NULL;
    memset(examples, 0xFF, alphabet->class_count * sizeof *examples);
    for (size_t i = 0; i < alphabet->starts.count; i++) {
        const uint32_t end = i + 1 < alphabet->starts.count ? alphabet->starts.at[i + 1] - 1 : last;
        uint32_t *const example = &examples[alphabet->classes[i]];
        *example = example_preferred(*example, preferred_between(alphabet->starts.at[i], end));
    }
    return examples;
}
