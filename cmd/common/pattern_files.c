#include "pattern_files.h"

#include <dirent.h>
#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/io.h"
#include "report.h"
#include "text/decoder.h"
#include "text/sniff.h"

/* Room for a pattern at its limit in UTF-32. */
enum { FILE_LIMIT = 4 * PATTERN_BYTES_LIMIT + 16 };

static bool convert(struct buffer *text, const char *encoding, struct reparse_error *error) {
    struct buffer raw = *text;
    struct decoder *const decoder = decoder_new(encoding, error);
    *text = (struct buffer){0};
    const bool converted = decoder && decoder_feed(decoder, raw.at, raw.count, text, error) &&
                           decoder_feed(decoder, NULL, 0, text, error);
    decoder_free(decoder);
    free(raw.at);
    return converted;
}

static bool read_text(int fd, struct buffer *text, struct reparse_error *error) {
    if (!io_read_rest(fd, text, FILE_LIMIT))
        return fail_system(error, errno, "read the file");
    if (text->count >= MAGIC_BYTES && !memcmp(text->at, MAGIC, MAGIC_BYTES))
        return fail(
            error, REPARSE_BAD_INPUT,
            "this is a compiled automaton or a forest, not a pattern; run an automaton with "
            "'reparse-run FILE.pa TEXT', and read a forest with 'reslpf'");
    if (text->count > FILE_LIMIT)
        return fail(error, REPARSE_LIMIT,
                    "this is too long for a pattern (the limit is %d bytes); "
                    "the pattern file comes before the text",
                    PATTERN_BYTES_LIMIT);
    const struct byte_order_mark *const mark = sniff_mark(text->at, text->count);
    if (mark && !encoding_is_utf8(mark->encoding))
        return convert(text, mark->encoding, error);
    if (mark)
        memmove(text->at, text->at + mark->length, text->count -= mark->length);
    const char *const wide = sniff_unmarked(text->at, MIN(text->count, SNIFF_BYTES));
    return !wide || fail(error, REPARSE_BAD_INPUT,
                         "this looks like %s without a byte-order mark; save it as UTF-8", wide);
}

bool read_pattern_file(const struct options *options, const char *operand, struct buffer *text,
                       struct input *input) {
    struct reparse_error error;
    if (!input_open(input, options, operand, false))
        return false;
    const bool read = read_text(input->fd, text, &error);
    input_close(input);
    if (!read)
        report(options, input->name, &error);
    return read;
}

static bool add_file(const struct options *options, const char *operand,
                     struct definitions *definitions) {
    struct buffer text = {0};
    struct input input;
    struct reparse_error error;
    const bool read = read_pattern_file(options, operand, &text, &input);
    const bool added =
        read && definitions_add(definitions, input.name, text.at, text.count, &error);
    if (read && !added)
        report(options, input.name, &error);
    free(text.at);
    return added;
}

static bool is_folder(const char *path) {
    struct stat status;
    return strcmp(path, "-") != 0 && !stat(path, &status) && S_ISDIR(status.st_mode);
}

/* An editor's backup would come after its original, and hide the newer definitions. */
static int is_wanted(const struct dirent *entry) {
    const char *const name = entry->d_name;
    return *name != '.' && *name != '#' && name[strlen(name) - 1] != '~';
}

/* Unlike alphasort, this does not depend on the locale. */
static int compare_entries(const struct dirent **left, const struct dirent **right) {
    return strcmp((*left)->d_name, (*right)->d_name);
}

static bool add_entry(const struct options *options, const char *folder, const char *name,
                      struct definitions *definitions, bool *any) {
    struct buffer path = {0};
    buffer_format(&path, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
    const char *const operand = buffer_text(&path);
    const bool skipped = !path.failed && is_folder(operand);
    if (path.failed)
        warn(options, NULL, "out of memory");
    const bool added = !path.failed && (skipped || add_file(options, operand, definitions));
    *any |= !skipped;
    free(path.at);
    return added;
}

static bool add_folder(const struct options *options, const char *folder,
                       struct definitions *definitions) {
    struct dirent **entries = NULL;
    struct reparse_error error;
    const int count = scandir(folder, &entries, is_wanted, compare_entries);
    bool added = count >= 0 || fail_system(&error, errno, "read the folder"), any = false;
    if (!added)
        report(options, folder, &error);
    for (int i = 0; i < count; i++) {
        added = added && add_entry(options, folder, entries[i]->d_name, definitions, &any);
        free(entries[i]);
    }
    free((void *)entries);
    if (added && !any)
        warn(options, folder, "this folder has no file of definitions; folders in it are not read");
    return added;
}

struct definitions *load_definitions(const struct options *options) {
    struct definitions *const definitions = definitions_new();
    if (!definitions)
        warn(options, NULL, "out of memory");
    for (size_t i = 0; definitions && i < options->patterns.definition_files.count; i++) {
        const char *const operand = options->patterns.definition_files.at[i];
        if (!(is_folder(operand) ? add_folder : add_file)(options, operand, definitions)) {
            definitions_free(definitions);
            return NULL;
        }
    }
    return definitions;
}

/* A name such as /dev/stdin counts if it leads to the same pipe, which can be read only once. */
static bool is_stdin(const char *operand) {
    struct stat own, named;
    return !strcmp(operand, "-") ||
           (!fstat(STDIN_FILENO, &own) && S_ISFIFO(own.st_mode) && !stat(operand, &named) &&
            own.st_dev == named.st_dev && own.st_ino == named.st_ino);
}

static void claim_stdin(const struct options *options, const char *operand, const char *role,
                        const char **holder) {
    if (!is_stdin(operand))
        return;
    if (*holder == role)
        usage_error(options, "standard input is given twice for %s", role);
    if (*holder)
        usage_error(options, "%s and %s cannot both be standard input", *holder, role);
    *holder = role;
}

void expect_stdin_once(const struct options *options, bool reads_patterns, bool reads_texts) {
    const struct pattern_choices *const patterns = &options->patterns;
    const char *holder = NULL;
    for (size_t i = 0; i < patterns->definition_files.count; i++)
        claim_stdin(options, patterns->definition_files.at[i], "the definitions", &holder);
    for (size_t i = 0; reads_patterns && i < pattern_operand_count(patterns); i++)
        if (pattern_operand(patterns, i).kind != PATTERN_ITSELF)
            claim_stdin(options, pattern_operand(patterns, i).text, "the pattern", &holder);
    for (size_t i = 0; reads_texts && holder && i < MAX(options->operand_count, 1); i++)
        claim_stdin(options, operand(options, i), "the text", &holder);
}
