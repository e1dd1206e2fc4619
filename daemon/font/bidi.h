/* Right-to-left scripts: the order of a line's characters, and the joined forms of Arabic. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A character at its place in the line as it is drawn. */
struct bidi_place {
    size_t index;  /* of the character in the text */
    uint32_t form; /* itself, or its mirrored or joined form; 0 if a ligature has absorbed it */
};

/*
 * Applies Unicode's bidirectional algorithm, and fills `count` places, from left to right. With
 * `ligates`, lam and alef become one form. Returns whether the line as a whole reads right to left.
 */
bool bidi_arrange(const uint32_t *text, size_t count, bool ligates, struct bidi_place *places);

bool bidi_is_right_to_left(uint32_t codepoint);
/* Whether it is a form of an Arabic letter that touches the letter on its right. */
bool bidi_joins_right(uint32_t codepoint);
