#include "repair/kept_text.h"

#include <errno.h>
#include <unistd.h>

#include "base/io.h"

enum { READ_BYTES = 128 << 10 };

static bool move_to_file(struct kept_text *kept, struct reparse_error *error) {
    if (kept->temporary < 0)
        kept->temporary = io_temporary();
    if (kept->temporary < 0 || !io_write(kept->temporary, kept->memory.at, kept->memory.count))
        return fail_system(error, errno, "keep the text in a temporary file under TMPDIR");
    kept->memory.count = 0;
    return true;
}

static bool read_chunk(struct kept_text *kept, struct source *source, struct chunk *chunk,
                       struct reparse_error *error) {
    if (!(chunk->text = buffer_room(&kept->memory, READ_BYTES + CHUNK_SLACK)))
        return fail_memory(error);
    if (!source_next(source, READ_BYTES, chunk, error) ||
        (chunk->unread && !source_reread(source, chunk->offset, chunk->text, chunk->length, error)))
        return false;
    if (chunk->broken) {
        *error = source->fault;
        return false;
    }
    kept->memory.count += chunk->length;
    kept->origin.size += chunk->length;
    const bool fits = kept->temporary < 0 && kept->memory.count <= SPOOL_MEMORY;
    return fits || move_to_file(kept, error);
}

bool keep_text(struct kept_text *kept, struct source *source, struct reparse_error *error) {
    *kept = (struct kept_text){{.part = true, .offset = source->offset}, .temporary = -1};
    if (source_can_reread(source) && source->origin.size > SPOOL_MEMORY) {
        const uint64_t mark = source->offset - source->origin.offset;
        kept->origin.fd = source->origin.fd;
        kept->origin.memory = source->origin.memory;
        kept->origin.position = source->origin.position + mark;
        kept->origin.size = source->origin.size - mark;
        source->form.end = source->offset + kept->origin.size;
        return true;
    }
    for (struct chunk chunk = {0}; !chunk.last;)
        if (!read_chunk(kept, source, &chunk, error))
            return false;
    kept->origin.fd = kept->temporary;
    kept->origin.memory = kept->temporary < 0 ? kept->memory.at : NULL;
    return true;
}

void kept_text_free(struct kept_text *kept) {
    if (kept->temporary >= 0)
        (void)close(kept->temporary);
    free(kept->memory.at);
}
