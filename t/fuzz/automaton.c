/* DIALS~~TEXT~~FRAME~~FRAME...: an automaton file. What loads must run, and write a sound forest.
 */
#include "common/fuzz.h"

static void run(struct trial *trial, struct feed feed) {
    free(trial_answer(trial, feed).out.at);
    const int forest = trial_record(trial, feed, STREAM_FOREST, ENCODING_RUNS);
    if (forest >= 0)
        free(trial_answer_file(trial, forest).out.at);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct trial trial = trial_open(data, size);
    const struct feed feed = {.text = sample_section(&trial.sample)};
    const struct kernels *const kernels = trial.run.kernels;
    const int fd = scratch_file();
    struct stream stream;
    insist(stream_create(&stream, fd, STREAM_AUTOMATON, kernels, &trial.error),
           "a header can be written");
    seal_frames(&stream, &trial.sample, NULL);
    if (trial_adopt(&trial, stream_start(&stream, rewound(fd), "A", kernels, &trial.error)))
        run(&trial, feed);
    scratch_close(fd);
    trial_close(&trial);
    return 0;
}
