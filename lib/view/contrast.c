/* A character that changes its group says most. Failing that, a parenthesis that moves does. */
#include "view/contrast.h"

static void note_name(struct name_list *list, uint32_t name) {
    size_t at = 0;
    while (at < list->count && list->names[at] != name)
        at++;
    if (at == list->count && at <= CONTRAST_NAMES)
        list->names[list->count++] = name;
}

void contrast_pass(struct contrast *contrast, const struct automaton *automaton, size_t reading,
                   uint32_t index) {
    const struct vertex *const vertex = &automaton->vertices.at[index];
    const uint32_t group = syntax_named_around(&automaton->syntax, vertex->node);
    const uint32_t name = group == NONE ? NONE : automaton->syntax.nodes.at[group].name;
    const bool closes = vertex->kind == VERTEX_CLOSE;
    if (vertex->kind == VERTEX_TERMINAL)
        contrast->reader[reading] = name;
    else if (name != NONE && group == vertex->node && (closes || vertex->kind == VERTEX_OPEN))
        contrast->failed |= !vec_push(&contrast->parentheses[reading], name * 2 + closes);
}

void contrast_compare(struct contrast *contrast) {
    u32_vec *const both = contrast->parentheses;
    size_t common = 0;
    while (common < MIN(both[0].count, both[1].count) && both[0].at[common] == both[1].at[common])
        common++;
    for (size_t reading = 0; reading < 2; reading++) {
        if (contrast->reader[0] != contrast->reader[1])
            note_name(&contrast->readers[reading], contrast->reader[reading]);
        for (size_t i = common; i < both[reading].count; i++)
            note_name(&contrast->moved, both[reading].at[i] / 2);
        both[reading].count = 0;
    }
}

static void print_names(const struct name_list *list, const struct syntax *syntax,
                        struct buffer *out) {
    for (size_t i = 0; i < list->count; i++) {
        const uint32_t name = list->names[i];
        buffer_string(out, i ? ", " : "");
        buffer_string(out, i == CONTRAST_NAMES ? "..."
                           : name == NONE      ? "(none)"
                                               : syntax->names.at[name]);
    }
}

bool contrast_print(struct contrast *contrast, const struct syntax *syntax, struct buffer *out) {
    buffer_string(out, "  by name: ");
    if (contrast->readers[0].count) {
        print_names(&contrast->readers[0], syntax, out);
        buffer_string(out, " vs ");
        print_names(&contrast->readers[1], syntax, out);
    } else {
        buffer_string(out, contrast->moved.count ? "different bounds of " : "no difference");
        print_names(&contrast->moved, syntax, out);
    }
    buffer_byte(out, '\n');
    contrast->readers[0].count = contrast->readers[1].count = contrast->moved.count = 0;
    return !contrast->failed;
}

void contrast_free(struct contrast *contrast) {
    free(contrast->parentheses[0].at);
    free(contrast->parentheses[1].at);
}
