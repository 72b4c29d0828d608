/* Opens a source: reads the first bytes, and settles the encoding by them. */
#include "text/reading.h"
#include "text/sniff.h"

/* Whether more bytes could change the encoding. */
static bool head_is_short(const struct buffer *head, const struct named_encoding *named) {
    if (sniff_needs_more(head->at, head->count))
        return true;
    return named->lacks_order && head->count < SNIFF_BYTES &&
           !sniff_order(head->at, head->count, named->unit).certain;
}

static bool read_head(struct source *source, const struct named_encoding *named,
                      struct reparse_error *error) {
    struct buffer *const head = &source->ahead;
    buffer_add(head, source->origin.pipe.head, source->origin.pipe.head_count);
    if (!buffer_room(head, SNIFF_BYTES) || head->failed)
        return fail_memory(error);
    while (!source->exhausted && head_is_short(head, named))
        if (!read_raw(source, head->at + head->count, SNIFF_BYTES - head->count, &head->count,
                      error))
            return false;
    return true;
}

/* A mark overrides the name, but for its //IGNORE. */
static void settle_encoding(struct source *source, struct named_encoding *named,
                            const struct byte_order_mark *mark, struct slice head) {
    if (mark) {
        const bool drops_invalid = named->drops_invalid;
        *named = encoding_named(mark->encoding);
        named->drops_invalid = drops_invalid;
    } else if (named->lacks_order) {
        const struct byte_order order = sniff_order(head.at, head.count, named->unit);
        encoding_set_order(named, order.big_endian);
        if (!order.evident && head.count)
            source->warning = "the text does not show its byte order, and is read as "
                              "little-endian; add LE or BE to the name of the encoding";
    }
}

static bool start_decoder(struct source *source, const struct named_encoding *named, bool exact,
                          struct reparse_error *error) {
    struct buffer raw = source->ahead;
    source->ahead = (struct buffer){0};
    memcpy(source->form.encoding, named->name, sizeof named->name);
    source->decoder = decoder_open(named, exact, error);
    const bool started =
        source->decoder &&
        (source->origin.memory ? read_converted(source, error)
                               : reading_convert(source, raw.at, raw.count, error)) &&
        (!source->exhausted || reading_convert(source, NULL, 0, error));
    free(raw.at);
    return started;
}

static bool open_text(struct source *source, const struct automaton *automaton,
                      struct named_encoding *named, struct slice head,
                      struct reparse_error *error) {
    const bool exact = automaton->settings.exact;
    const bool advises = source->origin.wants_advice && !automaton->settings.bytes;
    const struct byte_order_mark *const mark = exact ? NULL : sniff_mark(head.at, head.count);
    settle_encoding(source, named, mark, head);
    source->overridden = mark;
    if (advises && !source->warning && !mark)
        source->warning = sniff_misreading(named, head.at, head.count);
    if ((mark || source->origin.encoding) &&
        (named->drops_invalid || !encoding_is_utf8(named->name))) {
        if (!start_decoder(source, named, exact, error))
            return false;
        head = (struct slice){source->ahead.at, MIN(source->ahead.count, SNIFF_BYTES)};
    } else if (mark) {
        source->form.marked = true;
        source->offset = mark->length;
        source->ahead_from = source->origin.memory ? 0 : mark->length;
    }
    if (advises && !source->warning && automaton->crlf)
        source->warning = sniff_line_ends(head.at, head.count);
    return true;
}

bool source_open(struct source *source, const struct origin *origin,
                 const struct automaton *automaton, struct reparse_error *error) {
    *source = (struct source){*origin, spelling_for_cuts(automaton), .offset = origin->offset,
                              .paused = true};
    reading_start(source);
    if (origin->part)
        return true;
    struct named_encoding named = {.unit = 1};
    if (origin->encoding)
        named = encoding_named(origin->encoding);
    if (!origin->memory && !read_head(source, &named, error))
        return false;
    const struct slice head = {
        origin->memory ? origin->memory + origin->position : source->ahead.at,
        (size_t)MIN(origin->memory ? origin->size : source->ahead.count, SNIFF_BYTES)};
    return open_text(source, automaton, &named, head, error);
}

void source_free(struct source *source) {
    decoder_free(source->decoder);
    free(source->ahead.at);
    source->decoder = NULL;
    source->ahead = (struct buffer){0};
}
