/* Turns the trees of each occurrence into the output that the programs owe. */
#include "oracle.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static void print_letter(struct string *out, const struct text *text, size_t at) {
    const struct letter *letter = &text->letters[at];
    bool escaped = letter->code <= ' ' || letter->code == '\\' || letter->code == INVALID;
    if (letter[0].start == letter[1].start) /* a supplied line end */
        say(out, "\\x%02X", (unsigned)letter->code);
    for (size_t i = letter[0].start; i < letter[1].start; i++)
        say(out, escaped ? "\\x%02X" : "%c", (unsigned char)text->bytes[i]);
}

/* Each symbol is followed by a space. */
static void print_symbols(const struct answer *answer, const struct match *matches, size_t index) {
    const struct match *match = &matches[index];
    const struct node *node = match->part->node;
    bool shown = is_shown(node, answer->trial->rules.masks);
    if (node->arity == 0 || node->kind == LOOK) {
        if (match->end > match->start)
            print_letter(answer->out, answer->text, match->start);
        say(answer->out, ":%zu%s ", node->number, match->part->iterations);
        return;
    }
    if (shown)
        say(answer->out, "%zu%s( ", node->number, match->part->iterations);
    for (size_t i = index + 1; i < match->next; i = matches[i].next)
        print_symbols(answer, matches, i);
    if (shown)
        say(answer->out, ")%zu%s ", node->number, match->part->iterations);
}

static void print_tree(void *self, const struct tree *tree) {
    const struct answer *answer = self;
    size_t before = answer->out->length;
    print_symbols(answer, tree->matches, 0);
    if (answer->out->length > before)
        answer->out->length--;
    say(answer->out, "\n");
}

static int compare_lines(const void *left, const void *right) {
    return strcmp(*(char *const *)left, *(char *const *)right);
}

void sort_lines(struct string *lines, bool distinct) {
    char **starts = (char **)zeroed(lines->length, sizeof *starts);
    struct string sorted = {0};
    size_t count = 0;
    append(lines, "", 0);
    for (char *rest = lines->bytes; rest && *rest;)
        starts[count++] = strsep(&rest, "\n");
    qsort((void *)starts, count, sizeof *starts, compare_lines);
    append(&sorted, "", 0);
    for (size_t i = 0; i < count; i++)
        if (!distinct || i == 0 || strcmp(starts[i - 1], starts[i]) != 0)
            say(&sorted, "%s\n", starts[i]);
    free((void *)starts);
    free(lines->bytes);
    *lines = sorted;
}

/* Trees that masks make look the same are one tree. */
static void add_all_trees(struct answer *answer, struct stretch stretch) {
    struct string lines = {0};
    struct answer listing = *answer;
    uint64_t count = 0;
    listing.out = &lines;
    each_tree(&answer->trial->pattern.top, stretch, answer->trial->rules, print_tree, &listing);
    sort_lines(&lines, true);
    for (size_t i = 0; i < lines.length; i++)
        count += lines.bytes[i] == '\n';
    if (count > 0 && answer->tree_count > (uint64_t)INT64_MAX / count)
        *stretch.budget = -1;
    answer->tree_count *= count;
    if (answer->trial->question == LST)
        append(answer->out, lines.bytes, lines.length);
    free(lines.bytes);
}

static void add_selected(struct answer *answer, const struct tree *tree) {
    const struct letter *letters = answer->text->letters;
    const struct trial *trial = answer->trial;
    bool *selected = select_matches(&trial->query, tree, answer->text, trial->rules.masks);
    for (size_t i = 0; i < tree->count; i++) {
        const struct match *match = &tree->matches[i];
        if (!selected[i])
            continue;
        answer->spans = extend(answer->spans, answer->span_count, sizeof *answer->spans);
        answer->spans[answer->span_count++] = (struct span){
            match->part->node, letters[match->start].start, letters[match->end].start};
    }
    free(selected);
}

static void add_spans(void *self, const struct tree *tree) {
    struct answer *answer = self;
    struct tree moved = {0};
    graft(&moved, tree);
    moved.matches[0].start = kept_start(tree);
    add_selected(answer, &moved);
    if (answer->trial->question >= JSON)
        print_occurrence(answer, &moved);
    free(moved.matches);
}

void answer_add(struct answer *answer, struct stretch stretch, const struct tree *picked) {
    const struct trial *trial = answer->trial;
    struct rules unmasked = {.empty_loops = trial->rules.empty_loops};
    answer->occurrences++;
    if (trial->question == COUNT_TREES || (trial->question == LST && trial->all)) {
        stretch.end = picked->matches[0].end;
        add_all_trees(answer, stretch);
    } else if (trial->question == LST) {
        print_tree(answer, picked);
    } else if (trial->all) {
        each_tree(&trial->pattern.top, stretch, unmasked, add_spans, answer);
    } else {
        add_spans(answer, picked);
    }
}

static int compare_spans(const void *left, const void *right) {
    const struct span *one = left, *other = right;
    if (one->start != other->start)
        return one->start < other->start ? -1 : 1;
    if (one->end != other->end)
        return one->end > other->end ? -1 : 1;
    return (one->node->number > other->node->number) - (one->node->number < other->node->number);
}

static void merge_spans(struct answer *answer) {
    size_t kept = 1;
    qsort(answer->spans, answer->span_count, sizeof *answer->spans, compare_spans);
    for (size_t i = 1; i < answer->span_count; i++)
        if (compare_spans(&answer->spans[kept - 1], &answer->spans[i]) != 0)
            answer->spans[kept++] = answer->spans[i];
    answer->span_count = kept;
}

static void print_span(struct string *out, const char *bytes, struct span span) {
    static const char special[] = "\t\n\r\\";
    if (span.node->name)
        say(out, "%s", span.node->name);
    else if (span.node->captures || span.node->number == 0)
        say(out, "%zu", span.node->group);
    else
        say(out, "#%zu", span.node->number);
    say(out, "\t%zu\t%zu\t", span.start, span.end);
    for (size_t i = span.start; i < span.end; i++) {
        const char *found = strchr(special, bytes[i]);
        if (found)
            say(out, "\\%c", "tnr\\"[found - special]);
        else
            append(out, &bytes[i], 1);
    }
    append(out, "\n", 1);
}

bool answer_finish(struct answer *answer) {
    enum question question = answer->trial->question;
    if (answer->trial->all && answer->span_count > 0)
        merge_spans(answer);
    for (size_t i = 0; question == SPANS && i < answer->span_count; i++)
        print_span(answer->out, answer->text->bytes, answer->spans[i]);
    if (question == COUNT_MATCHES)
        say(answer->out, "%zu\n", answer->span_count);
    if (question == COUNT_TREES)
        say(answer->out, "%" PRIu64 "\n", answer->occurrences ? answer->tree_count : 0);
    return question == LST || question == COUNT_TREES ? answer->occurrences > 0
                                                      : answer->span_count > 0;
}
