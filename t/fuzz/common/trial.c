/* The settings, request and automaton that an input asks for. */
#include "fuzz.h"

#include <stdio.h>

#include "base/utf8.h"
#include "shard/part.h"

enum { VERTEX_BOUND = 400, TREE_BOUND = 20 };

void insist(bool kept, const char *promise) {
    if (kept)
        return;
    (void)fprintf(stderr, "broken promise: %s\n", promise);
    abort();
}

static bool is_printable(const char *text, size_t room) {
    const size_t length = strnlen(text, room);
    for (size_t at = 0; at < length;) {
        const struct character character = utf8_decode((const uint8_t *)text + at, length - at);
        if (character.code < ' ' || character.code == 0x7F || character.code == UTF8_INVALID)
            return false;
        at += character.length;
    }
    return length < room;
}

void inspect_error(const struct reparse_error *error) {
    insist(error->code != REPARSE_OK && *error->message, "a failure says why");
    insist(error->code != REPARSE_NO_MEMORY && error->code != REPARSE_SYSTEM, error->message);
    insist(is_printable(error->message, sizeof error->message) &&
               is_printable(error->excerpt, sizeof error->excerpt) &&
               is_printable(error->source, sizeof error->source),
           "an error is safe to print");
}

static struct settings dial_settings(struct sample *sample) {
    const unsigned framing = sample_dial(sample, 4), spelling = sample_dial(sample, 3);
    struct settings settings = {(enum framing)MIN(framing, FRAMING_LINES), .strict = framing == 3,
                                .exact = spelling == 1, .bytes = spelling == 2};
    settings.tree = (enum tree_detail)sample_dial(sample, TREE_NAMED + 1);
    settings.mask = sample_dial(sample, 2 * MASK_REPEAT);
    settings.empty_loops = 1 + sample_dial(sample, 2);
    return settings;
}

/* Only what the programs' options allow. */
static struct request dial_request(struct sample *sample) {
    static const char *const queries[] = {NULL, "0", "a", "*", "1|#1", "a/b[1]", "0[a~\"a\"]/*"};
    const enum question question = (enum question)sample_dial(sample, ASK_AMBIGUITIES + 1);
    const enum style style = (enum style)sample_dial(sample, STYLE_OUTLINE + 1);
    const unsigned choice = sample_dial(sample, LENGTH(queries));
    const unsigned tree = sample_dial(sample, 3), flags = sample_dial(sample, 16);
    /* The last two would make --all try every reading, which only the query target bounds. */
    const char *const query = queries[tree == 2 ? choice % (LENGTH(queries) - 2) : choice];
    const bool lists = question <= ASK_COUNT || question == ASK_UNMATCHED;
    return (struct request){question,
                            question <= ASK_COUNT || question == ASK_HIGHLIGHT ? query : NULL,
                            {question <= ASK_COUNT ? style : STYLE_TEXT, .template = "{0}|{a}",
                             .nul = lists && flags & 1, .line_numbers = lists && flags & 2,
                             .file_name = flags & 4 ? "a,\"file\"" : NULL},
                            tree == 1 ? PICK_POSIX : PICK_GREEDY,
                            .all =
                                tree == 2 && question != ASK_HIGHLIGHT && question != ASK_UNMATCHED,
                            .limit = TREE_BOUND,
                            .colour = flags & 8,
                            .print_count = question == ASK_COUNT};
}

static struct run_options dial_run(struct sample *sample) {
    static const size_t chunks[] = {4096, 1, 2, 3, 7, 16, 64};
    struct reparse_error error;
    struct run_options run = {.chunk = chunks[sample_dial(sample, LENGTH(chunks))]};
    run.jobs = sample_dial(sample, 8) == 1 ? 3 : 1;
    run.kernels = sample_dial(sample, 2) ? &portable_kernels : kernels_choose(&error);
    insist(run.kernels, "there is a kernel to run");
    return run;
}

struct trial trial_open(const uint8_t *data, size_t size) {
    struct trial trial = {.sample = sample_open(data, size)};
    trial.settings = dial_settings(&trial.sample);
    trial.syntax =
        (struct syntax_options){sample_dial(&trial.sample, 4) == 1, .bytes = trial.settings.bytes};
    trial.request = dial_request(&trial.sample);
    trial.run = dial_run(&trial.sample);
    return trial;
}

void trial_close(const struct trial *trial) {
    automaton_free(trial->automaton);
}

bool trial_adopt(struct trial *trial, struct automaton *automaton) {
    automaton_free(trial->automaton);
    if (!(trial->automaton = automaton))
        inspect_error(&trial->error);
    return automaton && automaton->vertices.count <= VERTEX_BOUND;
}

bool trial_compile(struct trial *trial) {
    const struct section pattern = sample_section(&trial->sample);
    return trial_adopt(trial, automaton_compile(pattern.at, pattern.count, &trial->syntax,
                                                &trial->settings, &trial->error));
}

int trial_forge(struct trial *trial, enum stream_kind kind) {
    struct stream stream;
    struct buffer request = {0};
    put_request(&request, &trial->request);
    insist(stream_begin(&stream, scratch_file(), kind, trial->automaton, trial->run.kernels,
                        &trial->error),
           "a stream can be begun");
    seal_frames(&stream, &trial->sample, &request);
    free(request.at);
    return rewound(stream.fd);
}
