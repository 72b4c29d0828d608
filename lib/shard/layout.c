#include "shard/layout.h"

#include <errno.h>
#include <inttypes.h>
#include <sys/stat.h>

#include "base/io.h"

enum { WINDOW = FRINGE_LIMIT / 2, HEAD_AT = 7, TAIL_AT = 4 };

static bool read_fringe(int fd, uint8_t *to, size_t count, uint64_t offset,
                        struct reparse_error *error) {
    const ssize_t got = io_read_at(fd, to, count, offset);
    return (size_t)got == count || fail_system(error, got < 0 ? errno : EIO, "read the shard");
}

/* Not the device, which hosts that share a file number as they please. */
static uint32_t stamp_of(const struct stat *status) {
    const uint64_t facts[] = {status->st_ino, (uint64_t)status->st_mtim.tv_sec,
                              (uint64_t)status->st_mtim.tv_nsec};
    uint64_t mixed = 0;
    for (size_t i = 0; i < LENGTH(facts); i++)
        mixed = (mixed + facts[i]) * 0x9E3779B97F4A7C15U;
    return (uint32_t)(mixed >> 32);
}

bool layout_shard(const struct automaton *automaton, const struct shard *shard,
                  struct layout *layout, struct origin *core, struct reparse_error *error) {
    struct stat status;
    if (fstat(shard->fd, &status))
        return fail_system(error, errno, "read the shard");
    if (!S_ISREG(status.st_mode))
        return fail(error, REPARSE_BAD_INPUT,
                    "a shard must be a regular file, as it is read twice");
    const uint64_t start = shard->ranged ? shard->start : 0;
    const uint64_t end = shard->ranged ? shard->end : (uint64_t)status.st_size;
    if (end > (uint64_t)status.st_size)
        return fail(error, REPARSE_BAD_INPUT, "the range ends past the file's %" PRIu64 " bytes",
                    (uint64_t)status.st_size);
    *layout = (struct layout){.head_length = (size_t)MIN(end - start, FRINGE_LIMIT),
                              .before = start,
                              .after = (uint64_t)status.st_size - end,
                              .stamp = stamp_of(&status)};
    *core = (struct origin){shard->fd, .part = true};
    if (!read_fringe(shard->fd, layout->head, layout->head_length, start, error))
        return false;
    if (end - start <= FRINGE_LIMIT)
        return true;
    uint8_t last[WINDOW];
    if (!read_fringe(shard->fd, last, WINDOW, end - WINDOW, error))
        return false;
    const struct spelling spelling = spelling_for_cuts(automaton);
    layout->head_length = character_start(spelling, layout->head, WINDOW, HEAD_AT);
    layout->tail_length = WINDOW - character_start(spelling, last, WINDOW, TAIL_AT);
    memcpy(layout->tail, last + WINDOW - layout->tail_length, layout->tail_length);
    core->position = start + layout->head_length;
    core->size = layout->core_length = end - layout->tail_length - core->position;
    return true;
}

void put_layout(struct buffer *out, const struct layout *layout) {
    put_bytes(out, layout->head, layout->head_length);
    put_number(out, layout->core_length);
    put_bytes(out, layout->tail, layout->tail_length);
}

static size_t get_fringe(struct wire *wire, uint8_t *to) {
    size_t count;
    const uint8_t *const bytes = get_bytes(wire, &count);
    if (!wire_expect(wire, count <= FRINGE_LIMIT))
        return 0;
    memcpy(to, bytes, count);
    return count;
}

void get_layout(struct wire *wire, struct layout *layout) {
    layout->head_length = get_fringe(wire, layout->head);
    layout->core_length = get_number(wire, (uint64_t)1 << 48);
    layout->tail_length = get_fringe(wire, layout->tail);
}

bool layout_equal(const struct layout *a, const struct layout *b) {
    return a->head_length == b->head_length && a->tail_length == b->tail_length &&
           a->core_length == b->core_length && !memcmp(a->head, b->head, a->head_length) &&
           !memcmp(a->tail, b->tail, a->tail_length);
}
