#include "hints.h"

#include <string.h>

#include "base/utf8.h"

/* The last two bytes are letters too, but far more often filling. */
static bool is_code_page_letter(uint8_t byte) {
    return byte >= 0xC0 && byte < 0xFE;
}

static bool is_letter(uint8_t byte) {
    return (uint8_t)((byte | 0x20) - 'a') < 26 || is_code_page_letter(byte);
}

void census_extend(struct census *census, const struct kernels *kernels, const uint8_t *sample,
                   size_t count, bool complete) {
    const size_t end = complete ? count : utf8_whole(sample, count);
    if (census->done < end && !kernels->survey(sample + census->done, end - census->done).high)
        census->done = end;
    for (size_t at; (at = census->done) < end;) {
        const struct character character = utf8_decode(sample + at, end - at);
        census->done += character.length;
        census->valid += character.length > 1;
        if (character.code != UTF8_INVALID)
            continue;
        if (!census->invalid++)
            census->first_invalid = at;
        census->letters +=
            is_code_page_letter(sample[at]) &&
            ((at && is_letter(sample[at - 1])) || (at + 1 < end && is_letter(sample[at + 1])));
    }
}

bool census_is_legacy(const struct census *census, const uint8_t *sample) {
    return census->letters > census->valid && !memchr(sample, 0, census->done);
}

bool census_is_utf8(const struct census *census) {
    return census->valid && !census->invalid;
}

static bool heeds(const range_vec *ranges, struct range letters) {
    const bool takes_invalid = ranges->count && ranges->at[ranges->count - 1].last == UTF8_INVALID;
    for (size_t i = 0; i < ranges->count; i++)
        if (ranges->at[i].first <= letters.last && ranges->at[i].last >= letters.first)
            return !takes_invalid || ranges->at[i].first > letters.first ||
                   ranges->at[i].last < letters.last;
    return takes_invalid;
}

bool pattern_heeds_letters(const struct automaton *automaton) {
    /* Latin, short of the long s that (?i) adds; Greek to Hebrew; Arabic; kana and Han; Hangul. */
    static const struct range scripts[] = {
        {0xC0, 0x17E}, {0x386, 0x5EA}, {0x621, 0x64A}, {0x3041, 0x9FFF}, {0xAC00, 0xD7A3}};
    const struct syntax *const syntax = &automaton->syntax;
    for (size_t i = 0; i < syntax->charsets.count; i++)
        for (size_t j = 0; j < LENGTH(scripts); j++)
            if (heeds(&syntax->charsets.at[i].ranges, scripts[j]))
                return true;
    return false;
}

bool has_colour_codes(const uint8_t *sample, size_t count) {
    const uint8_t *const end = sample + count;
    for (const uint8_t *at = sample; (at = memchr(at, '\033', (size_t)(end - at)));) {
        if (++at == end || *at != '[')
            continue;
        while (++at < end && *at >= '0' && *at <= ';')
            continue;
        if (at < end && *at == 'm')
            return !memchr(sample, 0, count);
    }
    return false;
}
