/* Takes an input apart, and makes files of it. */
#include "fuzz.h"

#include <sys/mman.h>
#include <unistd.h>

#include "base/io.h"
#include "text/decoder.h"
#include "text/sniff.h"

struct sample sample_open(const uint8_t *data, size_t size) {
    struct sample sample = {.rest = {size ? data : (const uint8_t *)"", size}};
    sample.dials = sample_section(&sample);
    return sample;
}

struct section sample_section(struct sample *sample) {
    struct section *const rest = &sample->rest;
    const uint8_t *const end = memmem(rest->at, rest->count, "~~", 2);
    const struct section section = {rest->at, end ? (size_t)(end - rest->at) : rest->count};
    const size_t used = section.count + (end ? 2 : 0);
    *rest = (struct section){rest->at + used, rest->count - used};
    return section;
}

char *sample_string(struct sample *sample) {
    const struct section section = sample_section(sample);
    return section.count ? strndup((const char *)section.at, section.count) : NULL;
}

unsigned sample_dial(struct sample *sample, unsigned choices) {
    if (!sample->dials.count)
        return 0;
    sample->dials.count--;
    return (uint8_t)(*sample->dials.at++ - '0') % choices;
}

bool is_converted(struct section text) {
    const struct byte_order_mark *const mark = sniff_mark(text.at, text.count);
    return mark && !encoding_is_utf8(mark->encoding);
}

int scratch_file(void) {
#ifdef MFD_CLOEXEC
    const int fd = memfd_create("fuzz", MFD_CLOEXEC);
#else
    const int fd = io_temporary();
#endif
    insist(fd >= 0, "a scratch file can be made");
    return fd;
}

int scratch_holding(struct section section) {
    const int fd = scratch_file();
    insist(io_write(fd, section.at, section.count), "a scratch file can be written");
    return rewound(fd);
}

int rewound(int fd) {
    insist(!lseek(fd, 0, SEEK_SET), "a scratch file can be rewound");
    return fd;
}

void scratch_close(int fd) {
    insist(fd < 0 || !close(fd), "the library closes no file of its caller's");
}

void seal_frames(struct stream *stream, struct sample *sample, const struct buffer *request) {
    struct reparse_error error;
    for (struct section frame; (frame = sample_section(sample)).count;) {
        struct draft draft = {(enum frame_type)(*frame.at % 16), .bulk = frame.at + 1,
                              .bulk_count = frame.count - 1};
        if (request && draft.type == FRAME_REQUEST && !draft.bulk_count)
            draft.fields = *request;
        insist(stream_put(stream, &draft, &error), "a frame can be written");
    }
}
