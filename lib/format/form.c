#include "format/form.h"

void put_form(struct buffer *out, const struct text_form *form) {
    put_bytes(out, form->encoding, strlen(form->encoding));
    put_number(out, form->marked);
}

void get_form(struct wire *wire, struct text_form *form) {
    size_t count;
    const uint8_t *const name = get_bytes(wire, &count);
    if (wire_expect(wire, count && count < sizeof form->encoding && !memchr(name, 0, count))) {
        memcpy(form->encoding, name, count);
        form->encoding[count] = '\0';
    }
    form->marked = get_u32(wire, 1);
}

/* Digits come lowest first, and the high bit says that another follows. */
void put_dropped(struct buffer *out, size_t dropped) {
    for (size_t i = 0; i < dropped; i++)
        buffer_byte(out, 0x80);
    put_number(out, 0);
}

size_t peek_dropped(const struct wire *wire) {
    const size_t digits = (size_t)(wire->end - wire->at);
    return digits > 1 && wire->at[0] == 0x80 ? MIN(digits - 1, DROPPED_LIMIT) : 0;
}
