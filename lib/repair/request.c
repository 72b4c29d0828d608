/* What repair needs of an answer, and what it cannot give. */
#include "repair/repair.h"

/* A repair is one path through the pattern. It has no forest, and some terminals read nothing. */
static const char *refused_view(const struct request *request) {
    switch (request->question) {
    case ASK_LST:
        return "--lst";
    case ASK_COLUMNS:
        return "--columns";
    case ASK_DOT:
        return "--dot";
    case ASK_COUNT_TREES:
        return "--count-trees";
    case ASK_AMBIGUITIES:
        return "--ambiguities";
    default:
        return request->all ? "--all" : request->pick == PICK_POSIX ? "--pick=posix" : NULL;
    }
}

static bool captures_in_look_around(const struct syntax *syntax) {
    for (uint32_t n = 0, end = 0; n < syntax->nodes.count; n++) {
        if (n < end && syntax->nodes.at[n].group)
            return true;
        if (syntax->nodes.at[n].kind == NODE_LOOK)
            end = MAX(end, syntax->nodes.at[n].end);
    }
    return false;
}

/* In a search the last two depend on text outside the occurrence, which may be repaired too. */
static const char *refused_construct(const struct automaton *automaton) {
    const bool searching = automaton->settings.framing == FRAMING_SEARCH;
    if (automaton_has(automaton, NODE_KEEP))
        return "\\K";
    if (captures_in_look_around(&automaton->syntax))
        return "a group that captures inside a look-around";
    if (searching && automaton_has(automaton, NODE_LOOK))
        return "a look-around of more than one character in a search";
    if (searching && automaton_has(automaton, NODE_ATOMIC))
        return "an atomic group or a possessive repetition in a search";
    return NULL;
}

bool repair_check(const struct automaton *automaton, const struct request *request,
                  struct reparse_error *error) {
    const struct settings *const settings = &automaton->settings;
    const char *const view = refused_view(request);
    const char *const refused = view ? view : refused_construct(automaton);
    if (request->repair.limit > REPAIR_LIMIT)
        return fail(error, REPARSE_BAD_REQUEST, "--repair allows at most %d edits", REPAIR_LIMIT);
    if (request->repair.from_forest && (settings->strict || settings->framing == FRAMING_WHOLE))
        return fail(error, REPARSE_BAD_REQUEST,
                    "--repair does not go with a forest made under %s, which ends where the text "
                    "is damaged; give the text to regrep",
                    settings->strict ? "--strict" : "--whole");
    return !refused || fail(error, REPARSE_BAD_REQUEST, "--repair does not go with %s", refused);
}

void repair_track(const struct automaton *automaton, const struct request *request, bool *tracked) {
    tracked[0] |= automaton->settings.framing == FRAMING_SEARCH;
    tracked[automaton->record] |= request->print.distances;
}

/* The corrected text of a whole is wanted in one piece, and not as a list of its records. */
const char *repair_query(const struct automaton *automaton, const struct request *request) {
    const bool entire = request->repair.corrected && request->question == ASK_MATCHES &&
                        request->print.style == STYLE_TEXT &&
                        automaton->settings.framing == FRAMING_WHOLE;
    return !request->query && entire ? "0" : request->query;
}
