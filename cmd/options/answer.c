#include "answer.h"

#include <unistd.h>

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
    KEY_COMPACT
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
    {KEY_FIELDS, ANSWERS, "fields", " A,B", "choose the columns"},
    {KEY_RAW_CELLS, ANSWERS, "raw-cells", NULL, "do not guard CSV cells that look like formulas"},
    {KEY_FORMAT, ANSWERS, "format", " TEMPLATE", "fill in a template such as '{a} {b}'"},
    {'c', ANSWERS, "count", NULL, "print only the number of results"},
    {'n', ANSWERS, "line-number", NULL, "give each result's line"},
    {0}};

static const struct entry view_entries[] = {
    {KEY_LST, ANSWERS, "lst", NULL, "print the linearized tree"},
    {KEY_LIMIT, ANSWERS, "limit", " N", "with --lst --all, print at most N trees"},
    {KEY_OUTLINE, ANSWERS, "outline", NULL, "print the tree, indented"},
    {KEY_HIGHLIGHT, ANSWERS, "highlight", NULL, "print the text with its groups marked"},
    {KEY_COLOR, ANSWERS | VALUE_OPTIONAL, "color", "=auto|always|never",
     "when --highlight uses colour"},
    {KEY_COLUMNS, ANSWERS, "columns", NULL, "print each column's segments"},
    {KEY_DOT, ANSWERS, "dot", NULL, "draw the forest for Graphviz"},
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

static void set(struct options *options, struct given given) {
    struct request *const request = &options->request;
    set_output(options, given);
    switch (given.entry->key) {
    case 'Q':
        require(options, !request->query, "give one query; join alternatives with |");
        request->query = given.text;
        break;
    case KEY_PICK:
        request->pick = (enum pick)value_choice(given);
        break;
    case KEY_ALL:
        request->all = true;
        break;
    case '0':
        request->print.nul = true;
        break;
    case KEY_FIELDS:
        request->print.fields = given.text;
        break;
    case KEY_RAW_CELLS:
        request->print.raw_cells = true;
        break;
    case KEY_FORMAT:
        request->print.template = given.text;
        break;
    case 'c':
        options->answer.count = true;
        break;
    case 'n':
        request->print.line_numbers = true;
        break;
    case KEY_LIMIT:
        request->limit = value_number(given, 1, (uint64_t)1 << 59);
        options->answer.limited = true;
        break;
    case KEY_COLOR:
        options->answer.colour = given.text ? (enum when)value_choice(given) : WHEN_AUTO;
        break;
    case KEY_COMPACT:
        options->answer.compact = true;
        break;
    default:
        break;
    }
}

static void check_request(const struct options *options) {
    const struct request *const request = &options->request;
    const enum question question = request->question;
    const enum style style = request->print.style;
    const bool lists = question == ASK_MATCHES || question == ASK_UNMATCHED;
    if (request->query && question != ASK_MATCHES && question != ASK_HIGHLIGHT)
        usage_error(options, "--%s concerns the whole forest, and takes no query",
                    options->answer.output);
    if (!lists && (options->answer.count || request->print.nul || request->print.line_numbers))
        usage_error(options, "--%s does not go with -c, -0 or -n", options->answer.output);
    if (request->all && (question == ASK_HIGHLIGHT || question == ASK_UNMATCHED))
        usage_error(options, "--%s shows one tree, and does not go with --all",
                    options->answer.output);
    require(options, !request->print.fields || style == STYLE_TSV || style == STYLE_CSV,
            "--fields goes with --tsv or --csv");
    require(options, !request->print.raw_cells || style == STYLE_CSV,
            "--raw-cells goes with --csv");
    require(options, !options->answer.limited || (question == ASK_LST && request->all),
            "--limit goes with --lst --all");
}

static void settle(struct options *options) {
    struct request *const request = &options->request;
    const char *const no_colour = getenv("NO_COLOR"), *const terminal = getenv("TERM");
    if (request->print.fields && !options->answer.output)
        request->print.style = STYLE_TSV;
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
