/* Puts a trial's question to the programs, by a random route and with random settings, since no
 * answer may depend on those. */
#include "oracle.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

static void add_word(struct pipeline *pipeline, const char *word) {
    char **slot = pipeline->stages[pipeline->length - 1];
    while (*slot)
        slot++;
    *slot = strdup(word);
    if (!*slot)
        die("strdup");
}

static void add_option(struct pipeline *pipeline, const char *option, const char *value) {
    add_word(pipeline, option);
    add_word(pipeline, value);
}

static void add_number(struct pipeline *pipeline, const char *option, size_t value) {
    char digits[24];
    snprintf(digits, sizeof digits, "%zu", value);
    add_option(pipeline, option, digits);
}

static void add_stage(struct pipeline *pipeline, const char *program) {
    pipeline->length++;
    add_word(pipeline, program);
}

static void add_threads(struct pipeline *pipeline) {
    static const size_t threads[] = {1, 2, 7};
    add_number(pipeline, "-j", threads[below(COUNT(threads))]);
}

static void add_worker(struct pipeline *pipeline, const char *program, const struct trial *trial) {
    add_stage(pipeline, program);
    add_threads(pipeline);
    if (trial->is_long && chance(55))
        add_number(pipeline, "--chunk", 17 + below(chance(50) ? 3000 : 70000));
    else if (!trial->is_long && chance(75))
        add_number(pipeline, "--chunk", 1 + below(chance(60) ? 3 : 12));
}

static void add_masks(struct pipeline *pipeline, struct masks masks) {
    static const char *const trees[] = {"full", "groups", "named"};
    static const char *const kinds[] = {"union", "concat", "repeat"};
    struct string list = {0};
    for (size_t kind = 0; kind < COUNT(kinds); kind++)
        if (masks.kinds >> kind & 1)
            say(&list, "%s%s", list.length ? "," : "", kinds[kind]);
    if (list.length)
        add_option(pipeline, "--mask", list.bytes);
    if (masks.tree != TREE_FULL)
        add_option(pipeline, "--tree", trees[masks.tree]);
    free(list.bytes);
}

static void add_pattern(struct pipeline *pipeline, const struct trial *trial) {
    static const char *const framings[] = {"--whole", "--search", "--lines", "--record-start"};
    add_word(pipeline, framings[trial->framing]);
    if (trial->framing == RECORDS)
        add_word(pipeline, trial->start.spelling.bytes);
    if (trial->strict)
        add_word(pipeline, "--strict");
    if (trial->exact)
        add_word(pipeline, "--exact");
    if (trial->bytewise)
        add_word(pipeline, "--bytes");
    add_masks(pipeline, trial->rules.masks);
    if (trial->rules.empty_loops != 1)
        add_number(pipeline, "--empty-loops", trial->rules.empty_loops);
    if (chance(15))
        add_number(pipeline, "--table-bytes", below(2) * 2048);
    add_option(pipeline, "-e", trial->pattern.spelling.bytes);
}

static void add_question(struct pipeline *pipeline, const struct trial *trial) {
    static const char *const questions[] = {"--spans",       "--count",     "--lst",
                                            "--count-trees", "--unmatched", "-q",
                                            "--json",        "--tsv",       "--csv"};
    add_word(pipeline, questions[trial->question]);
    if (trial->question > JSON) {
        struct string fields = {0};
        list_fields(&fields, &trial->pattern, ".");
        add_option(pipeline, "--fields", fields.bytes);
        free(fields.bytes);
    }
    if (trial->posix)
        add_word(pipeline, "--pick=posix");
    if (trial->all)
        add_word(pipeline, "--all");
    if (trial->all && trial->question == LST)
        add_number(pipeline, "--limit", 100000000);
    if (trial->query.spelling.length)
        add_option(pipeline, "-Q", trial->query.spelling.bytes);
}

static void run_and_free(struct pipeline *pipeline, struct outcome *outcome,
                         struct string *command) {
    run_pipeline(pipeline, outcome, command);
    for (size_t stage = 0; stage < pipeline->length; stage++)
        for (char **word = pipeline->stages[stage]; *word; word++)
            free(*word);
}

static void add_filters(struct pipeline *pipeline, const struct trial *trial, bool piped) {
    bool phased = chance(40);
    add_worker(pipeline, phased ? "rereach" : "reparse-run", trial);
    if (!phased && chance(40))
        add_word(pipeline, "--compact");
    add_option(pipeline, "automaton", piped ? "-" : "text");
    if (phased) {
        add_stage(pipeline, "rebuild");
        add_threads(pipeline);
    }
    add_worker(pipeline, "reslpf", trial);
    add_question(pipeline, trial);
}

void ask_programs(const struct trial *trial, struct outcome *outcome, struct string *command) {
    struct pipeline pipeline = {0}, compiler = {.output = "automaton"};
    bool piped = chance(35);
    pipeline.primed = piped && trial->text.length <= PIPE_BUF;
    outcome->may_pause = piped && !pipeline.primed;
    write_file("text", &trial->text);
    choose_switches(command);
    if (piped) {
        add_stage(&pipeline, "cat");
        add_word(&pipeline, "text");
    }
    if (chance(45)) {
        add_worker(&pipeline, "regrep", trial);
        add_pattern(&pipeline, trial);
        add_question(&pipeline, trial);
        add_word(&pipeline, piped ? "-" : "text");
    } else {
        add_stage(&compiler, "recomp");
        add_pattern(&compiler, trial);
        run_and_free(&compiler, outcome, command);
        add_filters(&pipeline, trial, piped);
    }
    run_and_free(&pipeline, outcome, command);
}
