#include "findings.h"

#include <inttypes.h>
#include <stdatomic.h>
#include <stdio.h>

/* After a pause has brought this warning, only a higher count at the end brings it again. */
static void warn_of_skipped(const struct options *options, const char *file,
                            const struct findings *findings) {
    const enum question question = options->request.question;
    const bool records = findings->framing == FRAMING_RECORDS;
    const char *const what = records ? "record" : "line";
    if (findings->skipped == findings->told_skipped || options->quiet || options->request.why ||
        question == ASK_UNMATCHED || question == ASK_UNTOUCHED)
        return;
    if (findings->skipped == 1)
        warn(options, file,
             "skipped 1 %s that does not match, %sline %" PRIu64 "; --unmatched prints it", what,
             records ? "at " : "", findings->first_skipped);
    else
        warn(options, file,
             "skipped %" PRIu64 " %ss that do not match, the first at line %" PRIu64
             "; --unmatched prints them",
             findings->skipped, what, findings->first_skipped);
}

static void warn_of_repairs(const struct options *options, const char *file,
                            const struct findings *findings) {
    static const char *const names[] = {
        [FRAMING_SEARCH] = "occurrence", [FRAMING_LINES] = "line", [FRAMING_RECORDS] = "record"};
    const struct repair_counts counts = findings->repaired;
    char what[48] = "the text";
    if (counts.records == findings->told_repaired || options->quiet)
        return;
    if (findings->framing != FRAMING_WHOLE)
        (void)snprintf(what, sizeof what, "%" PRIu64 " %s%s", counts.records,
                       names[findings->framing], counts.records == 1 ? "" : "s");
    warn(options, file, "repaired %s with %" PRIu64 " %s at line %" PRIu64 "%s", what, counts.edits,
         counts.edits == 1 ? "edit," : "edits, the first", counts.first_line,
         options->request.why ? ""
         : counts.edits == 1  ? "; --why shows it"
                              : "; --why shows them");
}

static void warn_of_values(const struct options *options, const char *file,
                           const struct findings *findings) {
    const struct print_notes *const notes = &findings->notes, *const told = &findings->told_notes;
    if (notes->invalid_utf8 != NO_MATCH && told->invalid_utf8 == NO_MATCH)
        warn(options, file,
             "the text is not valid UTF-8 (first at byte %" PRIu64 "), so the JSON has U+FFFD "
             "there; if it is in another encoding, give --encoding when it is parsed",
             notes->invalid_utf8);
    if (notes->not_a_number != NO_MATCH && told->not_a_number == NO_MATCH)
        warn(options, file,
             "an :int or :float field is not a number (first at byte %" PRIu64
             "), so it stays a string",
             notes->not_a_number);
    if (notes->unconverted.offset != NO_MATCH && told->unconverted.offset == NO_MATCH)
        warn(options, file,
             "%s cannot convert a value (first at byte %" PRIu64 "), so that stays as it is",
             conversion_table[notes->unconverted.conversion].name, notes->unconverted.offset);
}

/* Several texts may each have an answer of their own, but they share the request. */
static void hear_doubt(const void *options, const char *message) {
    static atomic_flag told = ATOMIC_FLAG_INIT;
    if (!atomic_flag_test_and_set(&told))
        warn(options, NULL, "%s", message);
}

/* The place is in the text, whose name a forest does not know. */
static void hear_remark(const void *self, const char *file, const struct reparse_error *remark) {
    const struct options *const options = self;
    struct reparse_error shown = *remark;
    shown.code = REPARSE_OK;
    (void)report(options, options->program->bit == RESLPF ? "(text)" : file, &shown);
}

static void hear_pause(const void *options, const char *file, const struct findings *so_far) {
    if (!so_far->told_skipped)
        warn_of_skipped(options, file, so_far);
    if (!so_far->told_repaired)
        warn_of_repairs(options, file, so_far);
    warn_of_values(options, file, so_far);
}

struct observer observer_for(const struct options *options) {
    return (struct observer){hear_doubt, hear_remark, hear_pause, options};
}

enum status report_findings(const struct options *options, const char *file,
                            const struct findings *findings) {
    warn_of_skipped(options, file, findings);
    warn_of_repairs(options, file, findings);
    warn_of_values(options, file, findings);
    if (findings->truncated)
        warn(options, file, "there are more trees than --limit allows");
    return findings->selected || request_rewrites(&options->request) ? STATUS_YES : STATUS_NO;
}
