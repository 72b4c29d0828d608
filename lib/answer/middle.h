/* How the POSIX pick and the views divide a piece; see forest/middle.h. */
#ifndef ANSWER_MIDDLE_H
#define ANSWER_MIDDLE_H

#include "answer/piece_answer.h"

/* The fast paths that this takes. */
path_set answer_middle_paths(const struct answer *answer);

/* The worker's share. The first sets the middle, its marks and its unit, or leaves them empty. */
bool part_pick_middle(struct piece_answer *part);
bool part_view_middle(struct piece_answer *part);

/* In STAGE_WRITE, before and after what the worker has written. */
bool part_pick_head(const struct piece_answer *part);
bool part_pick_tail(const struct piece_answer *part);
bool part_view_head(struct piece_answer *part);
bool part_view_tail(struct piece_answer *part);

#endif
