#include "files.h"

#include "options.h"
#include "values.h"

enum { KEY_ENCODING = KEY_LONG_ONLY };

static const struct entry file_entries[] = {
    {'H', REGREP, "with-filename", NULL, "give each result's file"},
    {'h', REGREP, "no-filename", NULL, "do not, even with several files"},
    {'E', REGREP, "extended-regexp", NULL, "for grep's users; it changes nothing"},
    {'o', REGREP, "only-matching", NULL, "likewise"},
    {0}};

static const struct entry reading_entries[] = {
    {KEY_ENCODING, READS_TEXT, "encoding", " NAME", "convert the text from this encoding"}, {0}};

static void set(struct options *options, struct given given) {
    switch (given.entry->key) {
    case 'H':
    case 'h':
        options->files.names = given.entry->key == 'H' ? WHEN_ALWAYS : WHEN_NEVER;
        break;
    case KEY_ENCODING:
        options->files.encoding = given.text;
        break;
    default:
        break;
    }
}

const struct option_table file_options = {file_entries, set, NULL};
const struct option_table reading_options = {reading_entries, set, NULL};
