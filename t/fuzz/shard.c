/* DIALS~~PATTERN~~TEXT~~TEXT~~FRAME~~FRAME...~~~~FRAME...: two shards, and forged files that enter
 * their pipeline at the step that a dial picks. With none forged, the answer must be the whole
 * text's. */
#include "common/fuzz.h"

#include "shard/shard.h"

enum { SHARDS = 2 };

enum step { STEP_SUMMARIZE, STEP_JOIN, STEP_BUILD, STEP_ANSWER, STEP_MERGE };

static const enum stream_kind inputs[] = {[STEP_JOIN] = STREAM_SUMMARY,
                                          [STEP_BUILD] = STREAM_PLAN,
                                          [STEP_ANSWER] = STREAM_FOREST,
                                          [STEP_MERGE] = STREAM_PART};

struct pipeline {
    struct trial *trial;
    struct shard shards[SHARDS];
    int files[SHARDS]; /* from the step before; each shard has its own copy of the plan */
};

static bool run_step(struct pipeline *pipeline, enum step step, size_t shard, int out) {
    struct trial *const trial = pipeline->trial;
    const struct automaton *const automaton = trial->automaton;
    const struct run_options *const run = &trial->run;
    struct reparse_error *const error = &trial->error;
    struct stream stream;
    size_t culprit;
    bool plan_sound;
    if (step == STEP_SUMMARIZE)
        return shard_summarize(automaton, &pipeline->shards[shard], run, out, error);
    for (size_t i = 0; i < SHARDS; i++)
        rewound(pipeline->files[i]);
    if (step == STEP_JOIN)
        return shard_join(automaton, pipeline->files, SHARDS, run, out, &culprit, error);
    struct automaton *const own =
        stream_start(&stream, pipeline->files[shard], "PF", run->kernels, error);
    const bool ran =
        own && (step == STEP_BUILD ? shard_build(own, &stream, &pipeline->shards[shard], run, out,
                                                 &plan_sound, error)
                                   : shard_answer(own, &stream, &trial->request, run, out, error));
    automaton_free(own);
    return ran;
}

/* A rejection travels on. */
static bool advance(struct pipeline *pipeline, enum step step) {
    int made[SHARDS];
    bool ran = true;
    for (size_t i = 0; i < SHARDS; i++) {
        made[i] = scratch_file();
        ran = ran && (run_step(pipeline, step, i, made[i]) ||
                      pipeline->trial->error.code == REPARSE_REJECTED);
    }
    for (size_t i = 0; i < SHARDS; i++) {
        scratch_close(pipeline->files[i]);
        pipeline->files[i] = rewound(made[i]);
    }
    return ran;
}

static struct outcome run_from(struct pipeline *pipeline, enum step step) {
    struct trial *const trial = pipeline->trial;
    struct outcome outcome = {0};
    struct findings findings = {0};
    size_t culprit;
    while (step < STEP_MERGE && advance(pipeline, step))
        step++;
    const bool merged =
        step == STEP_MERGE &&
        shard_merge(pipeline->files, SHARDS, &trial->request, &trial->run,
                    outcome_destination(&outcome), &findings, &culprit, &trial->error);
    outcome_settle(&outcome, merged, &trial->error);
    outcome.selected = findings.selected;
    return outcome;
}

static void run(struct trial *trial) {
    const enum step first = (enum step)sample_dial(&trial->sample, STEP_MERGE + 1);
    struct pipeline pipeline = {.trial = trial};
    struct buffer text = {0};
    trial->request.print.file_name = NULL;
    for (uint32_t i = 0; i < SHARDS; i++) {
        const struct section section = sample_section(&trial->sample);
        buffer_add(&text, section.at, section.count);
        pipeline.shards[i] = (struct shard){i + 1, SHARDS, .fd = scratch_holding(section)};
    }
    for (size_t i = 0; i < SHARDS; i++)
        pipeline.files[i] = first ? trial_forge(trial, inputs[first]) : -1;
    const struct outcome outcome = run_from(&pipeline, first);
    const struct feed whole = {.text = {(const uint8_t *)buffer_text(&text), text.count}};
    if (first || is_converted(whole.text)) /* which shards refuse */
        free(outcome.out.at);
    else
        outcomes_agree(outcome, trial_answer(trial, whole));
    for (size_t i = 0; i < SHARDS; i++) {
        scratch_close(pipeline.files[i]);
        scratch_close(pipeline.shards[i].fd);
    }
    free(text.at);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    struct trial trial = trial_open(data, size);
    if (trial_compile(&trial))
        run(&trial);
    trial_close(&trial);
    return 0;
}
