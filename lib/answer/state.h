/* The inside of an answer.
 *
 * The greedy tree is picked on every thread. Each worker answers from the units that lie wholly in
 * its piece; the marks before and after them go to the trail, in turn. Other questions and picks
 * give the trail all the marks, or give a view the pieces. */
#ifndef ANSWER_STATE_H
#define ANSWER_STATE_H

#include "answer/answer.h"
#include "answer/trail.h"
#include "answer/view.h"
#include "print/flat.h"

enum route {
    ROUTE_UNITS,  /* as above */
    ROUTE_MARKS,  /* the chooser's marks all go to the trail */
    ROUTE_PICKER, /* the picker's do */
    ROUTE_VIEW
};

/* One worker's share. */
struct desk {
    struct chooser *chooser;
    struct window text;
    struct buffer out;
    struct collector collector;
};

struct answer {
    const struct automaton *automaton;
    const struct request *request;
    const struct pace *pace;
    struct query *query;
    struct printer *printer;
    enum route route;
    bool *tracked; /* by the trail */
    bool *chosen;  /* by the choosers, or NULL if they are not needed */
    struct hearing hearing;
    bool needs_text, needs_lines;
    bool flat; /* see print/flat.h */
    struct desk **desks;

    /* These two change in TURN_PICK, */
    uint32_t terminal; /* of the greedy path */
    uint64_t line;

    /* and the rest in TURN_WRITE. */
    struct trail trail;
    struct picker *picker;
    struct view_context view_context;
    struct view *view;
    struct outlet outlet;
    struct findings findings;
    struct reparse_error drain_error; /* why the trail's buffer could not be emptied */
    bool started;
};

/* The sink's `take`. */
bool answer_take(void *self, struct ticket *ticket, const struct piece *piece,
                 struct reparse_error *error);

/* Sends what the trail has written, or reports what went wrong there. */
bool answer_send_trail(struct answer *answer, struct reparse_error *error);

void desk_free(struct desk *desk);

#endif
