/* DIALS~~PATTERN~~QUERY~~FIELDS-OR-TEMPLATE~~TEXT. The answer must not depend on the chunks. */
#include "common/fuzz.h"

/* --all tries each reading for a filter, and a longer text can have millions. */
enum { ALL_TEXT_BOUND = 10 };

static void ask(struct trial *trial) {
    struct request *const request = &trial->request;
    const enum style style = request->print.style;
    char *const query = sample_string(&trial->sample), *const shape = sample_string(&trial->sample);
    struct feed feed = {.text = trial->sample.rest};
    if (request->all)
        feed.text.count = MIN(feed.text.count, ALL_TEXT_BOUND);
    if (request->question > ASK_COUNT && request->question != ASK_HIGHLIGHT)
        request->question = ASK_MATCHES;
    request->query = query;
    request->print.template = shape ? shape : "";
    request->print.fields = style == STYLE_TSV || style == STYLE_CSV ? shape : NULL;
    request->print.raw_cells = style == STYLE_CSV && sample_dial(&trial->sample, 2);
    const struct outcome chunked = trial_answer(trial, feed);
    trial->run = (struct run_options){1, 4096, .kernels = trial->run.kernels};
    outcomes_agree(chunked, trial_answer(trial, feed));
    free(query);
    free(shape);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct trial trial = trial_open(data, size);
    if (trial_compile(&trial))
        ask(&trial);
    trial_close(&trial);
    return 0;
}
