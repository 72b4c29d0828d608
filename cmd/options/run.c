#include "run.h"

#include "options.h"
#include "values.h"

enum { KEY_CHUNK = KEY_LONG_ONLY, KEY_PROGRESS, KEY_STATS, KEY_EXPLAIN };

static const struct entry entries[] = {
    {'j', RUNS, "jobs", " N", "use up to N threads (default: one for each CPU)"},
    {KEY_CHUNK, RUNS, "chunk", " BYTES", "give each thread so much text at a time"},
    {KEY_PROGRESS, RUNS, "progress", NULL, "report bytes, rate and time left"},
    {KEY_STATS, RUNS, "stats", NULL, "report the time of each phase, and the paths taken"},
    {KEY_EXPLAIN, RUNS, "explain", NULL, "print the path chosen for each stage, and why"},
    {0}};

static void set(struct options *options, struct given given) {
    switch (given.entry->key) {
    case 'j':
        options->run.jobs = (unsigned)value_number(given, 1, JOBS_LIMIT);
        break;
    case KEY_CHUNK:
        options->run.chunk = value_bytes(given, 1, CHUNK_LIMIT);
        break;
    case KEY_PROGRESS:
        options->run.progress = true;
        break;
    case KEY_STATS:
        options->run.stats = true;
        break;
    case KEY_EXPLAIN:
        options->run.explain = true;
        break;
    default:
        break;
    }
}

static void settle(struct options *options) {
    if (!options->run.chunk)
        options->run.chunk = CHUNK_DEFAULT;
}

const struct option_table run_option_table = {entries, set, settle};
