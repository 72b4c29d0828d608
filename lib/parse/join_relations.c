/* The paper's way to join a chunk: by its relations, through the backlog. */
#include "parse/join_methods.h"

#include "parse/build.h"
#include "parse/reach.h"

bool leave_waiting(struct joining *joining, size_t length) {
    struct joiner *const joiner = joining->joiner;
    if (joiner->recognizing)
        backlog_discard(&joiner->backlog);
    else if (!source_can_reread(joiner->source))
        window_append(&joiner->waiting, joiner->backlog.offset - length, joining->text, length);
    meter_add(joiner->run->meter, TALLY_WAITING_BYTES, length);
    joining->text += length;
    joining->length -= length;
    return window_check(&joiner->waiting, joining->error);
}

static bool join_relations(struct joining *joining, const u32_vec *relations) {
    for (size_t done = 0; done < relations->count && !joining->dead;) {
        const uint32_t *words = relations->at + done;
        const struct relation relation = relation_unpack(&words);
        bool alive;
        done = (size_t)(words - relations->at);
        if (!backlog_add(&joining->joiner->backlog, &joining->worker->cache->stepper, relation,
                         &alive, joining->error) ||
            (alive && !leave_waiting(joining, relation.length)))
            return false;
        joining->dead = !alive;
    }
    return true;
}

/* It overwrites whatever pass the cache holds. */
static bool reach_and_join(struct joining *joining, size_t length, bool *converged) {
    u32_vec relations = {0};
    joining->worker->guessed = false;
    if (length)
        joining->worker->pass.columns = NULL;
    const bool joined =
        reach_text(joining->worker->cache, joining->text, length, SIZE_MAX,
                   tail_limit(joining->joiner->run), &relations, converged, joining->error) &&
        join_relations(joining, &relations);
    free(relations.at);
    return joined;
}

bool close_backlog(struct joining *joining, size_t length, struct set out) {
    struct backlog *const backlog = &joining->joiner->backlog;
    bool converged = true;
    joining->dead = false;
    if (backlog->resolved == backlog->count && length)
        return backlog_add_resolved(backlog, length, out, joining->error) &&
               leave_waiting(joining, length);
    return reach_and_join(joining, length, &converged) &&
           (!joining->dead || fail_misfit(joining->error)) &&
           backlog_resolve(backlog, out, joining->error);
}

bool join_by_relations(struct joining *joining) {
    struct parse_worker *const worker = joining->worker;
    bool ignored = true;
    if (worker->related
            ? !reach_and_join(joining, joining->joiner->tail_length, &ignored) ||
                  !join_relations(joining, &worker->relations)
            : !reach_and_join(joining, related_share(worker->cache, joining->text, joining->length),
                              &worker->converged))
        return false;
    joining->report = (struct join_report){.apart = !worker->converged};
    return backlog_settle(&joining->joiner->backlog, is_standstill(&worker->chunk),
                          joining->error) &&
           (!is_standstill(&worker->chunk) || joining->dead || join_by_guess(joining));
}
