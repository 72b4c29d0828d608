/* The CPU time that Linux's control groups grant this process, as in a container. */
#ifndef POOL_QUOTA_H
#define POOL_QUOTA_H

/* In CPUs, rounded up; UINT_MAX if there is no limit, or none can be read. `membership` is a file
 * like /proc/self/cgroup, and `mount` a folder like /sys/fs/cgroup. */
unsigned cpu_quota(const char *membership, const char *mount);

#endif
