#include "answer/state.h"

#include "view/matches.h"

void findings_add(struct findings *total, const struct findings *later) {
    struct print_notes *const notes = &total->notes;
    total->selected += later->selected;
    total->first_skipped = total->skipped ? total->first_skipped : later->first_skipped;
    total->skipped += later->skipped;
    notes->invalid_utf8 = MIN(notes->invalid_utf8, later->notes.invalid_utf8);
    notes->not_a_number = MIN(notes->not_a_number, later->notes.not_a_number);
    notes->unconverted = unconverted_earlier(notes->unconverted, later->notes.unconverted);
    total->truncated |= later->truncated;
}

struct findings answer_findings(const struct answer *answer) {
    const struct collector *const collector = &answer->serial.collector;
    struct findings total = answer->findings;
    struct findings own = {collector->selected, .notes = collector_notes(collector),
                           .truncated = answer->view && answer->view->truncated};
    if (answer->view)
        own.notes.unconverted =
            unconverted_earlier(own.notes.unconverted, all_matches_unconverted(answer->view));
    findings_add(&total, &own);
    total.framing = answer->automaton->settings.framing;
    return total;
}
