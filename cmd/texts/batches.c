/* A task is a batch of consecutive texts. Its worker answers from the small files among them with a
 * search of its own, on one thread, and records what that prints and says in a transcript. Any
 * other text gets only a place in the transcript. In STAGE_WRITE the worker plays the transcript,
 * and there searches those others with all threads. So both output streams are just as if the texts
 * had been searched one after another. */
#include "batches.h"

#include <stdio.h>

enum { BATCH_LIMIT = 64, TRANSCRIPT_BYTES = 1 << 20 };

enum event_kind { EVENT_OUTPUT, EVENT_MESSAGE, EVENT_TEXT };

struct event {
    enum event_kind kind;
    size_t start, count; /* in the transcript's bytes; for a text, `start` is its index */
};

struct batch_worker {
    struct search search;
    struct search *leading; /* the search for all threads */
    struct task *task;
    struct walked texts[BATCH_LIMIT];
    size_t count;
    struct buffer paths;
    VEC(struct event) events;
    struct buffer bytes;
    bool in_stage, halted;
};

struct batches {
    struct search *leading;
    struct walk *walk;
    struct walked next; /* its path is NULL at the end */
    struct run_options alone;
    struct batch_worker **workers;
    size_t claimed;
};

static void play_event(struct batch_worker *worker, enum event_kind kind, const uint8_t *bytes,
                       size_t count) {
    struct search *const leading = worker->leading;
    struct reparse_error error;
    if (leading->outcome.over)
        return;
    if (kind == EVENT_MESSAGE) {
        (void)fwrite(bytes, 1, count, stderr);
    } else if (!write_stdout(NULL, bytes, count, &error)) {
        report(leading->flow.options, NULL, &error);
        leading->outcome.failed = leading->outcome.over = true;
    }
}

/* Plays what has been recorded, and keeps the stage. It is false if nothing more is to be printed.
 */
static bool play(struct batch_worker *worker) {
    const struct diversion *const diversion = divert_messages(NULL);
    if (!worker->in_stage)
        worker->halted = !task_enter(worker->task, STAGE_WRITE);
    worker->in_stage = true;
    for (size_t i = 0; i < worker->events.count && !worker->halted; i++) {
        const struct event event = worker->events.at[i];
        if (event.kind != EVENT_TEXT)
            play_event(worker, event.kind, worker->bytes.at + event.start, event.count);
        else if (!worker->leading->outcome.over)
            search_text(worker->leading, &worker->texts[event.start]);
    }
    worker->events.count = worker->bytes.count = 0;
    divert_messages(diversion);
    return !worker->halted && !worker->leading->outcome.over;
}

/* What finds no room in the transcript is printed in STAGE_WRITE instead, so this cannot fail. */
static void record(struct batch_worker *worker, enum event_kind kind, const uint8_t *bytes,
                   size_t count) {
    if (worker->bytes.count + count > TRANSCRIPT_BYTES || !buffer_room(&worker->bytes, count) ||
        !vec_reserve(&worker->events, worker->events.count + 1)) {
        const struct diversion *const diversion = divert_messages(NULL);
        if (play(worker))
            play_event(worker, kind, bytes, count);
        divert_messages(diversion);
        return;
    }
    struct event *const events = worker->events.at;
    if (!worker->events.count || events[worker->events.count - 1].kind != kind)
        events[worker->events.count++] = (struct event){kind, worker->bytes.count, 0};
    events[worker->events.count - 1].count += count;
    buffer_add(&worker->bytes, bytes, count);
}

static bool record_output(void *self, const uint8_t *bytes, size_t count,
                          struct reparse_error *error) {
    (void)error;
    record(self, EVENT_OUTPUT, bytes, count);
    return true;
}

static void record_message(void *self, const char *message, size_t length) {
    record(self, EVENT_MESSAGE, (const uint8_t *)message, length);
}

static struct batch_worker *worker_for(struct batches *batches, unsigned number) {
    const struct flow *const flow = &batches->leading->flow;
    struct batch_worker *worker = batches->workers[number];
    if (!worker && (worker = batches->workers[number] = calloc(1, sizeof *worker))) {
        search_init(&worker->search, flow->options, &batches->alone, flow->automaton,
                    (struct destination){record_output, worker});
        worker->leading = batches->leading;
    }
    return worker;
}

/* Batches grow, so that a few files are shared among the threads too. */
static enum claim claim(void *self, unsigned number, struct reparse_error *error) {
    struct batches *const batches = self;
    if (!batches->next.path)
        return CLAIM_DONE;
    struct batch_worker *const worker = worker_for(batches, number);
    if (!worker)
        return fail_memory(error), CLAIM_FAILED;
    const size_t wanted = MIN(1 + batches->claimed / 16, BATCH_LIMIT);
    for (worker->count = worker->paths.count = 0; worker->count < wanted && batches->next.path;) {
        worker->texts[worker->count++] = batches->next;
        buffer_add(&worker->paths, batches->next.path, strlen(batches->next.path) + 1);
        if (!walk_next(batches->walk, &batches->next))
            batches->next.path = NULL;
    }
    if (worker->paths.failed)
        return fail_memory(error), CLAIM_FAILED;
    const char *path = (const char *)worker->paths.at;
    for (size_t i = 0; i < worker->count; path += strlen(path) + 1)
        worker->texts[i++].path = path;
    batches->claimed += worker->count;
    return CLAIM_WORK;
}

static void take_text(struct batch_worker *worker, size_t index) {
    struct search *const search = &worker->search;
    if (search_small_file(search, &worker->texts[index])) {
        meter_path(search->flow.run->meter, PATH_PARALLEL_FILES, search->flow.text.head_count);
    } else if (!vec_push(&worker->events, (struct event){EVENT_TEXT, index, 0}) && play(worker)) {
        const struct diversion *const diversion = divert_messages(NULL);
        search_text(worker->leading, &worker->texts[index]);
        divert_messages(diversion);
    }
}

static bool work(void *self, struct task *task, struct reparse_error *error) {
    struct batches *const batches = self;
    struct batch_worker *const worker = batches->workers[task->worker];
    const struct diversion diversion = {record_message, worker};
    worker->task = task;
    worker->in_stage = false;
    worker->search.outcome = (struct outcome){.headed = true};
    divert_messages(&diversion);
    for (size_t i = 0; i < worker->count && !worker->search.outcome.over && !worker->halted; i++)
        take_text(worker, i);
    divert_messages(NULL);
    if (play(worker))
        outcome_add(&batches->leading->outcome, &worker->search.outcome);
    return (!worker->halted && !batches->leading->outcome.over) ||
           fail(error, REPARSE_STOPPED, "stopped");
}

static void worker_free(struct batch_worker *worker) {
    if (!worker)
        return;
    search_free(&worker->search);
    free(worker->paths.at);
    free(worker->events.at);
    free(worker->bytes.at);
    free(worker);
}

void search_in_batches(struct search *search, struct walk *walk, const struct walked *first) {
    struct run_options run = *search->flow.run;
    struct batches batches = {search, walk, *first, run,
                              .workers = calloc(run.jobs, sizeof(struct batch_worker *))};
    const struct job job = {claim, work, &batches};
    struct reparse_error error;
    batches.alone.jobs = 1;
    run.meter = NULL; /* the searches account for their own time */
    if (!(batches.workers ? pool_run_once(&run, &job, &error) : fail_memory(&error)) &&
        error.code != REPARSE_STOPPED)
        search->outcome.failed = report(search->flow.options, NULL, &error);
    for (unsigned i = 0; batches.workers && i < run.jobs; i++)
        worker_free(batches.workers[i]);
    free(batches.workers);
}
