#include "text/encoding.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "base/vec.h"

static const struct family {
    const char *prefix, *name;
    size_t unit;
} families[] = {{"UTF-16", "UTF-16", 2}, {"UTF16", "UTF-16", 2}, {"UNICODE", "UTF-16", 2},
                {"UCS-2", "UCS-2", 2},   {"UCS2", "UCS-2", 2},   {"UTF-32", "UTF-32", 4},
                {"UTF32", "UTF-32", 4},  {"UCS-4", "UCS-4", 4},  {"UCS4", "UCS-4", 4}};

static bool has_prefix(const char *name, const char *prefix) {
    return !strncasecmp(name, prefix, strlen(prefix));
}

static const struct family *family_of(const char *name) {
    for (size_t i = 0; i < LENGTH(families); i++)
        if (has_prefix(name, families[i].prefix))
            return &families[i];
    return NULL;
}

struct named_encoding encoding_named(const char *given) {
    const char *const suffixes = strstr(given, "//");
    const size_t length = suffixes ? (size_t)(suffixes - given) : strlen(given);
    struct named_encoding encoding = {.drops_invalid = suffixes && strcasestr(suffixes, "IGNORE")};
    memcpy(encoding.name, given, MIN(length, sizeof encoding.name - 1));
    const struct family *const family = family_of(encoding.name);
    encoding.unit = family ? family->unit : 1;
    encoding.lacks_order = family && length == strlen(family->prefix);
    return encoding;
}

void encoding_set_order(struct named_encoding *encoding, bool big_endian) {
    const struct family *const family = family_of(encoding->name);
    if (family)
        (void)snprintf(encoding->name, sizeof encoding->name, "%s%s", family->name,
                       big_endian ? "BE" : "LE");
    encoding->lacks_order = false;
}

bool encoding_is_utf8(const char *name) {
    return !strcasecmp(name, "UTF-8") || !strcasecmp(name, "UTF8");
}

bool encoding_is_code_page(const char *name) {
    static const char *const prefixes[] = {"ISO-8859", "ISO8859", "LATIN", "CP125", "WINDOWS-125"};
    for (size_t i = 0; i < LENGTH(prefixes); i++)
        if (has_prefix(name, prefixes[i]))
            return true;
    return false;
}
