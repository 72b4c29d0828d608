#include "repair/positions.h"

#include <string.h>

/* The contexts are numbered in the order of their preferred characters, which edits try in turn. */
static bool list_contexts(struct positions *positions, const uint32_t *examples) {
    const struct alphabet *const alphabet = &positions->pattern->alphabet;
    u32_vec *const contexts = &positions->contexts;
    uint32_t *const best = calloc(alphabet->class_count, sizeof *best);
    bool listed = best && vec_push(contexts, CONTEXT_EDGE);
    for (uint32_t c = 0; listed && c < alphabet->class_count; c++) {
        const uint32_t context = alphabet->contexts[c];
        best[context] = example_preferred(context == c ? NONE : best[context], examples[c]);
        listed = context != c || vec_push(contexts, c);
    }
    for (size_t i = 2; listed && i < contexts->count; i++)
        for (uint32_t *at = contexts->at + i;
             at > contexts->at + 1 && example_rank(best[at[0]]) < example_rank(best[at[-1]]);
             at--) {
            const uint32_t moved = at[0];
            at[0] = at[-1];
            at[-1] = moved;
        }
    free(best);
    return listed;
}

static bool add_symbol(struct positions *positions, uint32_t class) {
    uint32_t context = EDGE;
    while (positions->contexts.at[context] != positions->pattern->alphabet.contexts[class])
        context++;
    return vec_push(&positions->symbols, (struct symbol){class, context});
}

static void tabulate_symbols(struct positions *positions) {
    const struct spelling spelling = positions->spelling;
    for (uint32_t code = 0; code < LOW_CODES; code++)
        positions->code_symbols[code] = alphabet_class(&positions->pattern->alphabet, code);
    if (positions->carriage_return != NONE)
        positions->code_symbols['\r'] = positions->carriage_return;
    for (uint32_t byte = 0; byte < LENGTH(positions->byte_symbols); byte++) {
        const bool partial =
            byte > 0x7F ? spelling.utf8 : spelling.crlf && (byte == '\r' || byte == '\n');
        positions->byte_symbols[byte] = partial ? NONE : positions->code_symbols[byte];
    }
}

static bool list_symbols(struct positions *positions) {
    const struct alphabet *const alphabet = &positions->pattern->alphabet;
    for (uint32_t c = 0; c < alphabet->class_count; c++)
        if (!add_symbol(positions, c))
            return false;
    positions->line_end = alphabet->newline;
    positions->carriage_return = NONE;
    if (positions->lenient && !positions->spelling.crlf) {
        positions->carriage_return = alphabet->class_count;
        if (!add_symbol(positions, alphabet_class(alphabet, '\r')))
            return false;
    }
    tabulate_symbols(positions);
    return true;
}

static void choose_for_charset(struct positions *positions, const uint32_t *examples,
                               uint32_t index) {
    const struct alphabet *const alphabet = &positions->pattern->alphabet;
    const struct charset *const charset = automaton_charset(positions->pattern, index);
    const struct range *const ranges = charset->ranges.at;
    const bool single = charset->ranges.count == 1 && ranges[0].first == ranges[0].last;
    const uint32_t first = single ? alphabet_class(alphabet, ranges[0].first) : 0;
    uint32_t *const written = positions->written + index * positions->contexts.count;
    memset(written, 0xFF, positions->contexts.count * sizeof *written);
    for (uint32_t c = first; c < (single ? first + 1 : alphabet->class_count); c++) {
        uint32_t *const best = &written[positions->symbols.at[c].context];
        if (symbol_is_editable(positions, c) && charset_has(charset, alphabet->examples[c]))
            *best = example_preferred(*best, examples[c]);
    }
}

static bool choose_written(struct positions *positions, const uint32_t *examples) {
    const struct automaton *const pattern = positions->pattern;
    const uint32_t count = (uint32_t)(pattern->syntax.charsets.count + pattern->made_sets.count);
    if (!(positions->written = calloc(count + 1, positions->contexts.count * sizeof(uint32_t))))
        return false;
    for (uint32_t index = 0; index < count; index++)
        choose_for_charset(positions, examples, index);
    return true;
}

/* The terminals that read the symbol, and can be followed by one of `next`. */
static bool find_supplied(const struct positions *positions, struct stepper *stepper,
                          uint32_t symbol, const struct edge *next, struct edge *found) {
    const struct set readers = step_anywhere(stepper, positions->symbols.at[symbol].class);
    return edge_assign(found, step_backward(stepper, readers, edge_set(next)));
}

static bool find_endings(struct positions *positions) {
    struct edge *const endings = positions->endings;
    struct stepper stepper;
    const bool found =
        stepper_init(&stepper, positions->pattern) && edge_assign(&endings[0], set_end()) &&
        (!positions->lenient ||
         find_supplied(positions, &stepper, positions->line_end, &endings[0], &endings[1])) &&
        (positions->carriage_return == NONE ||
         find_supplied(positions, &stepper, positions->carriage_return, &endings[1], &endings[2]));
    positions->reads_line_ends = found && step_anywhere(&stepper, positions->line_end).count;
    stepper_free(&stepper);
    return found;
}

static bool lay_out(struct positions *positions, const uint32_t *examples,
                    struct reparse_error *error) {
    if (!examples || !list_contexts(positions, examples))
        return fail_memory(error);
    if ((uint64_t)positions->terminal_count * positions->contexts.count > POSITION_LIMIT)
        return fail(error, REPARSE_LIMIT,
                    "the pattern is too large for --repair; lower the counts in {}, or use fewer "
                    "different assertions");
    return (list_symbols(positions) && choose_written(positions, examples) &&
            find_endings(positions)) ||
           fail_memory(error);
}

bool positions_init(struct positions *positions, const struct automaton *automaton,
                    struct reparse_error *error) {
    const struct settings *const settings = &automaton->settings;
    const bool searching = settings->framing == FRAMING_SEARCH;
    /* A trie keeps the order of the words that match, but not of those that nearly do. */
    struct automaton plain = *automaton;
    plain.settings.merge_words = false;
    *positions = (struct positions){
        automaton_unframed(&plain, error), spelling_of(automaton), .searching = searching,
        .edits_line_ends = !searching && settings->framing != FRAMING_LINES,
        .lenient = settings->framing == FRAMING_WHOLE && !settings->exact};
    if (!positions->pattern)
        return false;
    positions->terminal_count = (uint32_t)positions->pattern->terminals.count;
    uint32_t *const examples = examples_of_classes(&positions->pattern->alphabet,
                                                   settings->bytes ? UINT8_MAX : UTF8_INVALID);
    const bool laid_out = lay_out(positions, examples, error);
    free(examples);
    return laid_out;
}

void positions_free(struct positions *positions) {
    automaton_free(positions->pattern);
    free(positions->contexts.at);
    free(positions->symbols.at);
    free(positions->written);
    for (size_t i = 0; i < ENDING_COUNT; i++)
        edge_free(&positions->endings[i]);
}

uint32_t position_dropping(const struct positions *positions, uint32_t symbol) {
    if (positions->lenient && symbol == positions->line_end)
        return position_of(positions, TERMINAL_END, EDGE);
    return symbol == positions->carriage_return ? position_of(positions, TERMINAL_END, EDGE + 1)
                                                : NONE;
}

bool position_reads(const struct positions *positions, uint32_t position, uint32_t symbol) {
    const struct symbol read = positions->symbols.at[symbol];
    return position_context(positions, position) == read.context &&
           automaton_reads(positions->pattern, position_terminal(positions, position), read.class);
}

uint32_t position_writes(const struct positions *positions, uint32_t position) {
    const uint32_t charset =
        positions->pattern->terminals.at[position_terminal(positions, position)].charset;
    return charset == NONE ? NONE
                           : positions->written[charset * positions->contexts.count +
                                                position_context(positions, position)];
}

struct letter letter_decode(const struct positions *positions, const uint8_t *bytes,
                            size_t length) {
    const struct character character = character_at(positions->spelling, bytes, length);
    const uint32_t code = character.code;
    return (struct letter){code < LOW_CODES ? positions->code_symbols[code]
                                            : alphabet_class(&positions->pattern->alphabet, code),
                           character.length};
}
