#include "dfa/classify.h"

bool classifier_init(struct classifier *classifier, const struct automaton *automaton,
                     const struct strategy *strategy) {
    const struct alphabet *const alphabet = &automaton->alphabet;
    const uint16_t inner = (uint16_t)(LETTER_CLASSES + alphabet->class_count);
    const uint16_t end = (uint16_t)(MAX(inner, UINT8_MAX) + 1);
    *classifier = (struct classifier){alphabet,
                                      strategy,
                                      spelling_of(automaton),
                                      inner,
                                      end,
                                      end + 1U,
                                      calloc(end + 1U, sizeof(uint16_t)),
                                      .of_code = calloc(UINT16_MAX + 1, sizeof(uint16_t))};
    uint16_t *const keys = classifier->keys;
    if (!keys || !classifier->of_code)
        return false;
    for (uint32_t letter = 0; letter < end; letter++)
        keys[letter] = (uint16_t)(letter < LETTER_CLASSES || !classifier->spelling.utf8
                                      ? alphabet_class(alphabet, letter)
                                      : MIN(letter - LETTER_CLASSES, alphabet->class_count));
    keys[end] = (uint16_t)(alphabet->class_count + 1);
    for (size_t byte = 0; byte < LENGTH(classifier->ascii); byte++)
        classifier->ascii[byte] = (uint8_t)keys[byte];
    return true;
}

void classifier_free(struct classifier *classifier) {
    free(classifier->keys);
    free(classifier->of_code);
    free(classifier->letters.at);
    free(classifier->paired.at);
}

uint16_t classify_new_code(struct classifier *classifier, uint32_t code) {
    const uint16_t letter = (uint16_t)(LETTER_CLASSES + alphabet_class(classifier->alphabet, code));
    if (code <= UINT16_MAX)
        classifier->of_code[code] = letter;
    return letter;
}

const uint16_t *classify_pairs(struct classifier *classifier, const uint8_t *letters, size_t count,
                               bool high_bytes) {
    const uint16_t *const keys = classifier->keys;
    const size_t classes = (size_t)classifier->alphabet->class_count + 1;
    if (!vec_reserve(&classifier->paired, count + KERNEL_PADDING))
        return NULL;
    uint16_t *const paired =
        classifier->paired.at + bytes_to_line(classifier->paired.at) / sizeof *paired;
    if (!high_bytes)
        classifier->strategy->run->kernels->pair_classes(letters, count, classifier->ascii,
                                                         (uint8_t)classes, paired);
    for (size_t i = 0; high_bytes && i < count; i++)
        paired[i] = (uint16_t)(keys[letters[2 * i]] * classes + keys[letters[2 * i + 1]]);
    return paired;
}
