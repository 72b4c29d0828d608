#include "options.h"

#include <getopt.h>
#include <stdarg.h>
#include <stdio.h>

#include "dfa/precomputed.h"
#include "files.h"
#include "report.h"
#include "settle.h"
#include "values.h"

void usage_error(const struct options *options, const char *format, ...) {
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    warn(options, NULL, "%s", text);
    (void)fprintf(stderr, "Try '%s --help'.\n", options->program->name);
    exit(STATUS_ERROR);
}

const char *operand(const struct options *options, size_t index) {
    return index < options->operand_count ? options->operands[index] : "-";
}

void expect_operands(const struct options *options, size_t least, size_t most,
                     const char *missing) {
    if (options->operand_count < least)
        usage_error(options, "%s is missing", missing);
    if (options->operand_count > most)
        usage_error(options, "one operand too many: '%s'", options->operands[most]);
}

static void choose_one(struct given given, const char **chosen) {
    if (*chosen && strcmp(*chosen, given.entry->name) != 0)
        usage_error(given.options, "--%s and --%s exclude each other", *chosen, given.entry->name);
    *chosen = given.entry->name;
}

static bool set_flag(struct options *options, struct choices *choices, int key) {
    struct print_options *const print = &options->request.print;
    const struct {
        int key;
        bool *flag;
    } flags[] = {{'i', &options->ignore_case},
                 {KEY_LIST_DEFINITIONS, &options->list_definitions},
                 {KEY_STRICT, &options->settings.strict},
                 {KEY_EXACT, &options->settings.exact},
                 {KEY_BYTES, &options->settings.bytes},
                 {KEY_AMBIGUOUS, &options->ambiguous},
                 {KEY_ALL, &options->request.all},
                 {'0', &print->nul},
                 {KEY_RAW_CELLS, &print->raw_cells},
                 {'c', &choices->count},
                 {'n', &print->line_numbers},
                 {KEY_DOT, &options->dot},
                 {KEY_COMPACT, &options->compact},
                 {KEY_JOIN, &options->join},
                 {KEY_PARTIAL, &options->partial},
                 {KEY_MERGE, &options->merge},
                 {'q', &options->quiet},
                 {KEY_PROGRESS, &options->progress},
                 {KEY_STATS, &options->stats}};
    for (size_t i = 0; i < LENGTH(flags); i++)
        if (flags[i].key == key)
            return *flags[i].flag = true;
    return false;
}

static void set_output(struct options *options, struct choices *choices, struct given given) {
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
            choose_one(given, &choices->output);
            options->request.question = outputs[i].question;
            options->request.print.style = outputs[i].style;
        }
}

static void set_pattern_option(struct options *options, struct choices *choices,
                               struct given given) {
    switch (given.entry->key) {
    case 'e':
    case 'f':
        if (options->pattern || options->pattern_file)
            usage_error(options, "give one pattern; join alternatives with |");
        *(given.entry->key == 'e' ? &options->pattern : &options->pattern_file) = given.text;
        break;
    case 'd':
        if (!vec_push(&options->definition_files, given.text))
            usage_error(options, "out of memory");
        break;
    case KEY_WHOLE:
    case KEY_SEARCH:
    case KEY_LINES:
        choose_one(given, &choices->framing);
        options->settings.framing = (enum framing)(given.entry->key - KEY_WHOLE);
        break;
    case KEY_TREE:
        options->settings.tree = (enum tree_detail)value_choice(given);
        break;
    case KEY_MASK:
        options->settings.mask |= value_mask(given);
        break;
    case KEY_EMPTY_LOOPS:
        options->settings.empty_loops = (uint32_t)value_number(given, 1, EMPTY_LOOPS_LIMIT);
        break;
    case KEY_TABLE_BYTES:
        options->table_bytes = value_bytes(given, 0, TABLE_BYTES_LIMIT);
        break;
    case KEY_SHOW:
        options->showing = true;
        options->show = (enum show)value_choice(given);
        break;
    default:
        break;
    }
}

static void set_answer_option(struct options *options, struct choices *choices,
                              struct given given) {
    struct request *const request = &options->request;
    switch (given.entry->key) {
    case 'Q':
        if (request->query)
            usage_error(options, "give one query; join alternatives with |");
        request->query = given.text;
        break;
    case KEY_PICK:
        request->pick = (enum pick)value_choice(given);
        break;
    case KEY_FIELDS:
        request->print.fields = given.text;
        break;
    case KEY_FORMAT:
        request->print.template = given.text;
        break;
    case 'H':
    case 'h':
        options->file_names = given.entry->key == 'H' ? WHEN_ALWAYS : WHEN_NEVER;
        break;
    case KEY_LIMIT:
        request->limit = value_number(given, 1, (uint64_t)1 << 59);
        choices->limited = true;
        break;
    case KEY_COLOR:
        options->colour = given.text ? (enum when)value_choice(given) : WHEN_AUTO;
        break;
    default:
        break;
    }
}

static void set_run_option(struct options *options, struct given given) {
    uint64_t pair[2];
    switch (given.entry->key) {
    case KEY_ENCODING:
        options->encoding = given.text;
        break;
    case 'j':
        options->jobs = (unsigned)value_number(given, 1, JOBS_LIMIT);
        break;
    case KEY_CHUNK:
        options->chunk = value_bytes(given, 1, CHUNK_LIMIT);
        break;
    case KEY_SHARD:
        value_pair(given, '/', 1, INT32_MAX, pair);
        options->shard.index = (uint32_t)pair[0];
        options->shard.count = (uint32_t)pair[1];
        break;
    case KEY_RANGE:
        value_pair(given, '-', 0, INT64_MAX, pair);
        options->shard.ranged = true;
        options->shard.start = pair[0];
        options->shard.end = pair[1];
        break;
    default:
        break;
    }
}

static _Noreturn void inform(struct options *options, int key) {
    struct buffer out = {0};
    options->quiet = false;
    if (key == KEY_HELP)
        print_help(options->program, &out);
    else
        buffer_format(&out, "%s (reparse) %s\n", options->program->name, REPARSE_VERSION);
    exit(finish(options, print_buffer(options, &out)));
}

static void refuse_grep_option(const struct options *options, int letter) {
    static const struct {
        char letter;
        const char *remedy;
    } rewrites[] = {{'v', "--unmatched prints the text that no record covers"},
                    {'w', "write \\b(?:PATTERN)\\b"},
                    {'x', "--lines matches whole lines"},
                    {'F', "write \\QTEXT\\E"}};
    for (size_t i = 0; i < LENGTH(rewrites); i++)
        if (rewrites[i].letter == letter && (letter == 'v' || options->program->bit == REGREP))
            usage_error(options, "there is no -%c; %s", letter, rewrites[i].remedy);
}

/* The programs that take an option, given by its letter or else as a word. */
static unsigned owners_of(int letter, const char *word) {
    unsigned owners = 0;
    for (const struct entry *entry = catalog; entry->name; entry++) {
        const size_t length = strlen(entry->name);
        if (letter ? entry->key == letter
                   : !strncmp(word, "--", 2) && !strncmp(word + 2, entry->name, length) &&
                         strcspn(word + 2, "=") == length)
            owners |= entry->programs;
    }
    return owners;
}

static void refuse_misplaced(const struct options *options, unsigned owners, const char *word) {
    /* In the order of enum program_bit. */
    static const char *const names[] = {"recomp",      "rereach", "rebuild",
                                        "reparse-run", "reslpf",  "regrep"};
    char list[80] = "";
    if (!owners || owners & options->program->bit)
        return;
    for (size_t i = 0, used = 0; i < LENGTH(names); i++)
        if (owners >> i & 1)
            used += (size_t)snprintf(list + used, sizeof list - used, "%s%s",
                                     !used             ? ""
                                     : owners >> i > 1 ? ", "
                                                       : " and ",
                                     names[i]);
    usage_error(options, "unknown option '%s'; it belongs to %s", word, list);
}

static _Noreturn void refuse(const struct options *options, int result, const char *word) {
    if (result == ':')
        usage_error(options, "'%s' needs a value", word);
    if (optopt > 0 && optopt < KEY_LONG_ONLY && word[0] == '-' && word[1] != '-') {
        const char alone[] = {'-', (char)optopt, 0};
        refuse_grep_option(options, optopt);
        refuse_misplaced(options, owners_of(optopt, alone), alone);
        usage_error(options, "unknown option '%s'", alone);
    }
    refuse_misplaced(options, owners_of(0, word), word);
    usage_error(options, "unknown or misused option '%s'", word);
}

static void list_options(const struct program *program, struct option *longs, char *shorts) {
    *shorts++ = ':';
    for (const struct entry *entry = catalog; entry->name; entry++) {
        if (!(entry->programs & program->bit))
            continue;
        const int argument = entry->key == KEY_COLOR ? optional_argument
                             : entry->argument       ? required_argument
                                                     : no_argument;
        *longs++ = (struct option){entry->name, argument, NULL, entry->key};
        if (entry->key < KEY_LONG_ONLY)
            *shorts++ = (char)entry->key;
        if (entry->key < KEY_LONG_ONLY && entry->argument)
            *shorts++ = ':';
    }
}

void options_parse(struct options *options, const struct program *program, int argc, char **argv) {
    struct option longs[CATALOG_LIMIT] = {{0}};
    char shorts[2 * CATALOG_LIMIT] = {0};
    struct choices choices = {0};
    *options = (struct options){
        program, .settings.framing = program->bit == REGREP ? FRAMING_SEARCH : FRAMING_WHOLE,
        .table_bytes = program->bit == RECOMP ? TABLE_BYTES_DEFAULT : 0, .chunk = CHUNK_DEFAULT};
    hold_standard_files();
    list_options(program, longs, shorts);
    opterr = 0;
    for (int key, before = 1; (key = getopt_long(argc, argv, shorts, longs, NULL)) != -1;
         before = optind) {
        struct given given = {options, catalog, optarg};
        if (key == '?' || key == ':')
            refuse(options, key, argv[optind > before ? optind - 1 : optind]);
        if (key == KEY_HELP || key == KEY_VERSION)
            inform(options, key);
        while (given.entry->key != key)
            given.entry++;
        set_output(options, &choices, given);
        if (set_flag(options, &choices, key))
            continue;
        set_pattern_option(options, &choices, given);
        set_answer_option(options, &choices, given);
        set_run_option(options, given);
    }
    options->operands = argv + optind;
    options->operand_count = (size_t)(argc - optind);
    settle_options(options, &choices);
}
