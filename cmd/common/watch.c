#include "watch.h"

#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

#include "heap.h"
#include "report.h"

enum { INTERVAL_NS = 500 * 1000 * 1000 };

static double seconds(uint64_t nanoseconds) {
    return (double)nanoseconds / 1e9;
}

static void show_progress(const struct watch *watch, bool final) {
    const double rate = (double)watch->done / seconds(MAX(clock_now() - watch->started, 1));
    const bool terminal = isatty(STDERR_FILENO);
    char left[64] = "";
    if (watch->total >= watch->done && watch->total && watch->done)
        (void)snprintf(left, sizeof left, ", %.0f%%, %.0f s left",
                       100.0 * (double)watch->done / (double)watch->total,
                       (double)(watch->total - watch->done) / rate);
    (void)fprintf(stderr, "%s%s: %" PRIu64 " bytes, %.1f MB/s%s%s%s", terminal ? "\r" : "",
                  watch->options->program->name, watch->done, rate / 1e6, left,
                  terminal ? "\033[K" : "", final || !terminal ? "\n" : "");
}

static void observe(void *observer, uint64_t done, uint64_t total) {
    struct watch *const watch = observer;
    const uint64_t now = clock_now();
    watch->done = done;
    watch->total = total;
    if (now - watch->shown >= INTERVAL_NS) {
        watch->shown = now;
        show_progress(watch, false);
    }
}

bool watch_start(struct watch *watch, const struct options *options) {
    struct reparse_error error;
    const uint64_t now = clock_now();
    *watch = (struct watch){options,
                            {options->run.jobs ? options->run.jobs : cpu_count(),
                             options->run.chunk, NULL, options->run.stats ? &watch->meter : NULL,
                             options->run.progress ? observe : NULL, .observer = watch},
                            .started = now,
                            .shown = now};
    const bool started = run_options_read_environment(&watch->run, &error);
    if (!started)
        report(options, NULL, &error);
    else
        watch->heap = heap_start(&watch->run);
    return started;
}

static void show_stats(const struct watch *watch) {
    static const char *const phases[PHASE_COUNT] = {"read", "reach",  "join",  "build",
                                                    "pick", "format", "write", "wait"};
    static const char *const tallies[TALLY_COUNT] = {
        "bytes",         "chunks",       "repaired guesses", "repaired bytes",
        "backlog bytes", "cache states", "cache flushes"};
    const struct meter *const meter = &watch->meter;
    uint64_t work = 1;
    (void)fprintf(stderr, "program: %s\nthreads: %u\nkernel: %s\nwall time: %.3f s\n",
                  watch->options->program->name, watch->run.jobs, watch->run.kernels->name,
                  seconds(clock_now() - watch->started));
    for (size_t i = 0; i < PHASE_COUNT; i++) {
        (void)fprintf(stderr, "%s time: %.3f s\n", phases[i], seconds(meter->phases[i]));
        work += i == PHASE_WAIT ? 0 : meter->phases[i];
    }
    (void)fprintf(stderr, "serial share: %.1f%%\n", 100.0 * (double)meter->serial / (double)work);
    for (size_t i = 0; i < TALLY_COUNT; i++)
        (void)fprintf(stderr, "%s: %" PRIu64 "\n", tallies[i], (uint64_t)meter->tallies[i]);
    for (enum path path = 0; path < PATH_COUNT; path++)
        if (meter->paths[path])
            (void)fprintf(stderr, "path %s: %" PRIu64 "\n", path_name(path),
                          (uint64_t)meter->paths[path]);
}

void watch_stop(struct watch *watch) {
    if (watch->options->run.progress)
        show_progress(watch, true);
    if (watch->options->run.stats)
        show_stats(watch);
    free(watch->heap);
}
