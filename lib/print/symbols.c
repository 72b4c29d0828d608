/* A symbol never holds a space or a control, so spaces and tabs can separate symbols. */
#include "print/symbols.h"

#include "segment/segments.h"

enum { EXCERPT_CHARACTERS = 40, DOT_STRING_BYTES = 16000 };

void print_number(struct buffer *out, const struct automaton *automaton, uint32_t node,
                  uint32_t copy) {
    if (!copy) {
        buffer_decimal(out, node);
        return;
    }
    print_number(out, automaton, node, automaton->copies.at[copy].outer);
    buffer_byte(out, '.');
    buffer_decimal(out, automaton->copies.at[copy].iteration);
}

static void print_hex(struct buffer *out, const uint8_t *bytes, size_t count) {
    static const char digits[] = "0123456789ABCDEF";
    for (size_t i = 0; i < count; i++) {
        const char escape[] = {'\\', 'x', digits[bytes[i] >> 4], digits[bytes[i] & 15]};
        buffer_add(out, escape, sizeof escape);
    }
}

static bool is_graphic(uint32_t code) {
    return code > ' ' && (code < 0x7F || code >= 0xA0) && code != UTF8_INVALID;
}

void print_letters(struct buffer *out, const struct automaton *automaton, const uint8_t *bytes,
                   size_t count) {
    for (size_t at = 0; at < count;) {
        const struct character c =
            utf8_decode(bytes + at, automaton->settings.bytes ? 1 : count - at);
        if (is_graphic(c.code) && c.code != '\\')
            buffer_add(out, bytes + at, c.length);
        else
            print_hex(out, bytes + at, c.length);
        at += c.length;
    }
}

void print_code(struct buffer *out, const struct automaton *automaton, uint32_t code) {
    uint8_t bytes[4] = {(uint8_t)MIN(code, 0xFF)};
    const bool single = automaton->settings.bytes || code == UTF8_INVALID;
    print_letters(out, automaton, bytes, single ? 1 : utf8_encode(code, bytes));
}

/* Beyond ASCII, a range's ends are often unassigned or invisible, so they go by number. */
static void print_member(struct buffer *out, const struct automaton *automaton, uint32_t code) {
    if (code >= 0x80 && !automaton->settings.bytes && code != UTF8_INVALID)
        buffer_format(out, "\\x{%X}", code);
    else if (code == '-' || code == '^' || code == '[' || code == ']')
        buffer_format(out, "\\%c", (int)code);
    else
        print_code(out, automaton, code);
}

static void print_range(struct buffer *out, const struct automaton *automaton, struct range range) {
    print_member(out, automaton, range.first);
    if (range.last - range.first > 1)
        buffer_byte(out, '-');
    if (range.last > range.first)
        print_member(out, automaton, range.last);
}

void print_ranges(struct buffer *out, const struct automaton *automaton, const struct range *ranges,
                  size_t count) {
    if (count == 1 && ranges[0].first == ranges[0].last) {
        print_code(out, automaton, ranges[0].first);
        return;
    }
    const bool negated = count && ranges[count - 1].last >= last_code(automaton);
    buffer_string(out, negated ? "[^" : "[");
    for (size_t i = 0; i < MIN(count, PRINTED_RANGES); i++) {
        const uint32_t gap = i ? ranges[i - 1].last + 1 : 0;
        if (!negated)
            print_range(out, automaton, ranges[i]);
        else if (gap < ranges[i].first)
            print_range(out, automaton, (struct range){gap, ranges[i].first - 1});
    }
    buffer_string(out, count > PRINTED_RANGES ? "...]" : "]");
}

/* Backslashes stay, as \d would be unreadable without; one that guards a space goes with it. */
static void print_spelling(struct buffer *out, const uint8_t *bytes, size_t count) {
    for (size_t at = 0; at < count;) {
        const size_t guard = bytes[at] == '\\' && at + 1 < count;
        const struct character c = utf8_decode(bytes + at + guard, count - at - guard);
        if (is_graphic(c.code))
            buffer_add(out, bytes + at, guard + c.length);
        else
            print_hex(out, bytes + at + guard, c.length);
        at += guard + c.length;
    }
}

void print_charset(struct buffer *out, const struct automaton *automaton, uint32_t index) {
    const struct charset *const set = automaton_charset(automaton, index);
    if (set->spelling)
        print_spelling(out, (const uint8_t *)set->spelling, strlen(set->spelling));
    else
        print_ranges(out, automaton, set->ranges.at, set->ranges.count);
}

bool symbol_is_printed(const struct automaton *automaton, uint32_t vertex) {
    return segments_spell(automaton, vertex);
}

void print_symbol(struct buffer *out, const struct automaton *automaton, uint32_t vertex,
                  const uint8_t *bytes, size_t count) {
    const struct vertex *const at = &automaton->vertices.at[vertex];
    if (!symbol_is_printed(automaton, vertex))
        return;
    if (at->kind == VERTEX_TERMINAL && at->terminal == TERMINAL_END) {
        buffer_string(out, "\xE2\x8A\xA3");
        return;
    }
    if (at->kind == VERTEX_TERMINAL && bytes)
        print_letters(out, automaton, bytes, count);
    else if (at->kind == VERTEX_TERMINAL)
        print_charset(out, automaton, automaton->terminals.at[at->terminal].charset);
    if (at->kind != VERTEX_OPEN)
        buffer_byte(out, at->kind == VERTEX_CLOSE ? ')' : ':');
    print_number(out, automaton, at->node < automaton->syntax.nodes.count ? at->node : 0, at->copy);
    if (at->kind == VERTEX_OPEN)
        buffer_byte(out, '(');
}

void put_label(struct buffer *out, const struct syntax *syntax, uint32_t node) {
    const struct node *const at = &syntax->nodes.at[node];
    if (at->name != NONE) {
        buffer_string(out, syntax->names.at[at->name]);
    } else if (at->group || node == 0) {
        buffer_decimal(out, at->group);
    } else {
        buffer_byte(out, '#');
        buffer_decimal(out, node);
    }
}

bool print_excerpt(struct buffer *out, const struct automaton *automaton, struct value value,
                   bool quoted) {
    static const char *const spellings[128] = {['\t'] = "\\t", ['\n'] = "\\n", ['\r'] = "\\r",
                                               [' '] = " ",    ['"'] = "\\\"", ['\\'] = "\\\\"};
    /* Four bytes for each character, and one character more, which the cut may split. */
    const uint64_t stop = MIN(value.end, value.start + UINT64_C(4) * (EXCERPT_CHARACTERS + 1));
    for (size_t shown = 0; value.start < value.end && shown < EXCERPT_CHARACTERS; shown++) {
        const struct slice slice = window_slice(value.text, value.start, stop);
        const size_t length = utf8_decode(slice.at, slice.count).length;
        const uint8_t first = slice.at[0];
        if (first < LENGTH(spellings) && spellings[first] && (quoted || first != '"'))
            buffer_string(out, spellings[first]);
        else
            print_letters(out, automaton, slice.at, length);
        value.start += length;
    }
    return value.start == value.end;
}

/* Graphviz reads entities even in plain labels, so an ampersand must become one. It takes no more
 * than 16,384 bytes between two quotes, but joins strings that have a + between them. */
void print_dot_text(struct buffer *out, const uint8_t *bytes, size_t count) {
    for (size_t i = 0, since_quote = 0; i < count; i++, since_quote++) {
        if (since_quote >= DOT_STRING_BYTES && !utf8_is_continuation(bytes[i])) {
            buffer_string(out, "\" + \"");
            since_quote = 0;
        }
        if (bytes[i] == '"' || bytes[i] == '\\')
            buffer_byte(out, '\\');
        if (bytes[i] == '&')
            buffer_string(out, "&amp;");
        else if (bytes[i] == '\n')
            buffer_string(out, "\\n");
        else
            buffer_byte(out, bytes[i]);
        since_quote +=
            bytes[i] == '&' ? 4 : bytes[i] == '"' || bytes[i] == '\\' || bytes[i] == '\n';
    }
}
