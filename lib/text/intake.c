#include "text/intake.h"

#include "text/reading.h"
#include "text/sniff.h"

void intake_start(struct intake *intake, const struct automaton *automaton) {
    const struct buffer kept = {intake->source.ahead.at, .room = intake->source.ahead.room};
    decoder_free(intake->source.decoder);
    *intake =
        (struct intake){{{.fd = -1}, spelling_for_cuts(automaton), .ahead = kept, .paused = true},
                        .sniffed = automaton->settings.exact};
}

void intake_give(struct intake *intake, struct slice bytes, bool ends) {
    intake->given = bytes;
    intake->ends = ends;
    intake->drained = false;
}

static bool take_given(struct intake *intake, size_t count, struct reparse_error *error) {
    struct source *const source = &intake->source;
    const uint8_t *const bytes = intake->given.at;
    count = MIN(count, intake->given.count);
    intake->given = (struct slice){bytes + count, intake->given.count - count};
    if (source->decoder)
        return reading_convert(source, bytes, count, error);
    buffer_add(&source->ahead, bytes, count);
    return !source->ahead.failed || fail_memory(error);
}

static bool start_decoder(struct source *source, const char *encoding,
                          struct reparse_error *error) {
    const struct named_encoding named = encoding_named(encoding);
    struct buffer head = source->ahead;
    source->ahead = (struct buffer){0};
    source->overridden = true;
    memcpy(source->form.encoding, named.name, sizeof named.name);
    const bool started = (source->decoder = decoder_open(&named, false, error)) &&
                         reading_convert(source, head.at, head.count, error);
    free(head.at);
    return started;
}

/* Leaves `sniffed` false if the next bytes could still complete a mark. */
static bool sniff(struct intake *intake, struct reparse_error *error) {
    struct source *const source = &intake->source;
    const struct buffer *const head = &source->ahead;
    while (intake->given.count && sniff_needs_more(head->at, head->count))
        if (!take_given(intake, 1, error))
            return false;
    intake->sniffed = intake->ends || !sniff_needs_more(head->at, head->count);
    const struct byte_order_mark *const mark =
        intake->sniffed ? sniff_mark(head->at, head->count) : NULL;
    if (!mark)
        return true;
    if (!encoding_is_utf8(mark->encoding))
        return start_decoder(source, mark->encoding, error);
    source->offset = source->ahead_from = mark->length;
    return true;
}

/* Has more than `size` bytes ready, if there are so many. */
static bool fill(struct intake *intake, size_t size, struct reparse_error *error) {
    struct source *const source = &intake->source;
    struct buffer *const ahead = &source->ahead;
    if (source->ahead_from)
        memmove(ahead->at, ahead->at + source->ahead_from, ahead->count -= source->ahead_from);
    source->ahead_from = 0;
    while (ahead->count <= size && intake->given.count && !source->fault.code)
        if (!take_given(intake, size + 1 - ahead->count, error))
            return false;
    if (intake->given.count || !intake->ends || source->exhausted)
        return true;
    source->exhausted = true;
    return !source->decoder || reading_convert(source, NULL, 0, error);
}

/* The end of a piece is a pause, since the next may be long in coming. */
static void cut(struct intake *intake, size_t size, struct chunk *chunk) {
    const struct source *const source = &intake->source;
    const struct buffer *const ahead = &source->ahead;
    intake->drained = ahead->count <= size + CHUNK_SLACK / 2;
    chunk->broken = intake->drained && source->fault.code;
    chunk->last = intake->drained && !chunk->broken && intake->ends;
    if (intake->drained)
        chunk->length = chunk->last ? ahead->count
                                    : characters_whole(source->spelling, ahead->at, ahead->count);
    while (!intake->drained && !chunk->length)
        chunk->length = characters_whole(source->spelling, ahead->at, size++);
    chunk->paused =
        intake->drained && !chunk->broken && !chunk->last && (chunk->length || !source->paused);
}

bool intake_next(struct intake *intake, size_t size, struct chunk *chunk,
                 struct reparse_error *error) {
    struct source *const source = &intake->source;
    if (!intake->sniffed && !sniff(intake, error))
        return false;
    *chunk = (struct chunk){chunk->text, .offset = source->offset};
    if ((intake->drained = !intake->sniffed))
        return true;
    if (!fill(intake, size + CHUNK_SLACK / 2, error))
        return false;
    cut(intake, size, chunk);
    if (chunk->length)
        memcpy(chunk->text, source->ahead.at, chunk->length);
    source->ahead_from = chunk->length;
    source->offset += chunk->length;
    source->paused = intake->drained;
    return true;
}
