/* FRAME_AUTOMATON holds the numbered expression, which is the NFA in factored form. The graph is
 * built from it on loading, so a file cannot describe one that is unsound. */
#include "format/automaton_file.h"

#include "base/intern.h"
#include "base/utf8.h"

enum {
    FLAG_STRICT = 1,
    FLAG_EXACT = 2,
    FLAG_BYTES = 4,
    FLAG_WRITES_CR = 8,
    FLAG_SEVERAL = 16,
    FLAG_ALL = 31
};

static void put_charset(struct buffer *out, const struct charset *charset) {
    put_bytes(out, charset->spelling, charset->spelling ? strlen(charset->spelling) : 0);
    put_number(out, charset->ranges.count);
    for (size_t i = 0; i < charset->ranges.count; i++) {
        const struct range range = charset->ranges.at[i];
        put_number(out, range.first - (i ? charset->ranges.at[i - 1].last + 2 : 0));
        put_number(out, range.last - range.first);
    }
}

static void put_node(struct buffer *out, const struct node *node, uint32_t number) {
    put_number(out, node->kind);
    if (node->kind == NODE_ASSERTION || node->kind == NODE_LOOK)
        put_number(out, node->assertion);
    if (node->kind == NODE_ASSERTION || node->kind == NODE_TERMINAL)
        put_number(out, node->charset);
    if (node_is_leaf(node))
        return;
    put_number(out, node->end - number - 1);
    if (node->kind == NODE_LOOK || node->kind == NODE_ATOMIC)
        return;
    put_number(out, !node->group ? 0 : node->name == NONE ? 1 : node->name + 2);
    if (node->name != NONE)
        put_number(out, node->type);
    if (node->kind == NODE_REPEAT) {
        put_number(out, node->min);
        put_number(out, node->max == UNBOUNDED ? 0 : node->max + 1);
        put_number(out, node->lazy);
    }
}

static void put_syntax(struct buffer *out, const struct syntax *syntax) {
    put_number(out, syntax->names.count);
    for (size_t i = 0; i < syntax->names.count; i++)
        put_bytes(out, syntax->names.at[i], strlen(syntax->names.at[i]));
    put_number(out, syntax->charsets.count);
    for (size_t i = 0; i < syntax->charsets.count; i++)
        put_charset(out, &syntax->charsets.at[i]);
    put_number(out, syntax->nodes.count - 1);
    for (uint32_t n = 1; n < syntax->nodes.count; n++)
        put_node(out, &syntax->nodes.at[n], n);
}

void put_automaton(struct buffer *out, const struct automaton *automaton) {
    const struct settings *const settings = &automaton->settings;
    const bool writes_cr = automaton->syntax.writes_cr || automaton->record_start.writes_cr;
    put_number(out, settings->framing);
    put_number(out, (settings->strict ? FLAG_STRICT : 0U) | (settings->exact ? FLAG_EXACT : 0U) |
                        (settings->bytes ? FLAG_BYTES : 0U) | (writes_cr ? FLAG_WRITES_CR : 0U) |
                        (automaton->syntax.pattern_count > 1 ? FLAG_SEVERAL : 0U));
    put_number(out, settings->tree);
    put_number(out, settings->mask);
    put_number(out, settings->empty_loops);
    put_syntax(out, &automaton->syntax);
    if (settings->framing == FRAMING_RECORDS)
        put_syntax(out, &automaton->record_start);
}

unsigned automaton_version(const struct automaton *automaton) {
    const struct syntax *const syntax = &automaton->syntax;
    bool newer = automaton->settings.framing == FRAMING_RECORDS || syntax->pattern_count > 1;
    for (size_t n = 0; n < syntax->nodes.count; n++)
        newer |=
            syntax->nodes.at[n].kind > NODE_ASSERTION || syntax->nodes.at[n].type > FIELD_FLOAT;
    return newer ? 2 : 1;
}

/* NULL for an empty one. */
static char *get_string(struct wire *wire) {
    size_t count;
    const uint8_t *const bytes = get_bytes(wire, &count);
    for (size_t at = 0; at < count;) {
        const struct character character = utf8_decode(bytes + at, count - at);
        wire_expect(wire, character.code && character.code != UTF8_INVALID);
        at += character.length;
    }
    char *const string = count && !wire->bad ? strndup((const char *)bytes, count) : NULL;
    wire_allocated(wire, string || !count || wire->bad);
    return string;
}

static void check_name(struct wire *wire, const char *name, struct interned *seen) {
    u32_vec words = {0};
    const uint32_t known = intern_count(seen);
    wire_expect(wire, *name < '0' || *name > '9');
    for (const uint8_t *at = (const uint8_t *)name; *at && !wire->bad; at++) {
        const bool letter = (*at | 0x20) >= 'a' && (*at | 0x20) <= 'z';
        if (wire_expect(wire, letter || *at >= 0x80 || strchr("0123456789_.@-", *at)))
            wire_allocated(wire, vec_push(&words, *at));
    }
    const uint32_t number = wire->bad ? known : intern(seen, words.at, words.count);
    if (wire_allocated(wire, number != NONE))
        wire_expect(wire, number == known);
    free(words.at);
}

static void get_names(struct wire *wire, struct syntax *syntax) {
    struct interned seen = {0};
    for (uint32_t count = get_count(wire); count && !wire->bad; count--) {
        char *const name = get_string(wire);
        if (wire_expect(wire, name) && wire_allocated(wire, vec_push(&syntax->names, name)))
            check_name(wire, name, &seen);
        else
            free(name);
    }
    intern_free(&seen);
}

static void get_charset(struct wire *wire, struct charset *charset, uint32_t last) {
    charset->spelling = get_string(wire);
    for (uint32_t count = get_count(wire), least = 0; count && !wire->bad; count--) {
        const uint32_t first = least + get_u32(wire, last);
        const struct range range = {first, first + get_u32(wire, last)};
        if (wire_expect(wire, range.last <= last))
            wire_allocated(wire, vec_push(&charset->ranges, range));
        least = range.last + 2;
    }
    wire_expect(wire,
                charset->spelling || (charset->ranges.count == 1 &&
                                      charset->ranges.at[0].first == charset->ranges.at[0].last));
}

static void get_operator(struct wire *wire, struct syntax *syntax, struct node *node,
                         uint32_t *names_used) {
    node->end += get_u32(wire, NODE_LIMIT);
    if (node->kind == NODE_LOOK || node->kind == NODE_ATOMIC)
        return;
    const uint32_t capture = get_u32(wire, (uint32_t)MIN(*names_used + 1, syntax->names.count) + 1);
    node->group = capture ? ++syntax->group_count : 0;
    if (capture > 1) {
        node->name = capture - 2;
        node->type = (uint8_t)get_u32(wire, FIELD_HEX);
        *names_used = MAX(*names_used, node->name + 1);
    }
    wire_expect(wire, capture || node->kind != NODE_GROUP);
    if (node->kind == NODE_REPEAT) {
        node->min = get_u32(wire, REPEAT_LIMIT);
        node->max = get_u32(wire, REPEAT_LIMIT + 1) - 1;
        node->lazy = get_u32(wire, 1);
        wire_expect(wire, node->min <= node->max);
    }
}

static struct node get_node(struct wire *wire, struct syntax *syntax, uint32_t parent,
                            uint32_t *names_used) {
    struct node node = {parent, (uint32_t)syntax->nodes.count + 1, .name = NONE,
                        .kind = (uint8_t)get_u32(wire, NODE_KEEP)};
    if (node.kind == NODE_LOOK)
        node.assertion = (uint8_t)get_u32(wire, ASSERT_NOT_AHEAD);
    if (node.kind == NODE_ASSERTION)
        node.assertion = (uint8_t)get_u32(wire, ASSERT_NOT_BOUNDARY);
    if (node.kind == NODE_ASSERTION || node.kind == NODE_TERMINAL)
        wire_expect(wire, (node.charset = get_u32(wire, NONE)) < syntax->charsets.count);
    if (!node_is_leaf(&node)) {
        get_operator(wire, syntax, &node, names_used);
        wire_expect(wire, node.end > syntax->nodes.count + 1);
    }
    return node;
}

static void get_nodes(struct wire *wire, struct syntax *syntax) {
    const uint32_t count = get_count(wire) + 1;
    if (!wire_expect(wire, count > 1 && count <= NODE_LIMIT + 1) ||
        !wire_allocated(wire, vec_reserve(&syntax->nodes, count)))
        return;
    struct node *const nodes = syntax->nodes.at;
    uint32_t names_used = 0;
    nodes[syntax->nodes.count++] = (struct node){NONE, count, .name = NONE, .kind = NODE_GROUP};
    for (uint32_t n = 1, parent = 0, depth = 1; n < count && !wire->bad; parent = n++, depth++) {
        for (; nodes[parent].end == n; depth--)
            parent = nodes[parent].parent;
        nodes[n] = get_node(wire, syntax, parent, &names_used);
        syntax->nodes.count++;
        const bool unary = nodes[parent].kind != NODE_CONCAT && nodes[parent].kind != NODE_UNION;
        wire_expect(wire, depth <= DEPTH_LIMIT && nodes[n].end <= nodes[parent].end &&
                              (n != parent + 1 || unary == (nodes[n].end == nodes[parent].end)));
    }
    wire_expect(wire, names_used == syntax->names.count);
}

static void check_keeps(struct wire *wire, const struct syntax *syntax) {
    for (uint32_t n = 0, look_end = 0; n < syntax->nodes.count; n++) {
        wire_expect(wire, syntax->nodes.at[n].kind != NODE_KEEP || n >= look_end);
        if (syntax->nodes.at[n].kind == NODE_LOOK)
            look_end = MAX(look_end, syntax->nodes.at[n].end);
    }
}

static void get_syntax(struct wire *wire, struct syntax *syntax, bool bytes) {
    get_names(wire, syntax);
    for (uint32_t count = get_count(wire); count && !wire->bad; count--)
        if (wire_allocated(wire, vec_push(&syntax->charsets, (struct charset){0})))
            get_charset(wire, &syntax->charsets.at[syntax->charsets.count - 1],
                        bytes ? UINT8_MAX : UTF8_INVALID);
    get_nodes(wire, syntax);
    check_keeps(wire, syntax);
}

static void count_patterns(struct wire *wire, struct syntax *syntax) {
    const struct node *const nodes = syntax->nodes.at;
    if (wire->bad || !wire_expect(wire, nodes[1].kind == NODE_UNION && !nodes[1].group))
        return;
    for (uint32_t child = 2; child < nodes[1].end; child = nodes[child].end)
        syntax->pattern_count++;
}

struct automaton *get_automaton(struct wire *wire, struct reparse_error *error) {
    struct settings settings = {.framing = (enum framing)get_u32(wire, FRAMING_RECORDS)};
    const uint32_t flags = get_u32(wire, FLAG_ALL);
    struct syntax syntax = {.writes_cr = flags & FLAG_WRITES_CR}, start = {0};
    settings.strict = flags & FLAG_STRICT;
    settings.exact = flags & FLAG_EXACT;
    settings.bytes = flags & FLAG_BYTES;
    settings.tree = (enum tree_detail)get_u32(wire, TREE_NAMED);
    settings.mask = get_u32(wire, MASK_UNION | MASK_CONCAT | MASK_REPEAT);
    wire_expect(wire, (settings.empty_loops = get_u32(wire, EMPTY_LOOPS_LIMIT)) > 0);
    get_syntax(wire, &syntax, settings.bytes);
    if (flags & FLAG_SEVERAL)
        count_patterns(wire, &syntax);
    if (settings.framing == FRAMING_RECORDS)
        get_syntax(wire, &start, settings.bytes);
    if (wire_finish(wire, error))
        return automaton_new_with_start(&syntax, &start, &settings, error);
    syntax_free(&syntax);
    syntax_free(&start);
    return NULL;
}
