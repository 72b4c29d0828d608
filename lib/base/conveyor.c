#include "base/conveyor.h"

#include <pthread.h>

#include "base/vec.h"

enum {
    STACK_BYTES = 8 << 20,
    SPIN_NS = 8000, /* most turns come sooner than a sleeping thread could wake */
    CLAIMING = 1 << TURN_COUNT
};

struct seat {
    struct conveyor *conveyor;
    pthread_t thread;
    pthread_cond_t called; /* for the ticket whose number falls here, so that only it is woken */
};

struct conveyor {
    const struct job *job;
    struct meter *meter;
    struct seat *seats;
    unsigned jobs;
    struct cpus cpus;

    pthread_mutex_t claiming; /* guards the next four */
    uint64_t issued;
    unsigned started;
    bool done, cannot_start;

    pthread_mutex_t waiting;
    _Atomic uint64_t serving[TURN_COUNT];
    atomic_bool halted;
    struct reparse_error *error;
};

void ticket_phase(struct ticket *ticket, enum phase phase) {
    if (ticket->meter) {
        const uint64_t now = clock_of_thread(), spent = ticket->since ? now - ticket->since : 0;
        ticket->meter->phases[ticket->phase] += spent;
        ticket->meter->serial += ticket->held && ticket->phase != PHASE_WAIT ? spent : 0;
        ticket->since = now;
    }
    ticket->phase = phase;
}

static bool must_wait(const struct ticket *ticket, enum turn turn) {
    return ticket->conveyor->serving[turn] != ticket->number && !ticket->conveyor->halted;
}

static void await_turn(const struct ticket *ticket, enum turn turn) {
    struct conveyor *const conveyor = ticket->conveyor;
    if (!must_wait(ticket, turn))
        return;
    for (const uint64_t until = clock_now() + SPIN_NS; clock_now() < until;)
        if (!must_wait(ticket, turn))
            return;
    pthread_mutex_lock(&conveyor->waiting);
    while (must_wait(ticket, turn))
        pthread_cond_wait(&conveyor->seats[ticket->number % conveyor->jobs].called,
                          &conveyor->waiting);
    pthread_mutex_unlock(&conveyor->waiting);
}

static bool hold(struct ticket *ticket, enum turn turn) {
    const enum phase phase = ticket->phase;
    ticket_phase(ticket, PHASE_WAIT);
    await_turn(ticket, turn);
    ticket_phase(ticket, phase);
    ticket->held |= 1U << turn;
    return !ticket->conveyor->halted;
}

void ticket_leave(struct ticket *ticket, enum turn turn) {
    struct conveyor *const conveyor = ticket->conveyor;
    if (!conveyor || ticket->more || !(ticket->held & 1U << turn))
        return;
    ticket_phase(ticket, ticket->phase);
    ticket->held &= ~(1U << turn);
    ticket->passed |= 1U << turn;
    pthread_mutex_lock(&conveyor->waiting);
    conveyor->serving[turn] = ticket->number + 1;
    pthread_mutex_unlock(&conveyor->waiting);
    pthread_cond_broadcast(&conveyor->seats[(ticket->number + 1) % conveyor->jobs].called);
}

bool ticket_enter(struct ticket *ticket, enum turn turn) {
    if (!ticket->conveyor)
        return true;
    /* Turns that the ticket skipped would otherwise hold up the next one until it ends. */
    for (enum turn earlier = 0; earlier < turn; earlier++)
        if (!((ticket->held | ticket->passed) & 1U << earlier)) {
            if (!hold(ticket, earlier))
                return false;
            ticket_leave(ticket, earlier);
        }
    return hold(ticket, turn);
}

static void finish(struct ticket *ticket) {
    ticket->more = false;
    for (enum turn turn = 0; turn < TURN_COUNT; turn++)
        if (!(ticket->passed & 1U << turn) && hold(ticket, turn))
            ticket_leave(ticket, turn);
}

static void halt(const struct ticket *ticket, const struct reparse_error *error) {
    struct conveyor *const conveyor = ticket->conveyor;
    if (!(ticket->passed & 1U << TURN_WRITE))
        await_turn(ticket, TURN_WRITE);
    pthread_mutex_lock(&conveyor->waiting);
    if (!conveyor->halted)
        *conveyor->error = *error;
    conveyor->halted = true;
    pthread_mutex_unlock(&conveyor->waiting);
    for (unsigned i = 0; i < conveyor->jobs; i++)
        pthread_cond_broadcast(&conveyor->seats[i].called);
}

static void *serve(void *argument);

static void *begin_serving(void *argument) {
    const struct seat *const seat = argument;
    cpus_release(&seat->conveyor->cpus);
    return serve(argument);
}

/* One more thread for each claim, so a short text starts few. */
static void start_worker(struct conveyor *conveyor) {
    pthread_attr_t attributes;
    if (conveyor->started == conveyor->jobs || conveyor->cannot_start ||
        pthread_attr_init(&attributes))
        return;
    struct seat *const seat = &conveyor->seats[conveyor->started];
    cpus_start_elsewhere(&conveyor->cpus, conveyor->started, &attributes);
    conveyor->cannot_start = pthread_attr_setstacksize(&attributes, STACK_BYTES) ||
                             pthread_create(&seat->thread, &attributes, begin_serving, seat);
    conveyor->started += !conveyor->cannot_start;
    pthread_attr_destroy(&attributes);
}

static enum claim take_claim(struct ticket *ticket, struct reparse_error *error) {
    struct conveyor *const conveyor = ticket->conveyor;
    enum claim claim = CLAIM_LATER;
    ticket_phase(ticket, PHASE_WAIT);
    pthread_mutex_lock(&conveyor->claiming);
    ticket_phase(ticket, PHASE_READ);
    ticket->held = CLAIMING;
    while (claim == CLAIM_LATER)
        claim = conveyor->done || conveyor->halted
                    ? CLAIM_DONE
                    : conveyor->job->claim(conveyor->job->self, ticket->worker, error);
    ticket->number = conveyor->issued++;
    conveyor->done = claim != CLAIM_WORK;
    if (claim == CLAIM_WORK && ticket->number >= 2)
        start_worker(conveyor);
    ticket_phase(ticket, PHASE_READ);
    ticket->held = ticket->passed = 0;
    pthread_mutex_unlock(&conveyor->claiming);
    return claim;
}

static void *serve(void *argument) {
    const struct seat *const seat = argument;
    struct conveyor *const conveyor = seat->conveyor;
    struct ticket ticket = {conveyor, conveyor->meter,
                            .worker = (unsigned)(seat - conveyor->seats)};
    struct reparse_error error = {0};
    for (enum claim claim; (claim = take_claim(&ticket, &error)) != CLAIM_DONE; finish(&ticket))
        if (claim == CLAIM_FAILED || !conveyor->job->work(conveyor->job->self, &ticket, &error)) {
            halt(&ticket, &error);
            break;
        }
    return NULL;
}

static void join_workers(struct conveyor *conveyor) {
    pthread_mutex_lock(&conveyor->claiming);
    conveyor->done = true;
    pthread_mutex_unlock(&conveyor->claiming);
    for (unsigned i = 1; i < conveyor->started; i++)
        pthread_join(conveyor->seats[i].thread, NULL);
}

bool conveyor_run(const struct job *job, unsigned jobs, struct meter *meter,
                  struct reparse_error *error) {
    struct conveyor conveyor = {job,
                                meter,
                                calloc(jobs, sizeof(struct seat)),
                                jobs,
                                .claiming = PTHREAD_MUTEX_INITIALIZER,
                                .started = 1,
                                .waiting = PTHREAD_MUTEX_INITIALIZER,
                                .error = error};
    if (!conveyor.seats)
        return fail_memory(error);
    for (unsigned i = 0; i < jobs; i++)
        conveyor.seats[i] = (struct seat){&conveyor, .called = PTHREAD_COND_INITIALIZER};
    cpus_find(&conveyor.cpus);
    serve(&conveyor.seats[0]);
    join_workers(&conveyor);
    for (unsigned i = 0; i < jobs; i++)
        pthread_cond_destroy(&conveyor.seats[i].called);
    pthread_mutex_destroy(&conveyor.claiming);
    pthread_mutex_destroy(&conveyor.waiting);
    free(conveyor.seats);
    return !conveyor.halted;
}
