#include "answer.h"

#include <unistd.h>

#include "../common/findings.h"
#include "options.h"
#include "values.h"

enum {
    KEY_PICK = KEY_LONG_ONLY,
    KEY_ALL,
    KEY_SPANS,
    KEY_JSON,
    KEY_TSV,
    KEY_CSV,
    KEY_FIELDS,
    KEY_RAW_CELLS,
    KEY_FORMAT,
    KEY_LST,
    KEY_LIMIT,
    KEY_OUTLINE,
    KEY_HIGHLIGHT,
    KEY_COLOR,
    KEY_COLUMNS,
    KEY_DOT,
    KEY_COUNT_TREES,
    KEY_AMBIGUITIES,
    KEY_UNMATCHED,
    KEY_COMPACT,
    KEY_AS,
    KEY_NEST,
    KEY_LF,
    KEY_REPLACE,
    KEY_WHICH,
    KEY_WHY,
    KEY_DRAW
};

static const struct entry answer_entries[] = {
    {'Q', ANSWERS, "query", " QUERY", "select these nodes instead of the records"},
    {KEY_PICK, ANSWERS, "pick", "=greedy|posix", "which tree to answer from"},
    {KEY_ALL, ANSWERS, "all", NULL, "answer from every tree"},
    {'0', ANSWERS, "null", NULL, "end each result with NUL"},
    {KEY_SPANS, ANSWERS, "spans", NULL, "print label, start, end and text"},
    {KEY_JSON, ANSWERS, "json", NULL, "print a JSON value a line"},
    {KEY_TSV, ANSWERS, "tsv", NULL, "print rows with tabs"},
    {KEY_CSV, ANSWERS, "csv", NULL, "print rows with commas, and a header"},
    {KEY_FIELDS, ANSWERS, "fields", " A,B",
     "choose the columns, or the members of a flat JSON object"},
    {KEY_AS, ANSWERS, "as", " NAME=" CONVERSION_NAMES("|"), "convert a group's values"},
    {KEY_NEST, ANSWERS, "nest", NULL, "make nested JSON objects of names such as a.b"},
    {KEY_LF, ANSWERS, "lf", NULL, "end CSV rows with LF"},
    {KEY_RAW_CELLS, ANSWERS, "raw-cells", NULL, "do not guard CSV cells that look like formulas"},
    {KEY_FORMAT, ANSWERS, "format", " TEMPLATE", "fill in a template such as '{a} {b}'"},
    {KEY_REPLACE, ANSWERS, "replace", " TEMPLATE",
     "print the entire text with the matches replaced"},
    {'v', ANSWERS, "invert-match", NULL, "print the lines that no match touches"},
    {'m', ANSWERS, "max-count", " N", "stop after N results"},
    {'c', ANSWERS, "count", NULL, "print only the number of results"},
    {'n', ANSWERS, "line-number", NULL, "give each result's line"},
    {KEY_WHICH, ANSWERS, "which", NULL, "give the number of each result's pattern"},
    {KEY_WHY, ANSWERS, "why", NULL, "say why each skipped line or record does not match"},
    {0}};

static const struct entry view_entries[] = {
    {KEY_LST, ANSWERS, "lst", NULL, "print the linearized tree"},
    {KEY_LIMIT, ANSWERS, "limit", " N", "with --all, let --lst or --draw take at most N trees"},
    {KEY_OUTLINE, ANSWERS, "outline", NULL, "print the tree, indented"},
    {KEY_HIGHLIGHT, ANSWERS, "highlight", NULL, "print the text with its groups marked"},
    {KEY_COLOR, ANSWERS | VALUE_OPTIONAL, "color", "=auto|always|never",
     "when --highlight uses colour"},
    {KEY_COLUMNS, ANSWERS, "columns", NULL, "print each column's segments"},
    {KEY_DRAW, ANSWERS, "draw", NULL, "draw the groups and their text for Graphviz"},
    {KEY_DOT, ANSWERS, "dot", NULL, "draw the forest's segments for Graphviz"},
    {KEY_COUNT_TREES, ANSWERS, "count-trees", NULL, "print the number of trees"},
    {KEY_AMBIGUITIES, ANSWERS, "ambiguities", NULL, "print each stretch where trees differ"},
    {KEY_UNMATCHED, ANSWERS, "unmatched", NULL, "print the text that no record covers"},
    {KEY_COMPACT, ANSWERS | REPARSE_RUN, "compact", NULL, "write the forest in archive form"},
    {0}};

static void set_output(struct options *options, struct given given) {
    static const struct {
        int key;
        enum question question;
        enum style style;
    } outputs[] = {{KEY_SPANS, ASK_MATCHES, STYLE_SPANS},
                   {KEY_JSON, ASK_MATCHES, STYLE_JSON},
                   {KEY_TSV, ASK_MATCHES, STYLE_TSV},
                   {KEY_CSV, ASK_MATCHES, STYLE_CSV},
                   {KEY_FORMAT, ASK_MATCHES, STYLE_TEMPLATE},
                   {KEY_REPLACE, ASK_MATCHES, STYLE_TEMPLATE},
                   {KEY_DRAW, ASK_MATCHES, STYLE_DRAWING},
                   {'v', ASK_UNTOUCHED, STYLE_TEXT},
                   {KEY_OUTLINE, ASK_MATCHES, STYLE_OUTLINE},
                   {KEY_LST, ASK_LST, STYLE_TEXT},
                   {KEY_HIGHLIGHT, ASK_HIGHLIGHT, STYLE_TEXT},
                   {KEY_COLUMNS, ASK_COLUMNS, STYLE_TEXT},
                   {KEY_DOT, ASK_DOT, STYLE_TEXT},
                   {KEY_COUNT_TREES, ASK_COUNT_TREES, STYLE_TEXT},
                   {KEY_AMBIGUITIES, ASK_AMBIGUITIES, STYLE_TEXT},
                   {KEY_UNMATCHED, ASK_UNMATCHED, STYLE_TEXT},
                   {KEY_COMPACT, ASK_COLUMNS, STYLE_TEXT}};
    for (size_t i = 0; i < LENGTH(outputs); i++)
        if (outputs[i].key == given.entry->key) {
            choose_one(given, &options->answer.output);
            options->request.question = outputs[i].question;
            options->request.print.style = outputs[i].style;
        }
}

static void set_flag(struct options *options, int key) {
    struct request *const request = &options->request;
    const struct {
        int key;
        bool *flag;
    } flags[] = {{KEY_ALL, &request->all},
                 {KEY_WHY, &request->why},
                 {'m', &request->capped},
                 {'0', &request->print.nul},
                 {'n', &request->print.line_numbers},
                 {KEY_RAW_CELLS, &request->print.raw_cells},
                 {KEY_NEST, &request->print.nest},
                 {KEY_LF, &request->print.lf},
                 {KEY_WHICH, &request->print.which},
                 {KEY_REPLACE, &request->print.replaces},
                 {'c', &options->answer.count},
                 {KEY_LIMIT, &options->answer.limited},
                 {KEY_COMPACT, &options->answer.compact}};
    for (size_t i = 0; i < LENGTH(flags); i++)
        *flags[i].flag |= flags[i].key == key;
}

static void set(struct options *options, struct given given) {
    struct request *const request = &options->request;
    set_output(options, given);
    set_flag(options, given.entry->key);
    switch (given.entry->key) {
    case 'Q':
        require(options, !request->query, "give one query; join alternatives with |");
        request->query = given.text;
        break;
    case KEY_PICK:
        request->pick = (enum pick)value_choice(given);
        break;
    case KEY_FIELDS:
        request->print.fields = given.text;
        break;
    case KEY_AS:
        require(options, vec_push(&options->answer.conversions, given.text), "out of memory");
        break;
    case KEY_FORMAT:
    case KEY_REPLACE:
        request->print.template = given.text;
        break;
    case 'm':
        request->most = value_number(given, 0, (uint64_t)1 << 59);
        break;
    case KEY_LIMIT:
        request->limit = value_number(given, 1, (uint64_t)1 << 59);
        break;
    case KEY_COLOR:
        options->answer.colour = given.text ? (enum when)value_choice(given) : WHEN_AUTO;
        break;
    default:
        break;
    }
}

/* Exits if the option was given though the kind of output does not allow it. */
static void allow(const struct options *options, bool given, bool allowed, const char *option) {
    if (given && !allowed)
        usage_error(options, "--%s does not go with %s", options->answer.output, option);
}

static void check_output(const struct options *options) {
    const struct request *const request = &options->request;
    const enum question question = request->question;
    const bool rewrites = request_rewrites(request), draws = request_draws(request);
    const bool selects = question == ASK_MATCHES || question == ASK_UNTOUCHED;
    const bool lists = (selects || question == ASK_UNMATCHED) && !rewrites && !draws;
    if (request->query && ((!selects && question != ASK_HIGHLIGHT) || (draws && request->all)))
        usage_error(options, "--%s%s concerns the whole forest, and takes no query",
                    options->answer.output, draws ? " --all" : "");
    allow(options, options->answer.count || request->print.nul || request->print.line_numbers,
          lists, "-c, -0 or -n");
    allow(options, request->print.which, lists && question == ASK_MATCHES, "--which");
    allow(options, request->capped, selects || question == ASK_UNMATCHED, "-m");
    allow(options, request->conversions.count, selects, "--as");
    allow(options, request->why, !options->answer.compact, "--why");
    if (request->all && (question == ASK_HIGHLIGHT || question == ASK_UNMATCHED ||
                         question == ASK_UNTOUCHED || rewrites))
        usage_error(options, "--%s shows one tree, and does not go with --all",
                    options->answer.output);
}

static void check_request(const struct options *options) {
    const struct request *const request = &options->request;
    const enum style style = request->print.style;
    check_output(options);
    require(options,
            !request->print.fields || style == STYLE_TSV || style == STYLE_CSV ||
                style == STYLE_JSON,
            "--fields goes with --tsv, --csv or --json");
    require(options, !request->print.raw_cells || style == STYLE_CSV,
            "--raw-cells goes with --csv");
    require(options, !request->print.lf || style == STYLE_CSV, "--lf goes with --csv");
    require(options, !request->print.nest || style == STYLE_JSON, "--nest goes with --json");
    require(options, !request->capped || !request->all,
            "-m does not go with --all; cut the output with head");
    require(options,
            !options->answer.limited ||
                (request->all && (request->question == ASK_LST || request_draws(request))),
            "--limit goes with --lst --all or --draw --all");
}

static void settle(struct options *options) {
    struct request *const request = &options->request;
    const char *const no_colour = getenv("NO_COLOR"), *const terminal = getenv("TERM");
    if (request->print.fields && !options->answer.output)
        request->print.style = STYLE_TSV;
    request->conversions = (struct conversion_arguments){options->answer.conversions.at,
                                                         options->answer.conversions.count};
    request->observer = observer_for(options);
    check_request(options);
    request->print_count = options->answer.count && !options->quiet;
    request->colour = options->answer.colour == WHEN_ALWAYS ||
                      (options->answer.colour == WHEN_AUTO && isatty(STDOUT_FILENO) &&
                       !(no_colour && *no_colour) && !(terminal && !strcmp(terminal, "dumb")));
    if ((options->answer.count || options->quiet) && request->question == ASK_MATCHES)
        request->question = ASK_COUNT;
}

const struct option_table answer_options = {answer_entries, set, NULL};
const struct option_table view_options = {view_entries, set, settle};
