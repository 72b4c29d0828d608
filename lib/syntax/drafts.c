/* The tree as it is parsed, operands first, and its conversion to preorder. */
#include "syntax/parser.h"

#include "base/utf8.h"

bool pattern_node(struct parser *parser, struct node node, uint32_t children) {
    struct node_draft draft = {.node = node, .size = 1, .height = 1};
    draft.node.name = NONE;
    for (uint32_t i = 0; i < children; i++) {
        const struct node_draft *const child =
            &parser->drafts.at[parser->drafts.count - draft.size];
        draft.size += child->size;
        draft.height = MAX(draft.height, child->height + 1);
    }
    if (draft.height > DEPTH_LIMIT)
        return past_limit(parser, parser->cursor.at,
                          "operators are nested deeper than the limit of %d; merge the repetitions "
                          "that follow one another",
                          DEPTH_LIMIT);
    if (parser->drafts.count == NODE_LIMIT)
        return past_limit(parser, parser->cursor.at,
                          "the pattern has more than the limit of %d nodes; shorten it",
                          NODE_LIMIT);
    return vec_push(&parser->drafts, draft) || fail_memory(parser->error);
}

static bool add_leaf(struct parser *parser, struct node node, struct phrase spelling) {
    struct set_use *const use = &parser->sets.uses.at[node.charset];
    const bool terminal = node.kind == NODE_TERMINAL;
    if (!use->spelling.at || (terminal && !use->by_terminal))
        use->spelling = spelling, use->by_terminal = terminal;
    return pattern_node(parser, node, 0);
}

static bool has_letter(const struct parser *parser, uint32_t set, uint32_t capital) {
    return pattern_set_meets(parser, set, capital, capital) ||
           pattern_set_meets(parser, set, capital | 0x20, capital | 0x20);
}

bool pattern_terminal(struct parser *parser, uint32_t set, struct phrase spelling) {
    pattern_note_neighbour(parser, set);
    parser->hex_terminals += !parser->looks && has_letter(parser, set, 'A') &&
                             has_letter(parser, set, 'F') && !has_letter(parser, set, 'G');
    return add_leaf(parser, (struct node){.kind = NODE_TERMINAL, .charset = set}, spelling);
}

bool pattern_assertion(struct parser *parser, enum assertion assertion, uint32_t set,
                       struct phrase spelling) {
    const struct node node = {
        .kind = NODE_ASSERTION, .assertion = (uint8_t)assertion, .charset = set};
    return add_leaf(parser, node, spelling);
}

static struct node *last_node(const struct parser *parser) {
    return &parser->drafts.at[parser->drafts.count - 1].node;
}

bool pattern_combine(struct parser *parser, enum node_kind kind, uint32_t count) {
    const struct node node = {.kind = (uint8_t)(count ? kind : NODE_EMPTY)};
    return count == 1 || pattern_node(parser, node, count);
}

uint32_t pattern_flatten(struct parser *parser) {
    if (last_node(parser)->kind != NODE_CONCAT || last_node(parser)->group)
        return 1;
    const size_t end = --parser->drafts.count, first = end + 1 - parser->drafts.at[end].size;
    uint32_t count = 0;
    for (size_t after = end; after > first; after -= parser->drafts.at[after - 1].size)
        count++;
    return count;
}

bool pattern_capture(struct parser *parser, struct capture capture) {
    const bool own_node = last_node(parser)->kind > NODE_REPEAT || last_node(parser)->group;
    if (own_node && !pattern_node(parser, (struct node){.kind = NODE_GROUP}, 1))
        return false;
    struct node *const node = last_node(parser);
    node->group = capture.group;
    node->name = capture.name;
    node->type = (uint8_t)capture.type;
    return true;
}

/* Drafts are visited from the root back, so each parent is placed before its children, and they
 * fill its stretch from the right. */
static void place_nodes(const struct node_draft *drafts, uint32_t count, struct node *nodes) {
    uint32_t parent = NONE, end = count;
    for (uint32_t i = count; i-- > 0;) {
        const uint32_t number = end - drafts[i].size;
        nodes[number] = drafts[i].node;
        nodes[number].parent = parent;
        nodes[number].end = end;
        if (drafts[i].size > 1) {
            parent = number;
            continue;
        }
        for (end = number; parent != NONE && end == parent + 1; parent = nodes[parent].parent)
            end = parent;
    }
}

/* With controls and invalid bytes as \xHH. NULL if memory ran out. */
static char *copy_spelling(struct phrase spelling) {
    struct buffer copy = {0};
    for (size_t at = 0; at < spelling.length;) {
        const struct character c = utf8_decode(spelling.at + at, spelling.length - at);
        if (c.code < ' ' || c.code == 0x7F || c.code == UTF8_INVALID)
            buffer_format(&copy, "\\x%02X", spelling.at[at]);
        else
            buffer_add(&copy, spelling.at + at, c.length);
        at += c.length;
    }
    buffer_byte(&copy, '\0');
    if (copy.failed)
        free(copy.at);
    return copy.failed ? NULL : (char *)copy.at;
}

static bool add_charset(struct syntax *syntax, const struct pattern_sets *sets, uint32_t set) {
    const struct range *const ranges = (const struct range *)intern_words(&sets->ranges, set);
    const size_t count = intern_length(&sets->ranges, set) / 2;
    if (!vec_push(&syntax->charsets, (struct charset){0}))
        return false;
    struct charset *const charset = &syntax->charsets.at[syntax->charsets.count - 1];
    if (!ranges_unite(&charset->ranges, ranges, count))
        return false;
    if (count == 1 && ranges->first == ranges->last)
        return true;
    charset->spelling = copy_spelling(sets->uses.at[set].spelling);
    return charset->spelling != NULL;
}

/* Sets that were only parts of others are left behind. */
static bool add_charsets(struct syntax *syntax, struct pattern_sets *sets) {
    for (size_t n = 0; n < syntax->nodes.count; n++) {
        struct node *const node = &syntax->nodes.at[n];
        if (node->kind != NODE_TERMINAL && node->kind != NODE_ASSERTION)
            continue;
        struct set_use *const use = &sets->uses.at[node->charset];
        if (use->charset == NONE) {
            use->charset = (uint32_t)syntax->charsets.count;
            if (!add_charset(syntax, sets, node->charset))
                return false;
        }
        node->charset = use->charset;
    }
    return true;
}

bool pattern_finish(struct parser *parser) {
    struct syntax *const syntax = parser->syntax;
    if (!pattern_node(parser, (struct node){.kind = NODE_GROUP}, 1))
        return false;
    if (!vec_reserve(&syntax->nodes, parser->drafts.count))
        return fail_memory(parser->error);
    syntax->nodes.count = parser->drafts.count;
    place_nodes(parser->drafts.at, (uint32_t)parser->drafts.count, syntax->nodes.at);
    return add_charsets(syntax, &parser->sets) || fail_memory(parser->error);
}
