/* The keys and braces of a JSON object, which are its cells' literals.
 *
 * Under --nest, the dots cut a key into parts. Once the cells that share their first parts stand
 * together, each literal closes the objects of the key before it that its own key is not in, and
 * opens the new ones. */
#include "print/plan.h"

struct members {
    struct printer *printer;
    struct cell *cells;
    const char **keys;
    const char *separator;
    struct reparse_error *error;
};

/* Moves a member back to an earlier place, and keeps the order of the others. */
static void move_member(const struct members *members, size_t from, size_t to) {
    const struct cell cell = members->cells[from];
    const char *const key = members->keys[from];
    memmove(members->cells + to + 1, members->cells + to, (from - to) * sizeof cell);
    memmove(members->keys + to + 1, members->keys + to, (from - to) * sizeof key);
    members->cells[to] = cell;
    members->keys[to] = key;
}

static bool fail_clash(const struct members *members, const char *one, const char *other) {
    if (!strcmp(one, other))
        return fail(members->error, REPARSE_BAD_REQUEST,
                    "two fields have the key %.100s; give one a title, as in title=field", one);
    return fail(members->error, REPARSE_BAD_REQUEST,
                "--nest cannot hold both %.100s and %.100s, since one key would be a value and an "
                "object; rename one, or choose with --fields",
                one, other);
}

/* The keys from `from` up to `to` agree in their first `shared` bytes, which are whole parts. */
static bool arrange(const struct members *members, size_t from, size_t to, size_t shared) {
    for (size_t end; from < to; from = end) {
        const char *const key = members->keys[from];
        const size_t length = shared + strcspn(key + shared, members->separator);
        end = from + 1;
        for (size_t i = end; i < to; i++) {
            const char *const other = members->keys[i];
            if (strncmp(key, other, length) != 0 || !strchr(members->separator, other[length]))
                continue;
            if (!key[length] || !other[length])
                return fail_clash(members, key, other);
            move_member(members, i, end++);
        }
        if (!plan_spend(members->printer, (to - from) * (end - from), members->error) ||
            (end > from + 1 && !arrange(members, from, end, length + 1)))
            return false;
    }
    return true;
}

static void close_parts(const struct members *members, const char *key) {
    for (; *key; key++)
        if (*key == *members->separator)
            buffer_byte(&members->printer->literals, '}');
}

static void open_parts(const struct members *members, const char *key) {
    struct buffer *const out = &members->printer->literals;
    for (;; key++) {
        struct buffer copy = {0};
        const size_t length = strcspn(key, members->separator);
        struct window part = window_of_name(&copy, key, length, out);
        buffer_byte(out, '"');
        put_text(out, &part, 0, part.end, ESCAPE_JSON);
        buffer_string(out, "\":");
        free(copy.at);
        if (!*(key += length))
            return;
        buffer_byte(out, '{');
    }
}

/* The length of the whole parts that two keys start with, and of the separators after them. */
static size_t shared_length(const char *one, const char *other, char separator) {
    size_t length = 0;
    for (size_t i = 0; one[i] && one[i] == other[i]; i++)
        if (one[i] == separator)
            length = i + 1;
    return length;
}

bool plan_members(struct printer *printer, struct plan *plan, const char **keys,
                  struct reparse_error *error) {
    const struct members members = {printer, printer->cells.at + plan->first_cell, keys,
                                    printer->options.nest ? "." : "", error};
    const size_t first = printer->literals.count;
    const char *before = "";
    if ((printer->options.nest || printer->options.fields) &&
        !arrange(&members, 0, plan->cell_count, 0))
        return false;
    for (size_t i = 0; i < plan->cell_count; before = keys[i++]) {
        const size_t start = printer->literals.count;
        const size_t shared = shared_length(before, keys[i], *members.separator);
        close_parts(&members, before + shared);
        buffer_byte(&printer->literals, i ? ',' : '{');
        open_parts(&members, keys[i] + shared);
        members.cells[i].before = literal_since(printer, start);
    }
    const size_t start = printer->literals.count;
    close_parts(&members, before);
    buffer_byte(&printer->literals, '}');
    plan->closing = literal_since(printer, start);
    return plan_spend(printer, printer->literals.count - first, error);
}
