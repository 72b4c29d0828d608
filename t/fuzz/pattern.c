/* DIALS~~PATTERN~~TEXT. The direct answer must equal the one that goes through an automaton file
 * with tables, chunks of another length, and a stream. */
#include "common/dialect.h"

#include "dfa/precomputed.h"

enum { LONG_TEXT = 20 << 10 };

static void reload(struct trial *trial) {
    const int fd = scratch_file();
    const struct kernels *const kernels = trial->run.kernels;
    const size_t budget = (size_t)256 * sample_dial(&trial->sample, 10);
    struct stream stream;
    insist(
        tables_compute(trial->automaton, budget, &trial->error) &&
            stream_begin(&stream, fd, STREAM_AUTOMATON, trial->automaton, kernels, &trial->error),
        "an automaton can be written");
    struct automaton *const loaded =
        stream_start(&stream, rewound(fd), "A", kernels, &trial->error);
    insist(loaded && check_same_automaton(loaded, trial->automaton, &trial->error),
           "an automaton reads back as it was written");
    (void)trial_adopt(trial, loaded);
    scratch_close(fd);
}

static void compare_routes(struct trial *trial) {
    const struct feed feed = {.text = trial->sample.rest};
    const enum encoding encoding = (enum encoding)sample_dial(&trial->sample, ENCODING_ARCHIVE + 1);
    struct trial plain = *trial;
    plain.run = (struct run_options){1, 4096, .kernels = trial->run.kernels};
    const struct outcome direct = trial_answer(&plain, feed);
    reload(trial);
    const int fd = trial_record(trial, feed, STREAM_FOREST, encoding);
    if (fd >= 0)
        outcomes_agree(direct, trial_answer_file(trial, fd));
    else
        outcomes_agree(direct, trial_answer(trial, feed));
}

/* Only a long chunk runs in lanes. Questions about all trees would take too long on one. */
static void lengthen(struct trial *trial, struct buffer *text) {
    const struct section unit = trial->sample.rest;
    if (sample_dial(&trial->sample, 10) != 1 || !unit.count || trial->request.all ||
        trial->request.pick != PICK_GREEDY || trial->request.question > ASK_COUNT)
        return;
    while (text->count < LONG_TEXT && !text->failed)
        buffer_add(text, unit.at, unit.count);
    trial->sample.rest = (struct section){text->at, text->count};
    trial->run.chunk = CHUNK_DEFAULT;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct trial trial = trial_open(data, size);
    const struct pattern_text given = trial_dial_dialect(&trial);
    struct buffer text = {0};
    if (trial_compile_text(&trial, given)) {
        lengthen(&trial, &text);
        compare_routes(&trial);
    }
    free(text.at);
    trial_close(&trial);
    return 0;
}
