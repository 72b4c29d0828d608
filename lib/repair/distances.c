#include "repair/distances.h"

unsigned distances_within(struct distances distances, uint64_t start, uint64_t end) {
    size_t low = 0, high = distances.count;
    unsigned total = 0;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (distances.at[middle].start + distances.shift < start)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < distances.count && distances.at[low].end + distances.shift <= end; low++)
        total += distances.at[low].distance;
    return total;
}

void repair_counts_add(struct repair_counts *counts, struct distances distances,
                       uint64_t edited_line, uint64_t before) {
    if (!counts->first_line)
        counts->first_line = edited_line;
    for (size_t i = distances.inherited;
         i < distances.count && distances.at[i].end + distances.shift <= before; i++) {
        counts->records++;
        counts->edits += distances.at[i].distance;
    }
}
