/* Reads the suites' files: as much TOML as Fowler's cases use, and regex-tdfa's four columns. */
#include "conformance.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Of \n and \xHH. */
static void unescape(char *text) {
    char *out = text;
    for (const char *in = text; *in; in++) {
        if (in[0] == '\\' && in[1] == 'n') {
            *out++ = '\n';
            in++;
        } else if (in[0] == '\\' && in[1] == 'x' && in[2] && in[3]) {
            *out++ = (char)strtol((char[]){in[2], in[3], '\0'}, NULL, 16);
            in += 3;
        } else {
            *out++ = *in;
        }
    }
    *out = '\0';
}

static void unquote(char *out, const char *value, size_t quotes) {
    snprintf(out, FIELD_SIZE, "%.*s", (int)(strlen(value) - 2 * quotes), value + quotes);
}

/* From [[[0, 2], []]] to (0,2)(?,?). */
static void convert_spans(char *out, const char *value) {
    size_t length = 0, depth = 0;
    snprintf(out, FIELD_SIZE, "NOMATCH");
    for (; *value && length < FIELD_SIZE - sizeof "(?,?"; value++) {
        depth += *value == '[';
        if (depth == 3 && *value == '[')
            length += (size_t)sprintf(out + length, value[1] == ']' ? "(?,?" : "(");
        else if (depth == 3 && !isspace((unsigned char)*value))
            length += (size_t)sprintf(out + length, "%c", *value == ']' ? ')' : *value);
        depth -= *value == ']';
    }
}

static void set_key(struct search *search, const char *key, const char *value) {
    if (strcmp(key, "name") == 0)
        unquote(search->name, value, 1);
    else if (strcmp(key, "regex") == 0)
        unquote(search->pattern, value, 3);
    else if (strcmp(key, "haystack") == 0)
        unquote(search->text, value, 3);
    else if (strcmp(key, "matches") == 0)
        convert_spans(search->spans, value);
    else if (strcmp(key, "anchored") == 0)
        search->anchored = strcmp(value, "true") == 0;
    else if (strcmp(key, "case-insensitive") == 0)
        search->ignore_case = strcmp(value, "true") == 0;
    else if (strcmp(key, "unescape") == 0 && strcmp(value, "true") == 0)
        unescape(search->text);
}

bool read_fowler(FILE *file, struct search *search) {
    char line[FIELD_SIZE], key[32], value[FIELD_SIZE];
    *search = (struct search){0};
    while (fgets(line, sizeof line, file)) {
        if (strncmp(line, "[[test]]", strlen("[[test]]")) == 0 && *search->name)
            break;
        if (sscanf(line, "%31[a-z-] = %1023[^\n]", key, value) == 2)
            set_key(search, key, value);
    }
    return *search->name;
}

bool read_posix(FILE *file, struct search *search) {
    char pattern[FIELD_SIZE];
    if (fscanf(file, "%1023s %1023s %1023s %1023s", search->name, pattern, search->text,
               search->spans) != 4)
        return false;
    if (strcmp(pattern, "SAME") != 0)
        memcpy(search->pattern, pattern, sizeof pattern);
    if (strcmp(search->text, "NULL") == 0)
        *search->text = '\0';
    search->posix = search->ignore_case = true;
    search->anchored = false;
    search->forbidden = *search->name == '-';
    return true;
}
