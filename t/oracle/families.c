/* The kinds of trial. A family fixes what it is about, and leaves the rest to chance. */
#include "oracle.h"

#include <stdlib.h>
#include <string.h>

/* The numbers are chances, in percent. */
struct family {
    const char *name;
    size_t search, lines;         /* else the framing is whole */
    size_t trees;                 /* of asking for trees rather than matches */
    size_t posix, all, masks;     /* of these options */
    size_t assertions, encodings; /* of these in the pattern and the text */
    bool unsettled, is_long;
    size_t records, scopes, prints; /* of that framing, of look-around, and of JSON, TSV or CSV */
};

static const struct family families[] = {
    {"trees", 0, 0, 100, 0, 100, 0, 10, 10, false, false, 0, 0, 0},
    {"masks", 10, 10, 80, 10, 70, 100, 10, 0, false, false, 0, 0, 0},
    {"greedy", 0, 0, 50, 0, 0, 5, 10, 10, false, false, 0, 0, 0},
    {"posix", 20, 10, 60, 100, 0, 5, 15, 10, false, false, 0, 0, 0},
    {"all", 25, 10, 0, 0, 100, 10, 15, 10, false, false, 0, 0, 0},
    {"search", 100, 0, 30, 20, 20, 5, 25, 25, false, false, 0, 0, 0},
    {"lines", 0, 100, 30, 20, 20, 5, 25, 50, false, false, 0, 0, 0},
    {"assertions", 35, 15, 50, 20, 30, 5, 100, 30, false, false, 0, 0, 0},
    {"encodings", 20, 15, 40, 20, 20, 5, 20, 100, false, false, 0, 0, 0},
    {"unsettled", 15, 10, 40, 20, 25, 5, 0, 0, true, false, 0, 0, 0},
    {"long", 35, 25, 10, 15, 10, 5, 20, 35, false, true, 0, 0, 0},
    {"long-unsettled", 15, 0, 10, 0, 0, 5, 0, 0, true, true, 0, 0, 0},
    {"scopes", 50, 15, 25, 15, 20, 5, 40, 20, false, false, 10, 100, 5},
    {"scope-trees", 30, 10, 100, 20, 70, 20, 40, 10, false, false, 10, 100, 0},
    {"long-scopes", 55, 20, 10, 15, 10, 5, 20, 25, false, true, 25, 100, 10},
    {"records", 0, 0, 25, 20, 20, 5, 35, 100, false, false, 100, 20, 10},
    {"prints", 45, 25, 0, 15, 0, 0, 20, 70, false, false, 10, 10, 100},
    {"long-prints", 45, 25, 0, 5, 0, 0, 20, 60, false, true, 10, 0, 100},
};

void list_families(FILE *out) {
    for (size_t i = 0; i < COUNT(families); i++)
        fprintf(out, " %s", families[i].name);
}

/* Returns the features that the pattern and the text may have. */
static unsigned choose_settings(struct trial *trial, const struct family *family) {
    size_t roll = below(100);
    unsigned features = chance(family->assertions) ? ASSERTIONS : 0;
    trial->framing = roll < family->search                                     ? SEARCH
                     : roll < family->search + family->lines                   ? LINES
                     : roll < family->search + family->lines + family->records ? RECORDS
                                                                               : WHOLE;
    trial->strict = trial->framing >= LINES && chance(10);
    if (chance(family->scopes))
        features |= chance(20) ? ASSERTIONS | SCOPES | KEEPS : SCOPES;
    trial->is_long = family->is_long;
    trial->is_list = family->is_long && !family->unsettled && trial->framing == WHOLE;
    if (chance(family->encodings)) {
        features |= chance(70) ? UNICODE : 0;
        features |= chance(30) ? 0 : chance(85) ? LINE_ENDS : LINE_ENDS | WRITES_CR;
        trial->exact = chance(15);
        trial->bytewise = chance(8);
    }
    if (chance(family->masks)) {
        trial->rules.masks.tree = chance(50) ? TREE_FULL : chance(50) ? TREE_GROUPS : TREE_NAMED;
        trial->rules.masks.kinds = chance(70) ? (unsigned)below(8) : 0;
    }
    trial->rules.empty_loops = chance(20) ? 2 : 1;
    return trial->is_list || (trial->is_long && chance(60)) ? features : features | READS_SEMICOLON;
}

static void choose_pattern(struct trial *trial, const struct family *family, unsigned features) {
    if (family->unsettled) {
        pattern_init(&trial->pattern, unsettled_expression());
        return;
    }
    if (trial->framing == RECORDS)
        pattern_init(&trial->start, random_start(features & (ASSERTIONS | SCOPES)));
    size_t size = (features & SCOPES ? 4 : 2) + below(chance(75) ? 8 : 16);
    struct node *root = random_expression(
        trial->bytewise ? features & ~(unsigned)UNICODE : features, chance(2) ? 1 : size);
    if (trial->framing == RECORDS && chance(60))
        root = lines_of(root);
    if (trial->is_list)
        root = list_of(root);
    else if (root->kind != REPEAT && trial->framing == WHOLE && chance(35))
        root = star(root);
    pattern_init(&trial->pattern, root);
}

static void choose_question(struct trial *trial, const struct family *family) {
    struct node *const *nodes = trial->pattern.nodes;
    trial->all = chance(family->all) && !trial->is_list;
    trial->posix = !trial->all && chance(family->posix);
    if (!trial->all && chance(family->prints))
        trial->question = (enum question)(JSON + below(3));
    else if (chance(family->trees))
        trial->question = trial->all && chance(30) ? COUNT_TREES : LST;
    else if (!trial->all && !trial->strict && trial->framing != WHOLE && chance(15))
        trial->question = UNMATCHED;
    else
        trial->question = chance(85) ? SPANS : chance(70) ? COUNT_MATCHES : QUIET;
    if (trial->question == COUNT_TREES) {
        trial->all = false;
        trial->posix = chance(family->posix);
    }
    if (trial->question >= JSON) {
        record_query(&trial->query, nodes[0]);
        say(&trial->query.spelling, "0");
    } else if (trial->question == QUIET ||
               ((trial->question == SPANS || trial->question == COUNT_MATCHES) && chance(85)))
        random_query(&trial->query, &trial->pattern);
    else
        record_query(&trial->query,
                     nodes[trial->framing == WHOLE && nodes[1]->kind == REPEAT ? 2 : 0]);
}

static void add_line_end(struct string *text, unsigned features) {
    say(text, features & LINE_ENDS && chance(50) ? "\r\n" : "\n");
}

/* An occurrence of the pattern, or something near one. */
static void add_sample(struct trial *trial, unsigned features, size_t iterations, size_t flaws) {
    struct string piece = {0};
    append(&piece, "", 0);
    if (chance(flaws / 3))
        noise(&piece, features, below(6));
    for (size_t tries = 0; piece.length == 0 && tries < 3; tries++)
        sample(&piece, trial->pattern.nodes[1], features, iterations);
    if (chance(flaws))
        mutate(&piece, features);
    append(&trial->text, piece.bytes, piece.length);
    free(piece.bytes);
}

static void vary_ending(struct string *text, unsigned features) {
    if (text->length > 0 && text->bytes[text->length - 1] == '\n' && chance(35))
        text->bytes[--text->length] = '\0';
    else if (chance(features & LINE_ENDS ? 25 : 5))
        add_line_end(text, features);
}

static void make_short_text(struct trial *trial, unsigned features, size_t iterations) {
    for (size_t count = trial->framing == WHOLE ? 1 : 1 + below(4); count > 0; count--) {
        if (trial->framing == SEARCH)
            noise(&trial->text, features, below(3));
        add_sample(trial, features, iterations, trial->framing == WHOLE ? 12 : 25);
        if (trial->framing >= LINES)
            add_line_end(&trial->text, features);
    }
}

/* Whether the next iteration of a list would parse, whichever comes before it. */
static bool is_item(const struct trial *trial, const struct string *item) {
    struct trial probe = *trial;
    struct outcome outcome = {0};
    probe.text = (struct string){0};
    probe.question = QUIET;
    probe.is_long = !trial->posix;
    say(&probe.text, "%s%s", item->bytes, item->bytes);
    bool parses = expect(&probe, &outcome) && !outcome.rejected;
    free(probe.text.bytes);
    free(outcome.out.bytes);
    return parses;
}

static void make_list(struct trial *trial, unsigned features, size_t length) {
    struct string items[40] = {{0}};
    size_t count = 0;
    for (size_t i = 0; i < COUNT(items); i++) {
        items[count].length = 0;
        sample(&items[count], trial->pattern.nodes[2], features,
               !trial->posix && chance(10) ? 300 : 4);
        count += is_item(trial, &items[count]);
    }
    while (count > 0 && trial->text.length < length) {
        const struct string *item = &items[below(count)];
        append(&trial->text, item->bytes, item->length);
    }
    for (size_t i = 0; i < COUNT(items); i++)
        free(items[i].bytes);
}

/* Occurrences are dense in some texts, and far apart in others. */
static void make_records(struct trial *trial, unsigned features, size_t length) {
    bool enumerates = trial->posix || trial->all;
    size_t gaps = chance(50) ? 0 : 1 + below(60), long_loops = enumerates ? 0 : below(10);
    while (trial->text.length < length) {
        add_sample(trial, features, chance(long_loops) ? 200 : 3, 10);
        if (trial->framing >= LINES || chance(30))
            add_line_end(&trial->text, features);
        else
            say(&trial->text, ";");
        for (size_t run = chance(gaps) ? below(enumerates ? 20 : 600) : 0; run > 0; run--)
            append(&trial->text, run % 70 == 1 ? "\n" : trial->framing == LINES ? "z" : ";", 1);
    }
}

static void make_text(struct trial *trial, const struct family *family, unsigned features) {
    size_t length = 1000 + below(chance(40) ? 200000 : 30000);
    say(&trial->text, features & UNICODE && chance(10) ? "\xEF\xBB\xBF" : "%s", "");
    if (!trial->is_long)
        make_short_text(trial, features, family->unsettled ? 9 : 4);
    else if (family->unsettled)
        add_sample(trial, features, length, 10);
    else if (trial->is_list)
        make_list(trial, features, length);
    else
        make_records(trial, features, trial->posix || trial->all ? length / 4 : length);
    if (trial->is_list && chance(10))
        mutate(&trial->text, features);
    vary_ending(&trial->text, features);
}

bool trial_init(struct trial *trial, const char *name) {
    for (const struct family *family = families; family < families + COUNT(families); family++) {
        if (strcmp(family->name, name) != 0)
            continue;
        unsigned features = choose_settings(trial, family);
        choose_pattern(trial, family, features);
        choose_question(trial, family);
        make_text(trial, family, features);
        return true;
    }
    return false;
}

void trial_free(struct trial *trial) {
    pattern_free(&trial->pattern);
    pattern_free(&trial->start);
    free(trial->text.bytes);
    free(trial->query.spelling.bytes);
}
