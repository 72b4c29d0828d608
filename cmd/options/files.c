#include "files.h"

#include "options.h"
#include "values.h"

enum {
    KEY_INCLUDE = KEY_LONG_ONLY,
    KEY_EXCLUDE,
    KEY_EXCLUDE_DIR,
    KEY_LABEL,
    KEY_LINE_BUFFERED,
    KEY_ENCODING,
    KEY_IDLE
};

static const struct entry file_entries[] = {
    {'H', REGREP, "with-filename", NULL, "give each result's file"},
    {'h', REGREP, "no-filename", NULL, "do not, even with several files"},
    {'r', REGREP, "recursive", NULL, "read the files in folders, but follow no link there"},
    {KEY_INCLUDE, REGREP, "include", " GLOB", "read only files whose names match"},
    {KEY_EXCLUDE, REGREP, "exclude", " GLOB", "skip files whose names match"},
    {KEY_EXCLUDE_DIR, REGREP, "exclude-dir", " GLOB", "skip folders whose names match"},
    {'l', REGREP, "files-with-matches", NULL, "print only the names of files with a result"},
    {'L', REGREP, "files-without-match", NULL, "print only the names of the others"},
    {KEY_LABEL, REGREP, "label", " NAME", "call standard input by this name"},
    {'E', REGREP, "extended-regexp", NULL, "for grep's users; it changes nothing"},
    {'o', REGREP, "only-matching", NULL, "likewise"},
    {KEY_LINE_BUFFERED, REGREP, "line-buffered", NULL, "likewise"},
    {0}};

static const struct entry reading_entries[] = {
    {KEY_ENCODING, READS_TEXT, "encoding", " NAME", "convert the text from this encoding"},
    {KEY_IDLE, READS_TEXT, "idle", " SECONDS",
     "after so long a silence, the last record is complete"},
    {0}};

static void add_rule(const struct options *options, name_rule_vec *rules, struct given given) {
    require(options,
            vec_push(rules, (struct name_rule){given.text, given.entry->key == KEY_INCLUDE}),
            "out of memory");
}

static void set(struct options *options, struct given given) {
    switch (given.entry->key) {
    case 'H':
    case 'h':
        options->files.names = given.entry->key == 'H' ? WHEN_ALWAYS : WHEN_NEVER;
        break;
    case 'r':
        options->files.recursive = true;
        break;
    case KEY_INCLUDE:
    case KEY_EXCLUDE:
        add_rule(options, &options->files.file_rules, given);
        break;
    case KEY_EXCLUDE_DIR:
        add_rule(options, &options->files.folder_rules, given);
        break;
    case 'l':
    case 'L':
        options->files.listing = given.entry->key == 'l' ? LIST_MATCHING : LIST_OTHERS;
        break;
    case KEY_LABEL:
        options->files.label = given.text;
        break;
    case KEY_IDLE:
        options->files.idle = value_seconds(given);
        break;
    case KEY_ENCODING:
        options->files.encoding = given.text;
        break;
    default:
        break;
    }
}

static void settle(struct options *options) {
    const struct files_choices *const files = &options->files;
    require(options,
            !options->answer.compact ||
                !(files->recursive || files->listing || files->file_rules.count),
            "--compact writes one text's forest, and does not go with -r, -l, -L, --include or "
            "--exclude");
    require(options, !files->idle || !(options->shards.shard.count || options->shards.join),
            "--idle is for live input, and a shard is a file");
}

const struct option_table file_options = {file_entries, set, NULL};
const struct option_table reading_options = {reading_entries, set, settle};
