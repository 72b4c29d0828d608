#include "values.h"

#include <inttypes.h>

/* Moves past the digits. False if there are none, or too many. */
static bool scan_number(const char **text, uint64_t *number) {
    const char *const start = *text;
    for (*number = 0; **text >= '0' && **text <= '9'; ++*text) {
        if (*number >= INT64_MAX / 10)
            return false;
        *number = *number * 10 + (uint64_t)(**text - '0');
    }
    return *text > start;
}

uint64_t value_number(struct given given, uint64_t least, uint64_t most) {
    const char *at = given.text;
    uint64_t number;
    if (!scan_number(&at, &number) || *at || number < least || number > most)
        usage_error(given.options, "--%s takes a number from %" PRIu64 " to %" PRIu64 ", not '%s'",
                    given.entry->name, least, most, given.text);
    return number;
}

size_t value_bytes(struct given given, size_t least, size_t most) {
    static const char units[] = "kKmMgG";
    const char *at = given.text;
    uint64_t number;
    const bool scanned = scan_number(&at, &number);
    const char *const unit = *at ? strchr(units, *at) : NULL;
    if (!scanned || at[unit != NULL] || number < least)
        usage_error(given.options,
                    "--%s takes a number of bytes from %zu, such as 4096 or 64K, not '%s'",
                    given.entry->name, least, given.text);
    const unsigned shift = unit ? 10 * (unsigned)((unit - units) / 2 + 1) : 0;
    return (size_t)MIN(MIN(number, most) << shift, most);
}

uint64_t value_seconds(struct given given) {
    const uint64_t billion = 1000000000;
    const char *at = given.text;
    uint64_t whole = 0, part = 0;
    const bool scanned = *at == '.' || scan_number(&at, &whole);
    if (*at == '.')
        for (uint64_t unit = billion / 10; *++at >= '0' && *at <= '9'; unit /= 10)
            part += unit * (uint64_t)(*at - '0');
    if (!scanned || *at || !(whole || part))
        usage_error(given.options,
                    "--%s takes a number of seconds above 0, such as 2 or 0.5, not '%s'",
                    given.entry->name, given.text);
    return MIN(whole, billion) * billion + part;
}

static unsigned find_choice(const char *choices, const char *word, size_t length) {
    for (unsigned index = 0;; index++) {
        const size_t size = strcspn(choices, "|");
        if (size == length && !memcmp(choices, word, length))
            return index;
        if (!choices[size])
            return NONE;
        choices += size + 1;
    }
}

unsigned value_choice(struct given given) {
    const char *const choices = given.entry->argument + 1;
    const unsigned index = find_choice(choices, given.text, strlen(given.text));
    if (index == NONE)
        usage_error(given.options, "--%s takes %s, not '%s'", given.entry->name, choices,
                    given.text);
    return index;
}

uint32_t value_mask(struct given given) {
    uint32_t mask = 0;
    for (const char *at = given.text;; at++) {
        const size_t length = strcspn(at, ",");
        const unsigned index = find_choice("union|concat|repeat", at, length);
        if (index == NONE)
            usage_error(given.options, "--mask takes a list of union, concat and repeat, not '%s'",
                        given.text);
        mask |= 1U << index;
        if (!*(at += length))
            return mask;
    }
}

void value_pair(struct given given, char mark, uint64_t least, uint64_t most, uint64_t pair[2]) {
    const char *at = given.text;
    if (!scan_number(&at, &pair[0]) || *at++ != mark || !scan_number(&at, &pair[1]) || *at ||
        pair[0] < least || pair[0] > pair[1] || pair[1] > most)
        usage_error(given.options, "--%s takes%s, in ascending order from %" PRIu64 ", not '%s'",
                    given.entry->name, given.entry->argument, least, given.text);
}
