/* The inside of an answer.
 *
 * The greedy tree is picked on every thread. Each worker answers from the units that lie wholly in
 * its piece; the marks before and after them go to the serial answer, in order. Other questions
 * give the serial answer all the marks. The POSIX pick and the views leave the middle of a piece to
 * its worker (forest/middle.h), and take its head and tail in order. */
#ifndef ANSWER_STATE_H
#define ANSWER_STATE_H

#include "answer/answer.h"
#include "answer/pick.h"
#include "answer/serial.h"
#include "print/flat.h"
#include "repair/repair.h"
#include "view/view.h"

enum route {
    ROUTE_UNITS,  /* as above */
    ROUTE_MARKS,  /* the greedy marks all go to the serial answer */
    ROUTE_PICKER, /* the marks come from the POSIX pick */
    ROUTE_VIEW
};

/* One worker's share. */
struct answer_worker {
    struct window text;
    struct buffer out;
    struct collector collector;
    struct view *view;  /* NULL until a piece is divided */
    struct buffer tags; /* for --highlight: the text for each node's open and close, */
    u32_vec tag_starts; /* and where each lies; empty until they are needed */
};

struct answer {
    const struct automaton *automaton;
    const struct request *request; /* points to `own_request` */
    struct request own_request;
    const struct run_options *run;
    struct query *query;
    struct printer *printer;
    enum route route;
    bool *tracked; /* by the serial answer */
    bool *chosen;  /* by the greedy pick, or NULL if that is not needed */
    struct answer_pick *pick;
    struct repair *repair; /* may be NULL */
    bool needs_text, needs_lines;
    bool parallel; /* workers answer from the marks that they have picked */
    bool flat;     /* see print/flat.h */
    struct answer_worker **workers;

    /* These two change in STAGE_PICK and STAGE_LINES, */
    uint32_t terminal; /* of the greedy path */
    uint64_t line;

    /* and the rest in STAGE_WRITE. */
    struct serial_answer serial;
    struct picker *picker;
    struct view *view;
    struct output output;
    struct findings findings;
    struct reparse_error drain_error;      /* why the serial answer's buffer could not be emptied */
    struct skip_explainer *skip_explainer; /* NULL without --why */
    const struct text_form *form;          /* may be NULL */
    bool started;
    bool in_stretch; /* it prints neither the start nor the end of the entire answer */
};

/* Sets the route and all that follows from it. False if memory ran out. */
bool answer_choose_route(struct answer *answer);

/* Sets `flat`, which depends on whether records bear the file's name. */
void answer_choose_flat(struct answer *answer);

/* Sets all that belongs to one text, but for the picker and the view. */
void answer_begin_text(struct answer *answer);

/* Says where the text's first piece lies. Later calls do nothing. */
bool answer_start(struct answer *answer, uint64_t offset, uint64_t line,
                  struct reparse_error *error);

/* Prints what follows the last result. `end` is where the last piece lies, or NO_MATCH. */
bool answer_conclude(struct answer *answer, uint64_t end, struct reparse_error *error);

/* A view for the request that writes to this buffer, and counts in this collector. */
struct view *answer_new_view(const struct answer *answer, struct buffer *out,
                             struct collector *collector, uint64_t line,
                             struct reparse_error *error);

/* Makes the picker or the view, if the route has one. */
bool answer_open_route(struct answer *answer, struct reparse_error *error);

/* Sends what the serial answer has written, or reports what went wrong there. */
bool answer_send_serial(struct answer *answer, struct reparse_error *error);

/* looks.c: the first adds to `tracked`, and may change the route. */
void answer_track_looks(struct answer *answer);
bool answer_open_relay(struct answer *answer, struct reparse_error *error);

/* Answers from a piece, which has been through the repair if there is one. */
bool answer_marked(void *self, struct task *task, const struct marked_piece *piece,
                   struct reparse_error *error);

void answer_worker_free(struct answer_worker *worker);

#endif
