/* DIALS~~PATTERN~~TEXT. The direct answer must equal the one that goes through an automaton file
 * with tables, chunks of another length, and a stream. */
#include "common/fuzz.h"

#include "parse/tables.h"

static void reload(struct trial *trial) {
    const int fd = scratch_file();
    const struct kernels *const kernels = trial->pace.kernels;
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
    plain.pace = (struct pace){1, 4096, .kernels = trial->pace.kernels};
    const struct outcome direct = trial_answer(&plain, feed);
    reload(trial);
    const int fd = trial_record(trial, feed, STREAM_FOREST, encoding);
    if (fd >= 0)
        outcomes_agree(direct, trial_answer_file(trial, fd));
    else
        outcomes_agree(direct, trial_answer(trial, feed));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct trial trial = trial_open(data, size);
    if (trial_compile(&trial))
        compare_routes(&trial);
    trial_close(&trial);
    return 0;
}
