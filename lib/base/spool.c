#include "base/spool.h"

#include <errno.h>
#include <unistd.h>

#include "base/io.h"

enum { PAGE_BYTES = 1 << 14, PAGE_COUNT = 32 };

struct page {
    uint64_t number; /* plus 1, so that 0 is no page */
    uint64_t used;
    bool dirty;
    uint8_t bytes[PAGE_BYTES];
};

struct spool_file {
    int fd;
    uint64_t clock;
    struct page *recent, pages[PAGE_COUNT];
};

static struct page *find_page(struct spool_file *file, uint64_t number) {
    struct page *oldest = file->pages;
    for (struct page *page = file->pages; page < file->pages + PAGE_COUNT; page++) {
        if (page->number == number + 1)
            return page;
        if (page->used < oldest->used)
            oldest = page;
    }
    return oldest;
}

static struct page *load_page(struct spool *spool, uint64_t number) {
    struct spool_file *const file = spool->file;
    if (file->recent->number == number + 1)
        return file->recent;
    struct page *const page = find_page(file, number);
    if (page->number != number + 1) {
        if ((page->dirty &&
             !io_write_at(file->fd, page->bytes, PAGE_BYTES, (page->number - 1) * PAGE_BYTES)) ||
            (number * PAGE_BYTES < spool->size &&
             io_read_at(file->fd, page->bytes, PAGE_BYTES, number * PAGE_BYTES) < 0)) {
            spool->failure = errno;
            return NULL;
        }
        page->number = number + 1;
        page->dirty = false;
    }
    page->used = ++file->clock;
    return file->recent = page;
}

static void close_file(struct spool *spool) {
    if (spool->file && spool->file->fd >= 0)
        (void)close(spool->file->fd);
    free(spool->file);
    spool->file = NULL;
}

static void move_to_file(struct spool *spool) {
    struct spool_file *const file = spool->file = calloc(1, sizeof *file);
    if (!file) {
        spool->failure = ENOMEM;
        return;
    }
    file->recent = file->pages;
    file->fd = io_temporary();
    if (file->fd < 0 || !io_write_at(file->fd, spool->memory, (size_t)spool->size, 0))
        spool->failure = errno;
    free(spool->memory);
    spool->memory = NULL;
    spool->room = 0;
}

void spool_read_slowly(struct spool *spool, uint64_t offset, void *to, size_t count) {
    for (size_t done = 0, step; done < count; done += step) {
        const size_t at = (size_t)((offset + done) % PAGE_BYTES);
        const struct page *const page =
            spool->file && !spool->failure ? load_page(spool, (offset + done) / PAGE_BYTES) : NULL;
        if (!page) {
            memset(to, 0, count);
            return;
        }
        step = MIN(count - done, PAGE_BYTES - at);
        memcpy((uint8_t *)to + done, page->bytes + at, step);
    }
}

static void write_to_memory(struct spool *spool, size_t offset, const void *bytes, size_t count) {
    spool->memory = vec_grow(spool->memory, &spool->room, offset + count, 1);
    if (spool->room >= offset + count)
        memcpy(spool->memory + offset, bytes, count);
    else
        spool->failure = ENOMEM;
}

void spool_write_slowly(struct spool *spool, uint64_t offset, const void *bytes, size_t count) {
    if (!spool->file && !spool->failure) {
        if (offset + count <= SPOOL_MEMORY) {
            write_to_memory(spool, (size_t)offset, bytes, count);
            return;
        }
        move_to_file(spool);
    }
    for (size_t done = 0, step; done < count && !spool->failure; done += step) {
        const size_t at = (size_t)((offset + done) % PAGE_BYTES);
        struct page *const page = load_page(spool, (offset + done) / PAGE_BYTES);
        if (!page)
            return;
        step = MIN(count - done, PAGE_BYTES - at);
        memcpy(page->bytes + at, (const uint8_t *)bytes + done, step);
        page->dirty = true;
    }
}

void spool_drop(struct spool *spool, uint64_t count) {
    if (spool->failure || !count)
        return;
    if (!spool->file) {
        spool->size -= count;
        memmove(spool->memory, spool->memory + count, (size_t)spool->size);
        return;
    }
    struct spool rest = {0};
    uint8_t block[PAGE_BYTES];
    for (uint64_t at = count; at < spool->size; at += sizeof block) {
        const size_t step = (size_t)MIN(sizeof block, spool->size - at);
        spool_read(spool, at, block, step);
        spool_append(&rest, block, step);
    }
    rest.failure = spool->failure ? spool->failure : rest.failure;
    spool_free(spool);
    *spool = rest;
}

void spool_clear(struct spool *spool) {
    if (spool->file)
        close_file(spool);
    spool->size = 0;
}

void spool_free(struct spool *spool) {
    close_file(spool);
    free(spool->memory);
    *spool = (struct spool){0};
}

bool spool_check(const struct spool *spool, struct reparse_error *error) {
    if (spool->failure == ENOMEM)
        return fail_memory(error);
    return !spool->failure ||
           fail_system(error, spool->failure, "use a temporary file (TMPDIR names its folder)");
}
