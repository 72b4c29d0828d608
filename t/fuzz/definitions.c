/* DIALS~~DEFINITIONS~~PATTERN~~TEXT. The list of the definitions must read back as itself. */
#include "common/dialect.h"

#include "syntax/definitions.h"

static void check_listing(const struct definitions *definitions, enum dialect dialect) {
    struct definitions *const again = definitions_new();
    struct buffer first = {0}, second = {0};
    struct reparse_error error;
    definitions_list(definitions, dialect, &first);
    insist(again && definitions_add(again, "list", first.at, first.count, &error),
           "a list of definitions can be read");
    definitions_list(again, dialect, &second);
    insist(first.count == second.count && !memcmp(first.at, second.at, first.count),
           "a list of definitions reads back as itself");
    definitions_free(again);
    free(first.at);
    free(second.at);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct trial trial = trial_open(data, size);
    const struct pattern_text given = trial_dial_dialect(&trial);
    const struct section file = sample_section(&trial.sample);
    struct definitions *const definitions = definitions_new();
    insist(definitions, "there is memory");
    trial.syntax.definitions = definitions;
    if (definitions_add(definitions, "file", file.at, file.count, &trial.error)) {
        check_listing(definitions, trial.syntax.dialect);
        if (trial_compile_text(&trial, given))
            free(trial_answer(&trial, (struct feed){.text = trial.sample.rest}).out.at);
    } else {
        inspect_error(&trial.error);
    }
    definitions_free(definitions);
    trial_close(&trial);
    return 0;
}
