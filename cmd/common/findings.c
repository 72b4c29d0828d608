#include "findings.h"

#include <inttypes.h>

enum status report_findings(const struct options *options, const char *file,
                            const struct findings *findings) {
    if (findings->skipped && !options->quiet && options->request.question != ASK_UNMATCHED)
        warn(options, file,
             findings->skipped == 1 ? "skipped %" PRIu64 " line that does not match, line %" PRIu64
                                      "; --unmatched prints it"
                                    : "skipped %" PRIu64
                                      " lines that do not match, the first at line %" PRIu64
                                      "; --unmatched prints them",
             findings->skipped, findings->first_skipped);
    if (findings->notes.invalid_utf8 != NO_MATCH)
        warn(options, file,
             "the text is not valid UTF-8 (first at byte %" PRIu64 "), so the JSON has U+FFFD "
             "there; if it is in another encoding, give --encoding when it is parsed",
             findings->notes.invalid_utf8);
    if (findings->notes.not_a_number != NO_MATCH)
        warn(options, file,
             "an :int or :float field is not a number (first at byte %" PRIu64
             "), so it stays a string",
             findings->notes.not_a_number);
    if (findings->truncated)
        warn(options, file, "there are more trees than --limit allows");
    return findings->selected ? STATUS_YES : STATUS_NO;
}
