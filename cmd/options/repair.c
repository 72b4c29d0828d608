#include "repair.h"

#include "engine/parser.h"
#include "options.h"
#include "repair/repair.h"
#include "values.h"

enum { KEY_REPAIR = KEY_LONG_ONLY, KEY_DISTANCES, KEY_REPAIRED };

static const struct entry entries[] = {
    {KEY_REPAIR, ANSWERS, "repair", " N", "also parse what is within N edits of a match"},
    {KEY_DISTANCES, ANSWERS, "distances", NULL, "with --repair, give each result's edits"},
    {KEY_REPAIRED, ANSWERS, "repaired", NULL, "with --repair, answer from the corrected text"},
    {0}};

static void set(struct options *options, struct given given) {
    struct request *const request = &options->request;
    switch (given.entry->key) {
    case KEY_REPAIR:
        request->repair.wanted = true;
        request->repair.limit = (unsigned)value_number(given, 0, REPAIR_LIMIT);
        break;
    case KEY_DISTANCES:
        request->print.distances = true;
        break;
    case KEY_REPAIRED:
        request->repair.corrected = true;
        break;
    default:
        break;
    }
}

static void check(const struct options *options) {
    const struct request *const request = &options->request;
    const bool lists =
        request->question == ASK_MATCHES && !request_rewrites(request) && !request_draws(request);
    require(options, request->repair.wanted || !request->print.distances,
            "--distances goes with --repair");
    require(options, request->repair.wanted || !request->repair.corrected,
            "--repaired goes with --repair");
    require(options, !request->repair.wanted || !options->answer.compact,
            "--repair does not go with --compact; give it to the reslpf that reads the archive");
    require(options, !request->print.distances || lists || request->question == ASK_COUNT,
            "--distances goes with a list of results, and not with a view, -v or --replace");
}

static void settle(struct options *options) {
    struct request *const request = &options->request;
    check(options);
    request->repair.parse = parse_text;
    request->repair.from_forest = options->program->bit == RESLPF;
    /* The exact parse skips the line, and repair rejects it if it is too far from a match. */
    if (request->repair.limit && options->settings.strict) {
        request->repair.strict = true;
        options->settings.strict = false;
    }
}

const struct option_table repair_options = {entries, set, settle};
