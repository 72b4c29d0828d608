/* What a forest keeps of its text's form, so that --replace can give the text back. */
#ifndef FORMAT_FORM_H
#define FORMAT_FORM_H

#include "format/wire.h"
#include "text/form.h"

/* FRAME_FORM, for a text that was converted: its encoding, and whether it had a mark. */
void put_form(struct buffer *out, const struct text_form *form);
void get_form(struct wire *wire, struct text_form *form);

enum { DROPPED_LIMIT = 2 };

/* An end frame's last number tells how many characters were supplied for a missing line end.
 * Version 1 has no value for a line end that was dropped instead, and whether one will be is not
 * known when the version is written. So that number, which is 0 then, gets a leading zero digit for
 * each dropped byte. Every release reads such a number. */
void put_dropped(struct buffer *out, size_t dropped);

/* Looks at that number, which must be all that is left, and does not pass it. */
size_t peek_dropped(const struct wire *wire);

#endif
