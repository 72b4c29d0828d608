#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>

bool buffer_grow(struct buffer *buffer, size_t more) {
    if (!buffer->failed && buffer->drain && buffer->count >= BUFFER_DRAIN_SIZE)
        buffer->failed = !buffer->drain(buffer->owner);
    if (!buffer->failed)
        buffer->failed = more > SIZE_MAX / 4 || !vec_reserve(buffer, buffer->count + more + 1);
    return !buffer->failed;
}

void buffer_decimal(struct buffer *buffer, uint64_t number) {
    char digits[20];
    size_t at = sizeof digits;
    do
        digits[--at] = (char)('0' + number % 10);
    while (number /= 10);
    buffer_add(buffer, digits + at, sizeof digits - at);
}

void buffer_format(struct buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int size = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    uint8_t *const to = size < 0 ? NULL : buffer_room(buffer, (size_t)size + 1);
    va_start(arguments, format);
    if (to && vsnprintf((char *)to, (size_t)size + 1, format, arguments) == size)
        buffer->count += (size_t)size;
    else
        buffer->failed = true;
    va_end(arguments);
}

const char *buffer_text(struct buffer *buffer) {
    uint8_t *const end = buffer_room(buffer, 1);
    if (!end || buffer->failed)
        return "";
    *end = '\0';
    return (const char *)buffer->at;
}
