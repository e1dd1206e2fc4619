"""Derives the forms of Arabic letters that need no drawing of their own."""

import unicodedata

from glyph import Glyph, inked_rows

TATWEEL = "\u0640"
PRESENTATION_FORMS = [*range(0xFB50, 0xFC00), *range(0xFE80, 0xFEFD)]
# Each of these forms is another, joined to the letter on its right.
UNJOINED = {"<final>": "<isolated>", "<medial>": "<initial>"}


def _join_right(glyph: Glyph, stroke_rows: list[int]) -> Glyph:
    """Adds a column, and draws the joining stroke from the letter to the new edge."""
    return [row.rstrip(".").ljust(len(row) + 1, "#") if y in stroke_rows else row + "."
            for y, row in enumerate(glyph)]


def derive_forms(glyphs: dict[str, Glyph]) -> dict[str, Glyph]:
    """The plain letters and the final and medial forms, from the isolated and initial ones."""
    forms = {}
    for character in map(chr, PRESENTATION_FORMS):
        form, _, letters = unicodedata.decomposition(character).partition(" ")
        forms[form, letters] = character
    derived = {}
    for (form, letters), character in forms.items():
        if form == "<isolated>" and character in glyphs and " " not in letters:
            derived[chr(int(letters, 16))] = glyphs[character]
        unjoined = forms.get((UNJOINED.get(form, "none"), letters))
        if unjoined in glyphs:
            derived[character] = _join_right(glyphs[unjoined], inked_rows(glyphs[TATWEEL]))
    return derived
