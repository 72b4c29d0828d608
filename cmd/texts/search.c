#include "search.h"

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "../common/findings.h"
#include "../common/process.h"

void outcome_add(struct outcome *total, const struct outcome *later) {
    total->found |= later->found;
    total->failed |= later->failed;
    total->rejected |= later->rejected;
    total->over |= later->over;
    if (!*total->coloured)
        memcpy(total->coloured, later->coloured, sizeof total->coloured);
}

enum status outcome_conclude(const struct outcome *outcome, const struct options *options) {
    if (outcome->found && options->quiet)
        return STATUS_YES;
    if (!outcome->found && *outcome->coloured)
        warn(options, outcome->coloured,
             "nothing was found, and the text has colour codes, which a pattern sees; remove them "
             "with \"sed 's/\\x1b\\[[0-9;]*m//g'\"");
    const bool done =
        outcome->found || (request_rewrites(&options->request) && !options->files.listing);
    return outcome->failed ? STATUS_ERROR : done && !outcome->rejected ? STATUS_YES : STATUS_NO;
}

void search_init(struct search *search, const struct options *options,
                 const struct run_options *run, const struct automaton *automaton,
                 struct destination output) {
    struct request *const request = &search->request;
    const bool listing = options->files.listing != LIST_NOTHING;
    *search = (struct search){.request = options->request, .output = output};
    flow_init(&search->flow, options, run, automaton);
    /* Only where no later text can undo a match. */
    request->first_only = (options->quiet || listing) &&
                          automaton->settings.framing != FRAMING_WHOLE &&
                          !automaton->settings.strict && !request->repair.strict;
    request->print_count &= !listing;
    if (listing)
        request->observer.paused = NULL;
    if (listing && request->question == ASK_MATCHES)
        request->question = ASK_COUNT;
}

void search_free(struct search *search) {
    flow_free(&search->flow);
}

static bool write_answer(void *self, const uint8_t *bytes, size_t count,
                         struct reparse_error *error) {
    struct search *const search = self;
    search->written = true;
    return search->output.write(search->output.self, bytes, count, error);
}

/* A name in front of JSON would change its shape, so there it has to be asked for. */
static bool names_file(const struct options *options, const struct walked *walked) {
    const bool json =
        options->request.question == ASK_MATCHES && options->request.print.style == STYLE_JSON;
    const bool several = options->operand_count > 1 || walked->in_folder;
    return options->files.names == WHEN_ALWAYS ||
           (options->files.names == WHEN_AUTO && several && !json);
}

static bool list_name(struct search *search, bool found, struct reparse_error *error) {
    const struct options *const options = search->flow.options;
    const char *const name = search->flow.input.name;
    const uint8_t end = options->request.print.nul ? 0 : '\n';
    return options->quiet || options->files.listing != (found ? LIST_MATCHING : LIST_OTHERS) ||
           (write_answer(search, (const uint8_t *)name, strlen(name), error) &&
            write_answer(search, &end, 1, error));
}

/* A good query may happen to be a file's name too, so this waits until the query has failed. */
static void explain_query(const struct options *options, const struct reparse_error *error) {
    const char *const query = options->request.query;
    if (error->code == REPARSE_BAD_REQUEST && !strcmp(error->source, "query") && query &&
        query == options->operands[options->operand_count] && !access(query, F_OK))
        warn(options, query, "this file's name was taken as the query; " SEVERAL_TEXTS);
}

static void note_failure(struct search *search, const struct reparse_error *error) {
    struct outcome *const outcome = &search->outcome;
    outcome->failed |= report_flow(&search->flow, error) == STATUS_ERROR;
    outcome->rejected |= error->code == REPARSE_REJECTED;
    outcome->over |= error->code == REPARSE_BAD_REQUEST || concerns_output(error);
    explain_query(search->flow.options, error);
}

static void note_colours(struct search *search) {
    const enum question question = search->request.question;
    struct outcome *const outcome = &search->outcome;
    if (!outcome->found && !*outcome->coloured && !search->flow.options->quiet &&
        search->flow.options->files.listing != LIST_OTHERS &&
        (question == ASK_MATCHES || question == ASK_COUNT) && text_is_coloured(&search->flow.text))
        (void)snprintf(outcome->coloured, sizeof outcome->coloured, "%s", search->flow.input.name);
}

/* A list of names stops at each text's first match, so its warnings would be about a part. */
static bool note_findings(struct search *search) {
    struct flow *const flow = &search->flow;
    const struct findings findings = answer_findings(flow->answer);
    if (flow->options->files.listing != LIST_NOTHING)
        return findings.selected;
    (void)report_findings(flow->options, flow->input.name, &findings);
    if (findings.notes.invalid_utf8 == NO_MATCH)
        text_hint_encoding(&flow->text);
    return findings.selected;
}

static void answer_input(struct search *search, const struct walked *walked) {
    struct flow *const flow = &search->flow;
    const struct options *const options = flow->options;
    struct outcome *const outcome = &search->outcome;
    const bool prints = !options->quiet && options->files.listing == LIST_NOTHING;
    const struct answer_text text = {{prints ? write_answer : NULL, search},
                                     flow->input.name,
                                     names_file(options, walked) ? flow->input.name : NULL,
                                     outcome->headed};
    struct reparse_error error;
    const bool answered = flow_to_answer(flow, &search->request, &text, &error);
    const bool found = answered && note_findings(search);
    outcome->found |= found;
    outcome->over |= found && options->quiet;
    outcome->headed |= answered || search->written;
    if (!answered)
        note_failure(search, &error);
    if (answered || error.code == REPARSE_REJECTED) {
        note_colours(search);
        if (!list_name(search, found, &error))
            note_failure(search, &error);
    }
    text_close(&flow->text);
}

void search_text(struct search *search, const struct walked *walked) {
    struct flow *const flow = &search->flow;
    struct reparse_error error;
    if (walked->failure) {
        error_set_system(&error, walked->failure, "read the folder");
        report(flow->options, walked->path, &error);
    }
    const bool opened =
        !walked->failure &&
        (walked->in_folder ? input_open_met(&flow->input, flow->options, walked->path)
                           : input_open(&flow->input, flow->options, walked->path, false));
    search->outcome.failed |= !opened;
    if (opened) {
        answer_input(search, walked);
        input_close(&flow->input);
    }
}

/* An operand is examined before it is opened, since opening a named pipe would be noticed. */
bool search_small_file(struct search *search, const struct walked *walked) {
    struct flow *const flow = &search->flow;
    struct stat status;
    if (walked->failure ||
        (!walked->in_folder &&
         (!strcmp(walked->path, "-") || stat(walked->path, &status) || !S_ISREG(status.st_mode))))
        return false;
    const int fd = open(walked->path, O_RDONLY | O_CLOEXEC | (walked->in_folder ? O_NOFOLLOW : 0));
    if (fd < 0)
        return false;
    const bool loaded = (!walked->in_folder || !fstat(fd, &status)) && S_ISREG(status.st_mode) &&
                        status.st_size && status.st_size < SMALL_FILE_BYTES &&
                        !is_the_output(&status) &&
                        text_load(&flow->text, fd, (size_t)status.st_size);
    (void)close(fd);
    flow->input = (struct input){-1, walked->path, .loaded = loaded};
    if (loaded)
        answer_input(search, walked);
    return loaded;
}
