#include "heap.h"

#include <stdlib.h>

#ifdef __GLIBC__

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>

enum { HUGE_PAGE = 2 << 20, HUGE_BYTES = 2 * HUGE_PAGE, KEPT_BYTES = 4 * HUGE_PAGE };

/* A worker touches a megabyte or two before it is up to speed, and the faults for so many small
 * pages take as long as parsing tens of megabytes. So the end of the heap is marked for huge pages,
 * and what lies before the first of them is kept, so that the next allocations fall in it. */
static void *prepare_heap(const struct run_options *run) {
    uint8_t *const block = malloc(HUGE_PAGE + HUGE_BYTES);
    if (!block)
        return NULL;
    const size_t before = HUGE_PAGE - (uintptr_t)block % HUGE_PAGE;
    if (!madvise(block + before, HUGE_BYTES, MADV_HUGEPAGE))
        meter_path(run->meter, PATH_HUGE_PAGES, HUGE_BYTES);
    /* The allocator notes the cut just after it, and must do so in the huge page. */
    void *const kept = realloc(block, before);
    return kept ? kept : block;
}

void *heap_start(struct run_options *run) {
    struct rlimit limit;
    if (!getrlimit(RLIMIT_AS, &limit) && limit.rlim_cur != RLIM_INFINITY) {
        /* glibc gives each thread an arena of 64 MiB, and asks for twice that to align it. */
        (void)mallopt(M_ARENA_MAX, 1);
        return NULL;
    }
    if (!run_allows(run, PATH_HUGE_PAGES) || !mallopt(M_MMAP_THRESHOLD, KEPT_BYTES) ||
        !mallopt(M_TRIM_THRESHOLD, KEPT_BYTES))
        return NULL;
    run->prepare_heap = prepare_heap;
    return prepare_heap(run);
}

#else

void *heap_start(struct run_options *run) {
    (void)run;
    return NULL;
}

#endif
