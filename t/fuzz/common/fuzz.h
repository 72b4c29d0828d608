/* What the fuzz targets share. An input is a list of sections with "~~" between them. The first
 * holds the dials: each choice of a setting takes its next byte, and '0' or none is the default. */
#ifndef FUZZ_H
#define FUZZ_H

#include "answer/answer.h"
#include "format/automaton_file.h"
#include "format/reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* input.c */

struct section {
    const uint8_t *at;
    size_t count;
};

struct sample {
    struct section dials, rest;
};

struct sample sample_open(const uint8_t *data, size_t size);
struct section sample_section(struct sample *sample);

/* The next section, or NULL if that is empty. The caller frees it. */
char *sample_string(struct sample *sample);

/* From 0 to `choices` - 1. */
unsigned sample_dial(struct sample *sample, unsigned choices);

/* Whether a text has the mark of an encoding that is converted. */
bool is_converted(struct section text);

/* An empty file without a name, and one that holds a section. */
int scratch_file(void);
int scratch_holding(struct section section);
int rewound(int fd);
void scratch_close(int fd);

/* Writes sections as frames with sound checksums, up to an empty one. A section is the frame's
 * type in one byte and then its payload. `request` stands in for an empty FRAME_REQUEST. */
void seal_frames(struct stream *stream, struct sample *sample, const struct buffer *request);

/* trial.c */

/* Ends the process unless a promise was kept. */
void insist(bool kept, const char *promise);

/* Insists that the error is fit to show, and that the input could have caused it. */
void inspect_error(const struct reparse_error *error);

/* Everything that one input runs with. */
struct trial {
    struct sample sample;
    struct syntax_options syntax;
    struct settings settings;
    struct request request;
    struct run_options run;
    struct automaton *automaton;
    struct reparse_error error;
};

/* Turns all the dials that the targets share. */
struct trial trial_open(const uint8_t *data, size_t size);
void trial_close(const struct trial *trial);

/* These set the automaton, and are false if there is none or it is too big to run quickly. */
bool trial_adopt(struct trial *trial, struct automaton *automaton);
bool trial_compile(struct trial *trial); /* the next section */

/* A file of the trial's automaton and its next sections, as seal_frames takes them. */
int trial_forge(struct trial *trial, enum stream_kind kind);

/* outcome.c */

/* All zeros is ready. Output past a limit stops the answer, with REPARSE_STOPPED. */
struct outcome {
    enum reparse_code code;
    struct buffer out;
    uint64_t selected;
};

/* How many answers ran to their end, by which the tests know that the seeds still get that far. */
extern size_t answers_completed;

struct destination outcome_destination(struct outcome *outcome);
void outcome_settle(struct outcome *outcome, bool worked, const struct reparse_error *error);

/* Insists that two ways to one answer agree, and frees both. */
void outcomes_agree(struct outcome a, struct outcome b);

/* A text, or if `stream` is set, the pieces that are left in it. */
struct feed {
    struct section text;
    struct stream *stream;
};

struct outcome trial_answer(struct trial *trial, struct feed feed);

/* Writes a stream to a new file. Returns it rewound, or -1 after an error. */
int trial_record(struct trial *trial, struct feed feed, enum stream_kind kind,
                 enum encoding encoding);

/* Loads an edge stream or a forest, answers from it, and closes it. */
struct outcome trial_answer_file(struct trial *trial, int fd);

/* Answers from a forged stream directly, and again after rewriting it in another encoding. */
void trial_forged_stream(struct trial *trial, enum stream_kind kind);

#endif
