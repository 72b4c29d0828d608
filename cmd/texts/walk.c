#include "walk.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <sys/stat.h>

/* A folder is read at once and closed, so depth costs no descriptors, and its names can be sorted.
 */
struct folder {
    struct buffer entries; /* each a byte for its type, then its name and a NUL */
    char **sorted;
    size_t count, done;
    size_t path_length; /* with its last slash */
};

/* As in grep, a glob may match the entire path or what follows any slash. */
static bool glob_matches(const char *glob, const char *path) {
    for (const char *at = path; at; at = (at = strchr(at, '/')) ? at + 1 : NULL)
        if (!fnmatch(glob, at, 0))
            return true;
    return false;
}

/* The last rule that matches decides. If none does, the first decides the opposite. */
static bool is_wanted(const name_rule_vec *rules, const char *name) {
    for (size_t i = rules->count; i--;)
        if (glob_matches(rules->at[i].glob, name))
            return rules->at[i].includes;
    return !rules->count || !rules->at[0].includes;
}

static int compare_entries(const void *a, const void *b) {
    return strcmp(*(char *const *)a + 1, *(char *const *)b + 1);
}

static bool sort_entries(struct folder *folder) {
    if (folder->entries.failed || !(folder->sorted = calloc(folder->count + 1, sizeof(char *))))
        return false;
    char *at = (char *)folder->entries.at;
    for (size_t i = 0; i < folder->count; i++, at += 2 + strlen(at + 1))
        folder->sorted[i] = at;
    qsort((void *)folder->sorted, folder->count, sizeof(char *), compare_entries);
    return true;
}

/* Returns an errno, or 0. */
static int read_folder(struct folder *folder, const char *path) {
    DIR *const stream = opendir(path);
    if (!stream)
        return errno;
    for (const struct dirent *entry; errno = 0, (entry = readdir(stream));)
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            buffer_byte(&folder->entries, entry->d_type);
            buffer_add(&folder->entries, entry->d_name, strlen(entry->d_name) + 1);
            folder->count++;
        }
    const int number = errno;
    (void)closedir(stream);
    return number ? number : sort_entries(folder) ? 0 : ENOMEM;
}

static void folder_free(struct folder *folder) {
    free(folder->entries.at);
    free((void *)folder->sorted);
}

/* Enters the folder at the walk's path. An empty one is the working folder. */
static bool enter_folder(struct walk *walk, struct walked *walked) {
    struct buffer *const path = &walk->path;
    struct folder folder = {0};
    const bool slashed = !path->count || path->at[path->count - 1] == '/';
    *walked = (struct walked){.path = path->count ? buffer_text(path) : "."};
    walked->failure = path->failed ? ENOMEM : read_folder(&folder, walked->path);
    folder.path_length = path->count + !slashed;
    if (!walked->failure && !vec_push(&walk->folders, folder))
        walked->failure = ENOMEM;
    if (walked->failure)
        folder_free(&folder);
    else if (!slashed)
        buffer_byte(path, '/');
    return !walked->failure;
}

/* Not every file system tells the type. What cannot be examined is left to fail as a file. */
static uint8_t type_of(const char *entry, const char *path) {
    struct stat status;
    if (*entry != DT_UNKNOWN)
        return (uint8_t)*entry;
    return lstat(path, &status) ? DT_REG : (uint8_t)IFTODT(status.st_mode);
}

/* These two take one step, and tell whether it led to something to report. */
static bool step_in_folder(struct walk *walk, struct walked *walked) {
    const struct files_choices *const files = &walk->options->files;
    struct folder *const folder = &walk->folders.at[walk->folders.count - 1];
    if (folder->done == folder->count) {
        folder_free(folder);
        walk->folders.count--;
        return false;
    }
    const char *const entry = folder->sorted[folder->done++], *const name = entry + 1;
    walk->path.count = MIN(walk->path.count, folder->path_length);
    buffer_string(&walk->path, name);
    *walked = (struct walked){buffer_text(&walk->path), .in_folder = true};
    if (walk->path.failed)
        return (walked->failure = ENOMEM);
    const uint8_t type = type_of(entry, walked->path);
    if (type == DT_DIR)
        return is_wanted(&files->folder_rules, name) && !enter_folder(walk, walked);
    return type == DT_REG && is_wanted(&files->file_rules, name);
}

static bool step_to_operand(struct walk *walk, struct walked *walked) {
    const struct options *const options = walk->options;
    const char *const path = operand(options, walk->operands_done++);
    struct stat status;
    walk->path.count = 0;
    *walked = (struct walked){.path = path};
    if (options->files.folder_implied)
        return !enter_folder(walk, walked);
    if (!strcmp(path, "-"))
        return true;
    if (!options->files.recursive)
        return is_wanted(&options->files.file_rules, path);
    if (stat(path, &status))
        return true;
    if (!S_ISDIR(status.st_mode))
        return is_wanted(&options->files.file_rules, path);
    buffer_string(&walk->path, path);
    return is_wanted(&options->files.folder_rules, path) && !enter_folder(walk, walked);
}

bool walk_next(struct walk *walk, struct walked *walked) {
    while (!walk->path.failed &&
           (walk->folders.count || walk->operands_done < MAX(walk->options->operand_count, 1)))
        if (walk->folders.count ? step_in_folder(walk, walked) : step_to_operand(walk, walked))
            return true;
    if (!walk->path.failed || walk->gave_up)
        return false;
    *walked = (struct walked){"", .failure = ENOMEM};
    return walk->gave_up = true;
}

void walk_free(struct walk *walk) {
    for (size_t i = 0; i < walk->folders.count; i++)
        folder_free(&walk->folders.at[i]);
    free(walk->folders.at);
    free(walk->path.at);
}
