#include <unistd.h>

#include "common/compile.h"
#include "common/flow.h"
#include "common/watch.h"

static const struct program program = {
    "regrep", REGREP,
    "regrep [options] PATTERN-FILE [TEXT [QUERY]]\n"
    "regrep [options] {-e PATTERN | -f PATTERN-FILE} [TEXT...]",
    "Finds a pattern in texts, parses each occurrence, and prints the parts asked for."};

#define SEVERAL_TEXTS "to read several texts, use -f PATTERN-FILE"

/* Leaves only the texts as operands. */
static void take_operands(struct options *options) {
    if (options->patterns.text || options->patterns.file || options->patterns.list_definitions)
        return;
    if (options->operand_count > 3)
        usage_error(options, "one operand too many: '%s'; " SEVERAL_TEXTS, options->operands[3]);
    expect_operands(options, 1, 3, "the pattern");
    options->pattern_file = options->patterns.file = *options->operands++;
    if (strcmp(options->patterns.file, "-") != 0 && access(options->patterns.file, F_OK))
        usage_error(options, "there is no pattern file '%s'; to give the pattern itself, use -e",
                    options->patterns.file);
    if (--options->operand_count < 2)
        return;
    if (options->request.query || options->request.question > ASK_HIGHLIGHT ||
        options->request.question == ASK_LST)
        usage_error(options, "'%s' would be the query; " SEVERAL_TEXTS, options->operands[1]);
    options->request.query = options->operands[--options->operand_count];
}

/* A good query may happen to be a file's name too, so this waits until the query has failed. */
static void explain_query(const struct options *options, const struct reparse_error *error) {
    const char *const query = options->request.query;
    if (error->code == REPARSE_BAD_REQUEST && !strcmp(error->source, "query") && query &&
        query == options->operands[options->operand_count] && !access(query, F_OK))
        warn(options, query, "this file's name was taken as the query; " SEVERAL_TEXTS);
}

/* A name in front of JSON would change its shape, so there it has to be asked for. */
static bool names_files(const struct options *options) {
    const bool json =
        options->request.question == ASK_MATCHES && options->request.print.style == STYLE_JSON;
    return options->files.names == WHEN_ALWAYS ||
           (options->files.names == WHEN_AUTO && options->operand_count > 1 && !json);
}

static enum status search_texts(const struct options *options, const struct run_options *run,
                                const struct automaton *automaton) {
    struct request request = options->request;
    struct reparse_error error = {.code = REPARSE_OK};
    bool found = false, failed = false, rejected = false;
    /* Only where no later text can undo a match. */
    request.first_only = options->quiet && automaton->settings.framing != FRAMING_WHOLE &&
                         !automaton->settings.strict;
    for (size_t i = 0; i < MAX(options->operand_count, 1) && !(found && options->quiet); i++) {
        struct flow flow = {options, run, .automaton = automaton};
        if (!input_open(&flow.input, options, operand(options, i), false)) {
            failed = true;
            continue;
        }
        request.print.file_name = names_files(options) ? flow.input.name : NULL;
        const enum status status = options->answer.compact
                                       ? flow_to_stream(&flow, STREAM_FOREST, ENCODING_ARCHIVE)
                                       : flow_to_answer(&flow, &request, &error);
        input_close(&flow.input);
        found |= status == STATUS_YES;
        failed |= status == STATUS_ERROR;
        rejected |= error.code == REPARSE_REJECTED;
        request.headless |= flow.written;
        if (status == STATUS_ERROR &&
            (error.code == REPARSE_BAD_REQUEST || concerns_output(&error)))
            break;
    }
    explain_query(options, &error);
    if (found && options->quiet)
        return STATUS_YES;
    return failed ? STATUS_ERROR : found && !rejected ? STATUS_YES : STATUS_NO;
}

int main(int argc, char **argv) {
    struct options options;
    struct watch watch;
    options_parse(&options, &program, argc, argv);
    take_operands(&options);
    if (asks_about_pattern(&options))
        return finish(&options, describe_pattern(&options));
    if (options.patterns.file && !strcmp(options.patterns.file, "-") &&
        !strcmp(operand(&options, 0), "-"))
        usage_error(&options, "the pattern and the text cannot both be standard input");
    if (options.answer.compact) {
        expect_operands(&options, 0, 1, NULL);
        expect_no_terminal(&options, "redirect it to a file");
    }
    options.settings.merge_words =
        !options.answer.compact && request_needs_only_groups(&options.request);
    struct automaton *const automaton =
        watch_start(&watch, &options) ? compile_pattern(&options) : NULL;
    if (!automaton)
        return finish(&options, STATUS_ERROR);
    const enum status status = search_texts(&options, &watch.run, automaton);
    automaton_free(automaton);
    watch_stop(&watch);
    return finish(&options, status);
}
