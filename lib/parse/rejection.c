/* The words of a rejection. */
#include "parse/ending.h"

#include "base/buffer.h"

enum { LISTED_LIMIT = 10, SPELLING_LIMIT = 40 };

/* A listed thing has at most two spellings, an open group one, and each a few words around it. The
 * rest is fixed text. So the words fit on the stack, and a rejection allocates nothing. */
enum { WORDS_LIMIT = 3 * (LISTED_LIMIT + 1) * (SPELLING_LIMIT + 16) + 1024 };

static void name_character(struct buffer *out, uint32_t code, bool utf8) {
    static const struct {
        uint32_t code;
        const char *name;
    } names[] = {{'\n', "a line end"}, {'\r', "a carriage return"},   {' ', "a space"},
                 {'\t', "a tab"},      {0xFEFF, "a byte-order mark"}, {0xA0, "a no-break space"}};
    for (size_t i = 0; i < LENGTH(names); i++)
        if (names[i].code == code && (utf8 || code < 0x80)) {
            buffer_string(out, names[i].name);
            return;
        }
    uint8_t bytes[4];
    if (code < 0x20 || code == 0x7F || code == UTF8_INVALID || (code > 0x7F && !utf8))
        buffer_format(out, code == UTF8_INVALID ? "an invalid byte" : "byte 0x%02X", code);
    else
        buffer_format(out, code < 0x80 ? "'%.*s'" : "'%.*s' (U+%04X)",
                      (int)utf8_encode(code, bytes), (const char *)bytes, code);
}

static void name_found(struct buffer *out, struct spelling spelling, const uint8_t *text,
                       size_t length) {
    if (!length) {
        buffer_string(out, "the end of the text");
        return;
    }
    const uint32_t code = character_at(spelling, text, length).code;
    const bool utf16_mark = length > 1 && text[0] >= 0xFE && (text[0] ^ text[1]) == 1;
    if (utf16_mark || (length > 2 && !memcmp(text, "\xEF\xBB\xBF", 3)))
        buffer_string(out, "a byte-order mark (skipped only at the start, and not under --exact "
                           "or --bytes)");
    else if (code == UTF8_INVALID)
        buffer_format(out, "byte 0x%02X, which is not UTF-8 (see --encoding)", text[0]);
    else
        name_character(out, code, spelling.utf8);
}

static const char *name_of(const struct automaton *automaton, uint32_t node) {
    return automaton->syntax.names.at[automaton->syntax.nodes.at[node].name];
}

/* Distinct things to list, up to one past the limit. */
struct list {
    struct {
        uint32_t what, where;
    } items[LISTED_LIMIT + 1];
    size_t count;
};

static void list_add(struct list *list, uint32_t what, uint32_t where) {
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].what == what)
            return;
    if (list->count < LENGTH(list->items)) {
        list->items[list->count].what = what;
        list->items[list->count++].where = where;
    }
}

static bool reads_in_context(const struct automaton *automaton, uint32_t terminal,
                             uint32_t context) {
    for (uint32_t class = 0; class < automaton->alphabet.class_count; class ++)
        if (automaton->alphabet.contexts[class] == context &&
            automaton_reads(automaton, terminal, class))
            return true;
    return terminal == TERMINAL_END && context == CONTEXT_EDGE;
}

static bool is_framing(const struct automaton *automaton, uint32_t terminal) {
    return terminal > TERMINAL_END &&
           automaton->vertices.at[automaton->terminals.at[terminal].vertex].node == NONE;
}

/* Among records, the dead end has copies that wait for a condition. They can be told from the
 * record's line end only in that they follow no terminal of the pattern. */
static bool record_can_end(struct stepper *stepper, struct set state) {
    const struct automaton *const automaton = stepper->automaton;
    while (state.count && is_framing(automaton, state.at[state.count - 1]))
        state.count--;
    if (!state.count || state.at[0] == TERMINAL_START)
        return false;
    const struct set next = step_forward(stepper, state, automaton->alphabet.newline);
    return next.count && is_framing(automaton, next.at[next.count - 1]);
}

static bool lists_line_end(const struct list *list, const struct automaton *automaton) {
    for (size_t i = 0; i < list->count; i++) {
        const uint32_t what = list->items[i].what;
        const range_vec *const set =
            what == NONE ? NULL : &automaton_charset(automaton, what)->ranges;
        if (set && set->count == 1 && set->at[0].first == '\n' && set->at[0].last == '\n')
            return true;
    }
    return false;
}

static void list_expected(struct list *list, struct stepper *stepper, struct set state) {
    const struct automaton *const automaton = stepper->automaton;
    const uint32_t classes = automaton->alphabet.class_count;
    const bool records = automaton->settings.framing == FRAMING_RECORDS;
    for (uint32_t class = 0; class <= classes && list->count <= LISTED_LIMIT; class ++) {
        const uint32_t context = class < classes ? class : CONTEXT_EDGE;
        if (class < classes && automaton->alphabet.contexts[class] != class &&
            class != automaton->alphabet.newline)
            continue;
        const struct set next = step_followers(stepper, state, context);
        for (uint32_t i = 0; i < next.count && list->count <= LISTED_LIMIT; i++) {
            const struct terminal terminal = automaton->terminals.at[next.at[i]];
            if (!automaton_is_dead_end(automaton, next.at[i]) &&
                (!records || !is_framing(automaton, next.at[i])) &&
                reads_in_context(automaton, next.at[i], context))
                list_add(list, terminal.charset,
                         syntax_named_around(&automaton->syntax,
                                             automaton->vertices.at[terminal.vertex].node));
        }
    }
    if (records && !lists_line_end(list, automaton) && record_can_end(stepper, state))
        list_add(list, (uint32_t)automaton->syntax.charsets.count + FRAMING_LINE_END, NONE);
}

static void name_charset(struct buffer *out, const struct automaton *automaton, uint32_t index) {
    const struct charset *const charset =
        index == NONE ? NULL : automaton_charset(automaton, index);
    if (!charset) {
        buffer_string(out, "the end of the text");
    } else if (charset->ranges.count == 1 &&
               charset->ranges.at[0].first == charset->ranges.at[0].last) {
        name_character(out, charset->ranges.at[0].first, !automaton->settings.bytes);
    } else {
        const char *const spelling = charset->spelling ? charset->spelling : "a character";
        const size_t length = strlen(spelling);
        buffer_add(out, spelling,
                   utf8_whole((const uint8_t *)spelling, MIN(length, SPELLING_LIMIT)));
        buffer_string(out, length > SPELLING_LIMIT ? "..." : "");
    }
}

static void say_expected(struct buffer *out, struct stepper *stepper, struct set state) {
    const struct automaton *const automaton = stepper->automaton;
    struct list list = {0};
    list_expected(&list, stepper, state);
    buffer_string(out, list.count ? "; expected "
                       : automaton->settings.framing == FRAMING_RECORDS
                           ? "; the record has stopped matching before this, and --why in place "
                             "of --strict says where"
                           : "; nothing can follow here");
    for (size_t i = 0; i < list.count; i++) {
        buffer_string(out, !i ? "" : i + 1 < list.count ? ", " : " or ");
        if (i == LISTED_LIMIT) {
            buffer_string(out, "more");
            break;
        }
        name_charset(out, automaton, list.items[i].what);
        if (list.items[i].where != NONE)
            buffer_format(out, " (in %.40s)", name_of(automaton, list.items[i].where));
    }
}

static void say_open_groups(struct buffer *out, const struct automaton *automaton,
                            struct set state) {
    const struct node *const nodes = automaton->syntax.nodes.at;
    struct list list = {0};
    for (uint32_t i = 0; i < state.count && list.count <= LISTED_LIMIT; i++)
        for (uint32_t node = syntax_named_around(&automaton->syntax,
                                                 automaton_open_after(automaton, state.at[i]));
             node != NONE; node = syntax_named_around(&automaton->syntax, nodes[node].parent))
            list_add(&list, nodes[node].name, node);
    for (size_t i = list.count; i-- > 0;)
        buffer_format(out, "%s%.40s", i + 1 == list.count ? "; open groups: " : ", ",
                      name_of(automaton, list.items[i].where));
}

static void say_split_crlf(struct buffer *out, const struct automaton *automaton,
                           const uint8_t *text, size_t length) {
    if (automaton->syntax.writes_cr && !automaton->settings.exact && length > 1 &&
        !memcmp(text, "\r\n", 2))
        buffer_string(out, "; CRLF is two characters because the pattern spells out \\r, so write "
                           "\\r? before each line end, or no \\r at all");
}

void describe_rejection(struct stepper *stepper, struct set state, const uint8_t *text,
                        size_t length, uint64_t offset, struct reparse_error *error) {
    uint8_t room[WORDS_LIMIT];
    struct buffer words = {room, .room = sizeof room, .failed = true}; /* so it never grows */
    buffer_string(&words, "rejected at byte ");
    buffer_decimal(&words, offset);
    buffer_string(&words, ": found ");
    name_found(&words, spelling_of(stepper->automaton), text, length);
    say_expected(&words, stepper, state);
    say_open_groups(&words, stepper->automaton, state);
    say_split_crlf(&words, stepper->automaton, text, length);
    error_set(error, REPARSE_REJECTED, "%.*s", (int)words.count, (const char *)room);
}
