/* oracle FAMILY SEED COUNT runs the trials with seeds SEED, SEED + 1 and so on against the programs
 * on PATH, and reports each mismatch with the commands that show it. */
#include "oracle.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { FAILURE_LIMIT = 5, SHOWN_BYTES = 600 };

struct tally {
    const char *family, *folder;
    size_t compared, selected, skipped, failed;
    bool keeps_texts;
};

static size_t common_length(const struct string *one, const struct string *other) {
    size_t length = 0;
    while (length < one->length && length < other->length &&
           one->bytes[length] == other->bytes[length])
        length++;
    return length;
}

static bool names_offset(const struct string *messages, size_t offset) {
    const char *found = messages->bytes ? strstr(messages->bytes, "byte ") : NULL;
    return found && strtoull(found + strlen("byte "), NULL, 10) == offset;
}

/* Returns what is wrong, or NULL. */
static const char *judge(const struct trial *trial, const struct outcome *expected,
                         const struct outcome *actual) {
    size_t common = common_length(&expected->out, &actual->out);
    /* What was printed before a rejection stays. The oracle has no tree for it under --whole,
     * where it is held back at first, but not once a pipe has paused, as any may under load. */
    bool unknown = trial->framing == WHOLE
                       ? actual->may_pause || (expected->rejected_at >= 1 << 16 && trial->is_long)
                       : trial->all && trial->question == LST;
    if (actual->status != expected->status)
        return "the exit status differs";
    if (expected->rejected ? common < actual->out.length && !unknown
                           : common < actual->out.length || common < expected->out.length)
        return "the output differs";
    if (expected->rejected_at != NOWHERE && trial->question != QUIET &&
        !names_offset(&actual->messages, expected->rejected_at))
        return "the rejection's offset differs";
    return NULL;
}

static void show_text(struct tally *tally, const struct string *text, uint64_t seed) {
    if (text->length > SHOWN_BYTES) {
        char name[32];
        snprintf(name, sizeof name, "text-%" PRIu64, seed);
        write_file(name, text);
        printf("cp %s/%s text\n", tally->folder, name);
        tally->keeps_texts = true;
        return;
    }
    printf("printf '");
    for (size_t i = 0; i < text->length; i++) {
        unsigned char byte = (unsigned char)text->bytes[i];
        printf(byte < ' ' || byte > '~' || byte == '\\' ? "\\%03o" : "%c", byte);
    }
    printf("' >text\n");
}

/* A long output is shown from the line where the two differ. */
static void show_outcome(const char *title, const struct outcome *outcome, size_t common) {
    size_t from = common > SHOWN_BYTES / 2 ? common : 0;
    while (from > 0 && outcome->out.bytes[from - 1] != '\n' && common - from < SHOWN_BYTES / 2)
        from--;
    printf("-- %s: status %d, %zu bytes, shown from byte %zu\n%.*s", title, outcome->status,
           outcome->out.length, from, SHOWN_BYTES,
           outcome->out.bytes ? outcome->out.bytes + from : "");
    if (outcome->out.length - from > SHOWN_BYTES)
        printf("...\n");
    if (outcome->messages.bytes)
        printf("-- messages\n%.4000s", outcome->messages.bytes);
    if (outcome->rejected && outcome->rejected_at != NOWHERE)
        printf("rejected at byte %zu\n", outcome->rejected_at);
}

static void compare(struct tally *tally, const struct trial *trial, struct outcome *expected,
                    uint64_t seed) {
    struct outcome actual = {0};
    struct string command = {0};
    ask_programs(trial, &actual, &command);
    if (trial->question == LST && trial->all) { /* The order of trees is not promised. */
        sort_lines(&expected->out, false);
        sort_lines(&actual.out, false);
    }
    const char *fault = judge(trial, expected, &actual);
    tally->compared++;
    tally->selected += expected->status == 0;
    if (fault) {
        size_t common = common_length(&expected->out, &actual.out);
        tally->failed++;
        printf("== oracle %s %" PRIu64 " 1: %s\n", tally->family, seed, fault);
        show_text(tally, &trial->text, seed);
        fputs(command.bytes, stdout);
        show_outcome("expected", expected, common);
        show_outcome("actual", &actual, common);
        fflush(stdout);
    }
    free(command.bytes);
    free(actual.out.bytes);
    free(actual.messages.bytes);
}

static bool run_trial(struct tally *tally, uint64_t seed) {
    struct trial trial = {0};
    struct outcome expected = {0};
    seed_dice(seed);
    if (!trial_init(&trial, tally->family))
        return false;
    if (expect(&trial, &expected))
        compare(tally, &trial, &expected, seed);
    else
        tally->skipped++;
    free(expected.out.bytes);
    trial_free(&trial);
    return true;
}

static bool parse_number(const char *word, uint64_t *number) {
    char *end;
    *number = strtoull(word, &end, 10);
    return end != word && !*end;
}

static int usage(void) {
    fputs("usage: oracle FAMILY SEED COUNT\nfamilies:", stderr);
    list_families(stderr);
    fputs("\n", stderr);
    return 2;
}

int main(int argc, char **argv) {
    uint64_t seed, count;
    if (argc != 4 || !parse_number(argv[2], &seed) || !parse_number(argv[3], &count))
        return usage();
    const char *temporary = getenv("TMPDIR");
    struct string folder = {0};
    say(&folder, "%s/oracle.XXXXXX", temporary && *temporary == '/' ? temporary : "/tmp");
    if (!mkdtemp(folder.bytes) || chdir(folder.bytes) != 0)
        die(folder.bytes);

    struct tally tally = {.family = argv[1], .folder = folder.bytes};
    bool known = true;
    for (uint64_t i = 0; i < count && known && tally.failed < FAILURE_LIMIT; i++)
        known = run_trial(&tally, seed + i);
    remove_files();
    if (!tally.keeps_texts)
        rmdir(folder.bytes);
    free(folder.bytes);
    if (!known)
        return usage();
    printf("%zu compared, %zu with an answer, %zu skipped, %zu failed\n", tally.compared,
           tally.selected, tally.skipped, tally.failed);
    return tally.failed > 0;
}
