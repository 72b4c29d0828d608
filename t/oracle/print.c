/* An occurrence as JSON, TSV or CSV, by the rules of reparse-query(7). */
#include "oracle.h"

#include <stdlib.h>
#include <string.h>

static bool is_named(const struct node *node, const char *name) {
    return node->name && strcmp(node->name, name) == 0;
}

/* How often the name can occur below the node: 0, 1, or 2 for more. A group of that name hides what
 * is inside it, and unless `deep`, so does any named group. */
static size_t most_inside(const struct node *node, const char *name, bool deep) {
    size_t most = 0;
    for (size_t i = 0; i < node->arity; i++) {
        const struct node *child = node->children[i];
        size_t own = is_named(child, name)  ? 1
                     : deep || !child->name ? most_inside(child, name, deep)
                                            : 0;
        most = node->kind != UNION ? most + own : own > most ? own : most;
    }
    if (node->kind == REPEAT)
        most *= node->max < 2 ? node->max : 2;
    return most < 2 ? most : 2;
}

struct names {
    const char *at[NODE_LIMIT];
    size_t count;
};

static void find_names(struct names *names, const struct node *node, bool deep) {
    for (size_t i = 0; i < node->arity; i++) {
        const struct node *child = node->children[i];
        size_t place = 0;
        while (place < names->count && !is_named(child, names->at[place]))
            place++;
        if (child->name && place == names->count)
            names->at[names->count++] = child->name;
        if (deep || !child->name)
            find_names(names, child, deep);
    }
}

void list_fields(struct string *out, const struct pattern *pattern, const char *text) {
    struct names names = {0};
    find_names(&names, pattern->nodes[0], true);
    say(out, "%s", text);
    for (size_t i = 0; i < names.count; i++)
        say(out, ",%s", names.at[i]);
}

/* The caller frees it. */
static struct string text_of(const struct text *text, const struct match *match) {
    struct string string = {0};
    size_t start = text->letters[match->start].start;
    append(&string, text->bytes + start, text->letters[match->end].start - start);
    return string;
}

static void print_escaped(struct string *out, const char *bytes, size_t length, bool quotes) {
    static const char special[] = "\"\t\n\r\\";
    for (size_t i = 0; i < length; i++) {
        const char *found = strchr(special + !quotes, bytes[i]);
        if (found)
            say(out, "\\%c", "\"tnr\\"[found - special]);
        else
            append(out, &bytes[i], 1);
    }
}

static void print_string(const struct answer *answer, const struct match *match) {
    struct string string = text_of(answer->text, match);
    struct text text = decode(&string, (struct reading){0});
    say(answer->out, "\"");
    for (const struct letter *letter = text.letters; letter < text.letters + text.last; letter++)
        if (letter->code == INVALID)
            say(answer->out, "\xEF\xBF\xBD");
        else
            print_escaped(answer->out, string.bytes + letter->start,
                          letter[1].start - letter->start, true);
    say(answer->out, "\"");
    free(text.letters);
    free(string.bytes);
}

static void print_json(const struct answer *answer, const struct match *matches, size_t index);

static void print_member(const struct answer *answer, const struct match *matches, size_t index,
                         const char *name) {
    bool is_array = most_inside(matches[index].part->node, name, false) > 1;
    size_t count = 0;
    say(answer->out, "\"%s\":%s", name, is_array ? "[" : "");
    for (size_t i = index + 1; i < matches[index].next;
         i = matches[i].part->node->name ? matches[i].next : i + 1)
        if (is_named(matches[i].part->node, name)) {
            say(answer->out, "%s", count++ ? "," : "");
            print_json(answer, matches, i);
        }
    say(answer->out, "%s", is_array ? "]" : count ? "" : "null");
}

static void print_json(const struct answer *answer, const struct match *matches, size_t index) {
    struct names names = {0};
    find_names(&names, matches[index].part->node, false);
    if (names.count == 0)
        print_string(answer, &matches[index]);
    for (size_t i = 0; i < names.count; i++) {
        say(answer->out, i ? "," : "{");
        print_member(answer, matches, index, names.at[i]);
    }
    if (names.count > 0)
        say(answer->out, "}");
}

/* As one value of a CSV record. */
static void print_quoted(struct string *out, const struct string *value, bool alone) {
    bool quoted = strpbrk(value->bytes, ",\"\r\n") || (alone && value->length == 0);
    say(out, "%s", quoted ? "\"" : "");
    for (size_t i = 0; i < value->length; i++)
        say(out, value->bytes[i] == '"' ? "%c\"" : "%c", value->bytes[i]);
    say(out, "%s", quoted ? "\"" : "");
}

static size_t next_outermost(const struct tree *tree, size_t index, const char *name) {
    return is_named(tree->matches[index].part->node, name) ? tree->matches[index].next : index + 1;
}

static struct string field_of(const struct answer *answer, const struct tree *tree,
                              const char *name) {
    bool is_list = most_inside(tree->matches[0].part->node, name, true) > 1;
    struct string cell = {0};
    size_t total = 0, count = 0;
    append(&cell, "", 0);
    for (size_t i = 0; i < tree->count; i = next_outermost(tree, i, name))
        total += is_named(tree->matches[i].part->node, name);
    for (size_t i = 0; i < tree->count; i = next_outermost(tree, i, name)) {
        if (!is_named(tree->matches[i].part->node, name))
            continue;
        struct string value = text_of(answer->text, &tree->matches[i]);
        say(&cell, "%s", count++ ? "," : "");
        if (is_list)
            print_quoted(&cell, &value, total == 1);
        else
            append(&cell, value.bytes, value.length);
        free(value.bytes);
    }
    return cell;
}

/* Frees the cell. Of the characters that make a spreadsheet run one, texts have only two. */
static void print_cell(const struct answer *answer, struct string cell, bool alone) {
    struct string guarded = {0};
    say(&guarded, "%s%s", *cell.bytes == '\t' || *cell.bytes == '\r' ? "'" : "", cell.bytes);
    if (answer->trial->question == TSV)
        print_escaped(answer->out, cell.bytes, cell.length, false);
    else
        print_quoted(answer->out, &guarded, alone);
    free(guarded.bytes);
    free(cell.bytes);
}

static void print_row(const struct answer *answer, const struct tree *tree) {
    struct names names = {0};
    find_names(&names, tree->matches[0].part->node, true);
    print_cell(answer, text_of(answer->text, &tree->matches[0]), names.count == 0);
    for (size_t i = 0; i < names.count; i++) {
        say(answer->out, answer->trial->question == TSV ? "\t" : ",");
        print_cell(answer, field_of(answer, tree, names.at[i]), false);
    }
}

void print_occurrence(const struct answer *answer, const struct tree *tree) {
    if (answer->trial->question == JSON)
        print_json(answer, tree->matches, 0);
    else
        print_row(answer, tree);
    say(answer->out, answer->trial->question == CSV ? "\r\n" : "\n");
}
