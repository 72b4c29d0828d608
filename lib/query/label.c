/* Reads labels. One that the pattern lacks gets a message that says what the pattern has. */
#include "query/label.h"

#include <stdio.h>
#include <string.h>

#include "base/buffer.h"

#define BLANKS " \t\r\n"

/* Room in a message for the label that was typed, and for the list of names. */
enum { SHOWN_LABEL = 100, SHOWN_NAMES = 700 };

void argument_locate(const struct argument *argument, size_t at) {
    error_locate(argument->error, (const uint8_t *)argument->text, strlen(argument->text), at);
    (void)snprintf(argument->error->source, sizeof argument->error->source, "%s", argument->source);
}

void argument_skip_blanks(struct argument *argument) {
    argument->at += strspn(argument->text + argument->at, BLANKS);
}

bool argument_take(struct argument *argument, char character) {
    argument_skip_blanks(argument);
    const bool is_next = argument->text[argument->at] == character;
    argument->at += is_next;
    return is_next;
}

static bool fail_unknown_name(const struct argument *argument, const struct syntax *syntax,
                              size_t length) {
    struct buffer names = {0};
    size_t listed = 0;
    for (; listed < syntax->names.count && names.count < SHOWN_NAMES; listed++)
        buffer_format(&names, "%s%s", listed ? ", " : "its names are ", syntax->names.at[listed]);
    if (listed < syntax->names.count)
        buffer_format(&names, " and %zu more", syntax->names.count - listed);
    if (!listed)
        buffer_string(&names, "it has no names, so write (?<name>...) or use a group's number");
    error_set(argument->error, REPARSE_BAD_REQUEST, "the pattern has no group named %.*s; %s",
              (int)MIN(length, SHOWN_LABEL), argument->text + argument->at, buffer_text(&names));
    argument_locate(argument, argument->at);
    free(names.at);
    return false;
}

static bool find_name(struct label *label, const struct argument *argument,
                      const struct syntax *syntax, size_t length) {
    for (uint32_t i = 0; i < syntax->names.count; i++) {
        const char *const name = syntax->names.at[i];
        if (strncmp(name, argument->text + argument->at, length) == 0 && !name[length]) {
            *label = (struct label){LABEL_NAME, i};
            return true;
        }
    }
    return fail_unknown_name(argument, syntax, length);
}

static bool find_group(struct label *label, const struct argument *argument,
                       const struct syntax *syntax, size_t length) {
    const char *const digits = argument->text + argument->at;
    const unsigned long long number = strtoull(digits, NULL, 10);
    for (uint32_t node = 0; node < syntax->nodes.count; node++) {
        if (syntax->nodes.at[node].group == number) {
            *label = (struct label){LABEL_NODE, node};
            return true;
        }
    }
    return fail_in_argument(argument, argument->at,
                            "the pattern has no group %.*s; the highest is %u",
                            (int)MIN(length, SHOWN_LABEL), digits, syntax->group_count);
}

static bool find_node(struct label *label, const struct argument *argument,
                      const struct syntax *syntax, size_t length) {
    const char *const digits = argument->text + argument->at + 1;
    if (length == 1 || strspn(digits, "0123456789") != length - 1)
        return fail_in_argument(argument, argument->at, "expected a node's number after #");
    const unsigned long long number = strtoull(digits, NULL, 10);
    if (number >= syntax->nodes.count)
        return fail_in_argument(argument, argument->at,
                                "the pattern has no node %.*s; the highest is %zu "
                                "(recomp --show=numbered shows them)",
                                (int)MIN(length - 1, SHOWN_LABEL), digits, syntax->nodes.count - 1);
    *label = (struct label){LABEL_NODE, (uint32_t)number};
    return true;
}

/* The length of a name as it is written in the form [a][b], or 0 if the text has another. */
static size_t bracketed_length(const char *name, const char *text) {
    for (size_t at = 0;; name++) {
        const size_t step = strcspn(name, ".");
        if (text[at] != '[' || strncmp(text + at + 1, name, step) != 0 ||
            text[at + 1 + step] != ']')
            return 0;
        at += step + 2;
        if (!*(name += step))
            return at;
    }
}

/* A pattern's [a][b] is named a.b, and may be asked for in either way. */
static bool take_bracketed(struct label *label, struct argument *argument,
                           const struct syntax *syntax) {
    size_t longest = 0;
    for (uint32_t i = 0; argument->text[argument->at] == '[' && i < syntax->names.count; i++) {
        const size_t length = bracketed_length(syntax->names.at[i], argument->text + argument->at);
        if (length > longest)
            *label = (struct label){LABEL_NAME, i};
        longest = MAX(longest, length);
    }
    argument->at += longest;
    return longest;
}

bool label_read(struct label *label, struct argument *argument, const struct syntax *syntax) {
    const char *const text = argument->text + argument->at;
    const size_t length = strcspn(text, BLANKS "/|[]=!~\"*,{}<>&");
    bool found = true;
    if (!length)
        return take_bracketed(label, argument, syntax) ||
               fail_in_argument(argument, argument->at, "expected a group's name or number");
    if (length == 1 && text[0] == '.')
        *label = (struct label){LABEL_SELF, 0};
    else if (text[0] == '#')
        found = find_node(label, argument, syntax, length);
    else if (strspn(text, "0123456789") == length)
        found = find_group(label, argument, syntax, length);
    else
        found = find_name(label, argument, syntax, length);
    argument->at += length;
    return found;
}
