#include "settle.h"

#include <unistd.h>

static void require(const struct options *options, bool condition, const char *complaint) {
    if (!condition)
        usage_error(options, "%s", complaint);
}

static void check_request(const struct options *options, const struct choices *choices) {
    const struct request *const request = &options->request;
    const enum question question = request->question;
    const enum style style = request->print.style;
    const bool lists = question == ASK_MATCHES || question == ASK_UNMATCHED;
    if (request->query && question != ASK_MATCHES && question != ASK_HIGHLIGHT)
        usage_error(options, "--%s concerns the whole forest, and takes no query", choices->output);
    if (!lists && (choices->count || request->print.nul || request->print.line_numbers))
        usage_error(options, "--%s does not go with -c, -0 or -n", choices->output);
    if (request->all && (question == ASK_HIGHLIGHT || question == ASK_UNMATCHED))
        usage_error(options, "--%s shows one tree, and does not go with --all", choices->output);
    require(options, !request->print.fields || style == STYLE_TSV || style == STYLE_CSV,
            "--fields goes with --tsv or --csv");
    require(options, !request->print.raw_cells || style == STYLE_CSV,
            "--raw-cells goes with --csv");
    require(options, !choices->limited || (question == ASK_LST && request->all),
            "--limit goes with --lst --all");
}

static void check_others(const struct options *options) {
    const bool sharded = options->shard.count || options->join;
    const bool drawable =
        options->showing && options->show >= SHOW_NFA && options->show <= SHOW_MEDFA;
    require(options, !options->settings.strict || options->settings.framing == FRAMING_LINES,
            "--strict goes with --lines");
    require(options, options->showing + options->ambiguous + options->list_definitions < 2,
            "--show, --ambiguous and --list-definitions exclude each other");
    require(options,
            !options->dot || drawable || !(options->showing || options->program->bit == RECOMP),
            "--dot draws --show=nfa, dfa or medfa");
    require(options, !options->shard.ranged || options->shard.count, "--range goes with --shard");
    require(options, !options->shard.count || !options->join,
            "--shard and --join exclude each other");
    require(options, !sharded || !options->encoding,
            "shards must be UTF-8; convert the text with iconv before it is cut");
    require(options, !sharded || !options->quiet || options->program->bit != REREACH,
            "-q does not go with --shard or --join");
    require(options, options->partial + options->merge + options->compact < 2,
            "--partial, --merge and --compact exclude each other");
}

void settle_options(struct options *options, const struct choices *choices) {
    struct request *const request = &options->request;
    const char *const no_colour = getenv("NO_COLOR"), *const terminal = getenv("TERM");
    if (request->print.fields && !choices->output)
        request->print.style = STYLE_TSV;
    check_others(options);
    check_request(options, choices);
    request->print_count = choices->count && !options->quiet;
    request->colour = options->colour == WHEN_ALWAYS ||
                      (options->colour == WHEN_AUTO && isatty(STDOUT_FILENO) &&
                       !(no_colour && *no_colour) && !(terminal && !strcmp(terminal, "dumb")));
    if ((choices->count || options->quiet) && request->question == ASK_MATCHES)
        request->question = ASK_COUNT;
}
