/* More about the views that answer ASK_MATCHES from all trees. */
#ifndef VIEW_MATCHES_H
#define VIEW_MATCHES_H

#include "view/view.h"

/* What the filters of all_matches_new's view could not convert. Other views have nothing. */
struct unconverted all_matches_unconverted(const struct view *view);

/* STYLE_DRAWING: the trees of each picked match, up to the request's limit, in one picture. */
struct view *drawn_forest_new(const struct view_context *context, struct reparse_error *error);

#endif
