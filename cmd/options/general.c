#include "general.h"

#include "../common/report.h"
#include "catalog.h"
#include "options.h"
#include "values.h"

enum { KEY_HELP = KEY_LONG_ONLY, KEY_VERSION };

static const struct entry quiet_entries[] = {
    {'q', EVERY, "quiet", NULL, "print nothing; only set the exit status"}, {0}};

static const struct entry help_entries[] = {
    {KEY_HELP, EVERY, "help", NULL, "print this help"},
    {KEY_VERSION, EVERY, "version", NULL, "print the version"},
    {0}};

static void set_quiet(struct options *options, struct given given) {
    (void)given;
    options->quiet = true;
}

static _Noreturn void inform(struct options *options, struct given given) {
    struct buffer out = {0};
    options->quiet = false;
    if (given.entry->key == KEY_HELP)
        print_help(options->program, &out);
    else
        buffer_format(&out, "%s (reparse) %s\n", options->program->name, REPARSE_VERSION);
    exit(finish(options, print_buffer(options, &out)));
}

const struct option_table quiet_options = {quiet_entries, set_quiet, NULL};
const struct option_table help_options = {help_entries, inform, NULL};
