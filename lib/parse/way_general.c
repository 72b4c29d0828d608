/* The paper's way to join a chunk: by its relations, through the backlog. */
#include "parse/ways.h"

#include "parse/build.h"

/* How much of a text the general way takes. */
static size_t general_share(const struct joiner *joiner, const uint8_t *text, size_t length) {
    const size_t kept = MIN(joiner->tail_limit / 4, KEPT_LIMIT);
    return length > kept ? character_start(joiner->source->spelling, text, length, length - kept)
                         : 0;
}

static bool reach(const struct joiner *joiner, struct parcel *parcel, const uint8_t *text,
                  size_t length, u32_vec *relations, bool *converged, struct reparse_error *error) {
    relations->count = 0;
    parcel->guessed = false;
    return reach_text(parcel->cache, text, length, SIZE_MAX, joiner->tail_limit, relations,
                      converged, error);
}

bool relate_chunk(const struct joiner *joiner, struct parcel *parcel, struct reparse_error *error) {
    parcel->related = general_share(joiner, parcel->chunk.text, parcel->chunk.length);
    return reach(joiner, parcel, parcel->chunk.text, parcel->related, &parcel->relations,
                 &parcel->converged, error);
}

/* Moves past text that has gone into the backlog. */
static bool leave_waiting(struct joiner *joiner, struct rest *rest, size_t length,
                          struct reparse_error *error) {
    if (joiner->recognizing)
        backlog_discard(&joiner->backlog);
    else if (!source_can_reread(joiner->source))
        window_append(&joiner->waiting, joiner->backlog.offset - length, rest->text, length);
    meter_add(joiner->run->meter, TALLY_WAITING_BYTES, length);
    rest->text += length;
    rest->length -= length;
    return spool_check(&joiner->waiting.copy, error);
}

static bool join_relations(struct joiner *joiner, struct parcel *parcel, const u32_vec *relations,
                           struct rest *rest, struct reparse_error *error) {
    for (size_t done = 0; done < relations->count && !rest->dead;) {
        const uint32_t *words = relations->at + done;
        const struct relation relation = relation_unpack(&words);
        bool alive;
        done = (size_t)(words - relations->at);
        if (!backlog_add(&joiner->backlog, &parcel->cache->stepper, relation, &alive, error) ||
            (alive && !leave_waiting(joiner, rest, relation.length, error)))
            return false;
        rest->dead = !alive;
    }
    return true;
}

static bool reach_and_join(struct joiner *joiner, struct parcel *parcel, struct rest *rest,
                           size_t length, bool *converged, struct reparse_error *error) {
    u32_vec relations = {0};
    const bool joined = reach(joiner, parcel, rest->text, length, &relations, converged, error) &&
                        join_relations(joiner, parcel, &relations, rest, error);
    free(relations.at);
    return joined;
}

bool close_backlog(struct joiner *joiner, struct parcel *parcel, struct rest *rest, size_t length,
                   struct set out, struct reparse_error *error) {
    struct backlog *const backlog = &joiner->backlog;
    bool converged = true;
    rest->dead = false;
    if (backlog->resolved == backlog->count && length)
        return backlog_add_resolved(backlog, length, out, error) &&
               leave_waiting(joiner, rest, length, error);
    return reach_and_join(joiner, parcel, rest, length, &converged, error) &&
           (!rest->dead || fail_misfit(error)) && backlog_resolve(backlog, out, error);
}

bool join_generally(struct joiner *joiner, struct parcel *parcel, struct rest *rest,
                    struct reparse_error *error) {
    bool ignored = true;
    if (parcel->related
            ? !reach_and_join(joiner, parcel, rest, joiner->tail_length, &ignored, error) ||
                  !join_relations(joiner, parcel, &parcel->relations, rest, error)
            : !reach_and_join(joiner, parcel, rest, general_share(joiner, rest->text, rest->length),
                              &parcel->converged, error))
        return false;
    joiner->general = !parcel->converged;
    if (!backlog_settle(&joiner->backlog, parcel->chunk.paused, error))
        return false;
    if (!parcel->chunk.paused || rest->dead)
        return true;
    return join_quickly(joiner, parcel, rest, &ignored, error);
}
