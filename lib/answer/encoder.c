#include "answer/encoder.h"

#include <errno.h>
#include <iconv.h>
#include <stdio.h>

#include "base/utf8.h"
#include "text/form.h"

struct encoder {
    iconv_t converter;
    char encoding[ENCODING_NAME_BYTES];
    uint8_t block[1 << 16];
};

struct encoder *encoder_new(const char *encoding, struct reparse_error *error) {
    struct encoder *const encoder = malloc(sizeof *encoder);
    if (!encoder) {
        fail_memory(error);
        return NULL;
    }
    (void)snprintf(encoder->encoding, sizeof encoder->encoding, "%s", encoding);
    if ((intptr_t)(encoder->converter = iconv_open(encoding, "UTF-8")) != -1)
        return encoder;
    if (errno == EINVAL)
        error_set(error, REPARSE_BAD_INPUT,
                  "this system cannot write %s; convert the text to UTF-8 first", encoding);
    else
        fail_system(error, errno, "convert the text back");
    free(encoder);
    return NULL;
}

void encoder_free(struct encoder *encoder) {
    if (encoder)
        (void)iconv_close(encoder->converter);
    free(encoder);
}

static bool fail_character(const struct encoder *encoder, const char *at, size_t left,
                           struct reparse_error *error) {
    return fail(error, REPARSE_BAD_INPUT,
                "a replacement has '%.*s', which the text's encoding, %s, cannot hold",
                (int)utf8_decode((const uint8_t *)at, left).length, at, encoder->encoding);
}

/* Some systems write a * for a character that the encoding lacks, and only count it. */
bool encoder_write(struct encoder *encoder, const uint8_t *bytes, size_t count,
                   struct destination destination, struct reparse_error *error) {
    char *in;
    memcpy(&in, &bytes, sizeof in); /* iconv reads it, but is not declared so */
    for (int number = E2BIG; number == E2BIG;) {
        char *to = (char *)encoder->block;
        size_t room = sizeof encoder->block;
        const size_t inexact = iconv(encoder->converter, bytes ? &in : NULL, &count, &to, &room);
        number = inexact == (size_t)-1 ? errno : 0;
        if (!number && inexact)
            return fail(error, REPARSE_BAD_INPUT,
                        "a replacement has a character that the text's encoding, %s, cannot hold",
                        encoder->encoding);
        if (room < sizeof encoder->block && !destination.write(destination.self, encoder->block,
                                                               sizeof encoder->block - room, error))
            return false;
    }
    return !count || fail_character(encoder, in, count, error);
}
