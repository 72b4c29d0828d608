#include "framing.h"

#include "options.h"
#include "values.h"

enum {
    KEY_WHOLE = KEY_LONG_ONLY,
    KEY_SEARCH,
    KEY_LINES,
    KEY_RECORDS,
    KEY_STRICT,
    KEY_EXACT,
    KEY_BYTES
};

static const struct entry entries[] = {
    {KEY_WHOLE, RECOMP, "whole", NULL, "the pattern describes the entire text (default)"},
    {KEY_WHOLE, REGREP, "whole", NULL, "the pattern describes the entire text"},
    {KEY_SEARCH, RECOMP, "search", NULL, "find every occurrence"},
    {KEY_SEARCH, REGREP, "search", NULL, "find every occurrence (default)"},
    {KEY_LINES, COMPILES, "lines", NULL, "the pattern describes one line; skip the others"},
    {KEY_RECORDS, COMPILES, "record-start", " PATTERN",
     "likewise for records, which begin where a line starts with this"},
    {KEY_STRICT, COMPILES, "strict", NULL,
     "reject the text at a line or record that does not match"},
    {KEY_EXACT, COMPILES, "exact", NULL, "make no allowance for marks, CRLF or the last line end"},
    {KEY_BYTES, COMPILES, "bytes", NULL, "likewise, and every byte is a character"},
    {0}};

static void set(struct options *options, struct given given) {
    switch (given.entry->key) {
    case KEY_WHOLE:
    case KEY_SEARCH:
    case KEY_LINES:
    case KEY_RECORDS:
        choose_one(given, &options->framing.chosen);
        options->settings.framing = (enum framing)(given.entry->key - KEY_WHOLE);
        options->settings.record_start = given.text;
        break;
    case KEY_STRICT:
        options->settings.strict = true;
        break;
    case KEY_EXACT:
        options->settings.exact = true;
        break;
    case KEY_BYTES:
        options->settings.bytes = true;
        break;
    default:
        break;
    }
}

static void settle(struct options *options) {
    if (!options->framing.chosen)
        options->settings.framing =
            options->program->bit == REGREP ? FRAMING_SEARCH : FRAMING_WHOLE;
    require(options, !options->settings.strict || framing_delimits(options->settings.framing),
            "--strict goes with --lines or --record-start");
}

const struct option_table framing_options = {entries, set, settle};
