/* DIALS~~PATTERN~~QUERY~~FIELDS-OR-TEMPLATE~~CONVERSIONS~~TEXT, with a ; between conversions. The
 * answer must not depend on the chunks or on the fast paths. */
#include "common/fuzz.h"

enum { ARGUMENT_BOUND = 8 };

enum output_kind { OUTPUT_STYLE, OUTPUT_REWRITTEN, OUTPUT_UNTOUCHED, OUTPUT_DRAWN, OUTPUT_COUNT };

static size_t split(char *text, const char *arguments[ARGUMENT_BOUND]) {
    size_t count = 0;
    for (char *next; text && count < ARGUMENT_BOUND; text = next) {
        arguments[count++] = text;
        if ((next = strchr(text, ';')))
            *next++ = '\0';
    }
    return count;
}

static void dial_output(struct trial *trial, const char *shape) {
    struct request *const request = &trial->request;
    const enum output_kind output = (enum output_kind)sample_dial(&trial->sample, OUTPUT_COUNT);
    const unsigned flags = sample_dial(&trial->sample, 8);
    struct print_options *const print = &request->print;
    request->question = output == OUTPUT_UNTOUCHED ? ASK_UNTOUCHED : ASK_MATCHES;
    request->all = request->print_count = false;
    request->capped = flags & 1;
    request->most = 2;
    if (output == OUTPUT_REWRITTEN || output == OUTPUT_DRAWN)
        *print = (struct print_options){output == OUTPUT_DRAWN ? STYLE_DRAWING : STYLE_TEMPLATE,
                                        .replaces = output == OUTPUT_REWRITTEN};
    print->template = shape ? shape : "{.}";
    print->fields = print->style >= STYLE_JSON && print->style <= STYLE_CSV ? shape : NULL;
    print->nest = print->style == STYLE_JSON && flags & 2;
    print->which = output == OUTPUT_STYLE && flags & 4;
}

static void ask(struct trial *trial) {
    char *const query = sample_string(&trial->sample), *const shape = sample_string(&trial->sample);
    char *const conversions = sample_string(&trial->sample);
    const char *arguments[ARGUMENT_BOUND];
    const struct feed feed = {.text = trial->sample.rest};
    dial_output(trial, shape);
    trial->request.query = query;
    trial->request.conversions =
        (struct conversion_arguments){arguments, split(conversions, arguments)};
    const struct outcome chunked = trial_answer(trial, feed);
    trial->run = (struct run_options){1, 4096, .kernels = trial->run.kernels,
                                      .disabled = path_bit(PATH_FLAT)};
    outcomes_agree(chunked, trial_answer(trial, feed));
    free(query);
    free(shape);
    free(conversions);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct trial trial = trial_open(data, size);
    if (trial_compile(&trial))
        ask(&trial);
    trial_close(&trial);
    return 0;
}
