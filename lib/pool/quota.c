#include "pool/quota.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <unistd.h>

#include "base/io.h"

enum { TEXT_BYTES = 4096 };

/* Leaves an empty string if the file cannot be read. */
static void read_text(const char *path, char *text, size_t size) {
    const int fd = open(path, O_RDONLY | O_CLOEXEC);
    const ssize_t got = fd < 0 ? 0 : io_read(fd, text, size - 1);
    text[MAX(got, 0)] = 0;
    if (fd >= 0)
        (void)close(fd);
}

/* The first two numbers in a file of the folder. Anything else, such as "max", gives 0. */
static void read_numbers(const char *folder, const char *name, long long numbers[2]) {
    char path[TEXT_BYTES], text[64] = "", *rest;
    if (snprintf(path, sizeof path, "%s/%s", folder, name) < (int)sizeof path)
        read_text(path, text, sizeof text);
    numbers[0] = strtoll(text, &rest, 10);
    numbers[1] = strtoll(rest, NULL, 10);
}

/* Version 2 has the quota and its period in one file, and version 1 in two. */
static unsigned quota_in(const char *folder, bool unified) {
    long long numbers[3] = {0};
    read_numbers(folder, unified ? "cpu.max" : "cpu.cfs_quota_us", numbers);
    if (!unified && numbers[0] > 0)
        read_numbers(folder, "cpu.cfs_period_us", numbers + 1);
    return numbers[0] > 0 && numbers[1] > 0
               ? (unsigned)MIN((numbers[0] - 1) / numbers[1] + 1, UINT_MAX)
               : UINT_MAX;
}

/* Every ancestor's limit holds too. A container may see its own group at the mount, under a path
 * that does not exist there, and this finds that as well. */
static unsigned least_quota(const char *mount, const char *group, bool unified) {
    char folder[TEXT_BYTES];
    const char *const hierarchy = unified ? "" : "/cpu";
    unsigned least = UINT_MAX;
    if (snprintf(folder, sizeof folder, "%s%s%s", mount, hierarchy,
                 strcmp(group, "/") ? group : "") >= (int)sizeof folder)
        return least;
    for (char *const below = folder + strlen(mount) + strlen(hierarchy);;) {
        const unsigned quota = quota_in(folder, unified);
        char *const slash = strrchr(below, '/');
        least = MIN(least, quota);
        if (!slash)
            return least;
        *slash = 0;
    }
}

static bool lists_cpu(char *controllers) {
    for (const char *name; (name = strsep(&controllers, ","));)
        if (!strcmp(name, "cpu"))
            return true;
    return false;
}

/* A line is NUMBER:CONTROLLERS:GROUP. Version 2 lists no controllers. */
unsigned cpu_quota(const char *membership, const char *mount) {
    char text[TEXT_BYTES], *rest = text;
    const char *unified_group = NULL;
    read_text(membership, text, sizeof text);
    for (char *line; (line = strsep(&rest, "\n"));) {
        (void)strsep(&line, ":");
        char *const controllers = strsep(&line, ":");
        if (line && !*controllers)
            unified_group = line;
        else if (line && lists_cpu(controllers))
            return least_quota(mount, line, false);
    }
    return unified_group ? least_quota(mount, unified_group, true) : UINT_MAX;
}
