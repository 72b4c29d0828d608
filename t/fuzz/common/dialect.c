#include "dialect.h"

struct pattern_text trial_dial_dialect(struct trial *trial) {
    struct section *const dials = &trial->sample.dials;
    const uint8_t *const slash = dials->count ? memchr(dials->at, '/', dials->count) : NULL;
    struct sample own = {0};
    if (slash) {
        own.dials = (struct section){slash + 1, dials->count - (size_t)(slash + 1 - dials->at)};
        dials->count = (size_t)(slash - dials->at);
    }
    trial->syntax.dialect = (enum dialect)sample_dial(&own, DIALECT_GROK + 1);
    trial->syntax.literal = sample_dial(&own, 8) == 1;
    trial->syntax.words = sample_dial(&own, 4) == 1;
    const bool list = sample_dial(&own, 2);
    return (struct pattern_text){.source = "file", .list = list, .saved = sample_dial(&own, 2)};
}

static void inspect_warning(struct reparse_error report) {
    insist(report.code == REPARSE_OK && report.line, "a warning has a place, and is no error");
    report.code = REPARSE_BAD_PATTERN;
    inspect_error(&report);
}

bool trial_compile_text(struct trial *trial, struct pattern_text text) {
    const struct section pattern = sample_section(&trial->sample);
    warning_vec warnings = {0};
    struct syntax_options options = trial->syntax;
    struct syntax syntax;
    options.warnings = &warnings;
    text.at = pattern.at, text.length = pattern.count;
    const bool parsed = syntax_parse_all(&syntax, &text, 1, &options, &trial->error);
    for (size_t i = 0; i < warnings.count; i++)
        inspect_warning(warnings.at[i].report);
    free(warnings.at);
    struct automaton *const automaton =
        parsed ? automaton_new(&syntax, &trial->settings, &trial->error) : NULL;
    syntax_free(&syntax);
    return trial_adopt(trial, automaton);
}
