/* Reads labels. One that the pattern lacks gets a message that says what the pattern has. */
#include "query/label.h"

#include <stdio.h>
#include <string.h>

#include "base/buffer.h"

#define BLANKS " \t\r\n"

/* Room in a message for the label that was typed, and for the list of names. */
enum { SHOWN_LABEL = 100, SHOWN_NAMES = 700 };

void phrase_locate(const struct phrase *phrase, size_t at) {
    error_locate(phrase->error, (const uint8_t *)phrase->text, strlen(phrase->text), at);
    (void)snprintf(phrase->error->source, sizeof phrase->error->source, "%s", phrase->source);
}

void phrase_skip_blanks(struct phrase *phrase) {
    phrase->at += strspn(phrase->text + phrase->at, BLANKS);
}

bool phrase_take(struct phrase *phrase, char character) {
    phrase_skip_blanks(phrase);
    const bool is_next = phrase->text[phrase->at] == character;
    phrase->at += is_next;
    return is_next;
}

static bool fail_unknown_name(const struct phrase *phrase, const struct syntax *syntax,
                              size_t length) {
    struct buffer names = {0};
    size_t listed = 0;
    for (; listed < syntax->names.count && names.count < SHOWN_NAMES; listed++)
        buffer_format(&names, "%s%s", listed ? ", " : "its names are ", syntax->names.at[listed]);
    if (listed < syntax->names.count)
        buffer_format(&names, " and %zu more", syntax->names.count - listed);
    if (!listed)
        buffer_string(&names, "it has no names, so write (?<name>...) or use a group's number");
    error_set(phrase->error, REPARSE_BAD_REQUEST, "the pattern has no group named %.*s; %s",
              (int)MIN(length, SHOWN_LABEL), phrase->text + phrase->at, buffer_text(&names));
    phrase_locate(phrase, phrase->at);
    free(names.at);
    return false;
}

static bool find_name(struct label *label, const struct phrase *phrase, const struct syntax *syntax,
                      size_t length) {
    for (uint32_t i = 0; i < syntax->names.count; i++) {
        const char *const name = syntax->names.at[i];
        if (strncmp(name, phrase->text + phrase->at, length) == 0 && !name[length]) {
            *label = (struct label){LABEL_NAME, i};
            return true;
        }
    }
    return fail_unknown_name(phrase, syntax, length);
}

static bool find_group(struct label *label, const struct phrase *phrase,
                       const struct syntax *syntax, size_t length) {
    const char *const digits = phrase->text + phrase->at;
    const unsigned long long number = strtoull(digits, NULL, 10);
    for (uint32_t node = 0; node < syntax->nodes.count; node++) {
        if (syntax->nodes.at[node].group == number) {
            *label = (struct label){LABEL_NODE, node};
            return true;
        }
    }
    return fail_in_phrase(phrase, phrase->at, "the pattern has no group %.*s; the highest is %u",
                          (int)MIN(length, SHOWN_LABEL), digits, syntax->group_count);
}

static bool find_node(struct label *label, const struct phrase *phrase, const struct syntax *syntax,
                      size_t length) {
    const char *const digits = phrase->text + phrase->at + 1;
    if (length == 1 || strspn(digits, "0123456789") != length - 1)
        return fail_in_phrase(phrase, phrase->at, "expected a node's number after #");
    const unsigned long long number = strtoull(digits, NULL, 10);
    if (number >= syntax->nodes.count)
        return fail_in_phrase(phrase, phrase->at,
                              "the pattern has no node %.*s; the highest is %zu "
                              "(recomp --show=numbered shows them)",
                              (int)MIN(length - 1, SHOWN_LABEL), digits, syntax->nodes.count - 1);
    *label = (struct label){LABEL_NODE, (uint32_t)number};
    return true;
}

bool label_read(struct label *label, struct phrase *phrase, const struct syntax *syntax) {
    const char *const text = phrase->text + phrase->at;
    const size_t length = strcspn(text, BLANKS "/|[]=!~\"*,{}");
    bool found = true;
    if (!length)
        return fail_in_phrase(phrase, phrase->at, "expected a group's name or number");
    if (length == 1 && text[0] == '.')
        *label = (struct label){LABEL_SELF, 0};
    else if (text[0] == '#')
        found = find_node(label, phrase, syntax, length);
    else if (strspn(text, "0123456789") == length)
        found = find_group(label, phrase, syntax, length);
    else
        found = find_name(label, phrase, syntax, length);
    phrase->at += length;
    return found;
}
