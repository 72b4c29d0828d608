#include <unistd.h>

#include "common/compile.h"
#include "common/explain.h"
#include "common/watch.h"
#include "texts/batches.h"

static const struct program program = {
    "regrep", REGREP,
    "regrep [options] PATTERN-FILE [TEXT [QUERY]]\n"
    "regrep [options] {-e PATTERN | -f PATTERN-FILE} [TEXT...]",
    "Finds a pattern in texts, parses each occurrence, and prints the parts asked for."};

static bool takes_query(enum question question) {
    return question == ASK_MATCHES || question == ASK_COUNT || question == ASK_HIGHLIGHT ||
           question == ASK_UNTOUCHED;
}

/* Leaves only the texts as operands. */
static void take_operands(struct options *options) {
    if (options->patterns.given.count || options->patterns.list_definitions)
        return;
    if (options->operand_count > 3)
        usage_error(options, "one operand too many: '%s'; " SEVERAL_TEXTS, options->operands[3]);
    expect_operands(options, 1, 3, "the pattern");
    options->patterns.file = *options->operands++;
    if (strcmp(options->patterns.file, "-") != 0 && access(options->patterns.file, F_OK))
        usage_error(options, "there is no pattern file '%s'; to give the pattern itself, use -e",
                    options->patterns.file);
    if (--options->operand_count < 2)
        return;
    if (options->request.query || !takes_query(options->request.question))
        usage_error(options, "'%s' would be the query; " SEVERAL_TEXTS, options->operands[1]);
    options->request.query = options->operands[--options->operand_count];
}

/* The files there are then named as grep names them, without "./". */
static void default_to_working_folder(struct options *options) {
    static char dot[] = ".", *operands[] = {dot, NULL};
    options->operands = operands;
    options->operand_count = 1;
    options->files.folder_implied = true;
}

/* Batches start once a text has been answered, which settles the query and CSV's header. */
static enum status search_texts(const struct options *options, const struct run_options *run,
                                const struct automaton *automaton,
                                const struct reparse_error *hint) {
    const bool batched = run_allows(run, PATH_PARALLEL_FILES) && !run->progress;
    struct walk walk = {.options = options};
    struct search search;
    if (options->run.explain)
        return explain_answer(options, run, automaton, true);
    search_init(&search, options, run, automaton, destination_for(options, NULL));
    for (struct walked walked; !search.outcome.over && walk_next(&walk, &walked);) {
        if (batched && search.outcome.headed) {
            search_in_batches(&search, &walk, &walked);
            break;
        }
        search_text(&search, &walked);
    }
    const enum status status = outcome_conclude(&search.outcome, options);
    if (!search.outcome.found && !search.outcome.failed)
        show_hint(options, hint);
    search_free(&search);
    walk_free(&walk);
    return status;
}

int main(int argc, char **argv) {
    struct options options;
    struct watch watch;
    struct reparse_error hint;
    options_parse(&options, &program, argc, argv);
    take_operands(&options);
    if (asks_about_pattern(&options))
        return finish(&options, describe_pattern(&options));
    if (options.files.recursive && !options.operand_count)
        default_to_working_folder(&options);
    if (options.answer.compact) {
        expect_operands(&options, 0, 1, NULL);
        expect_no_terminal(&options, "redirect it to a file");
    }
    if (!watch_start(&watch, &options))
        return finish(&options, STATUS_ERROR);
    options.settings.merge_words = run_allows(&watch.run, PATH_TRIE) && !options.answer.compact &&
                                   request_needs_only_groups(&options.request);
    struct automaton *const automaton = compile_with_hint(&options, &hint);
    if (!automaton)
        return finish(&options, STATUS_ERROR);
    const enum status status =
        options.answer.compact
            ? parse_to_stream(&options, &watch.run, automaton, 0, STREAM_FOREST, ENCODING_ARCHIVE)
            : search_texts(&options, &watch.run, automaton, &hint);
    automaton_free(automaton);
    watch_stop(&watch);
    return finish(&options, status);
}
