"""Gathers a font's glyphs: drawn, else the same as others, else composed, else from its source."""

import string
import unicodedata

from art import Art
from glyph import FontError, Glyph, blank, inked_rows, join, overlay, shrink, widen, width

# The name of each accent's drawing, and the side of the letter that it keeps to.
ACCENTS = {
    "\u0300": ("grave", "^"), "\u0301": ("acute", "^"), "\u0302": ("circumflex", "^"),
    "\u0303": ("tilde", "^"), "\u0304": ("macron", "^"), "\u0306": ("breve", "^"),
    "\u0307": ("dot", "^"), "\u0308": ("diaeresis", "^"), "\u030a": ("ring", "^"),
    "\u030b": ("double-acute", "^"), "\u030c": ("caron", "^"),
    "\u0326": ("comma", "^"), "\u0327": ("cedilla", "^"), "\u0328": ("ogonek", ">"),
}
FIGURE_SPACE, PUNCTUATION_SPACE = "\u2007", "\u2008"


class Typeface:
    def __init__(self, art: Art, source: dict[str, Glyph]) -> None:
        self.art = art
        self.source = source

    def glyphs(self) -> dict[str, Glyph]:
        """Every glyph, in the order of the characters."""
        labels = self.art.taken | self.art.same.keys() | self.art.drawn.keys()
        glyphs = {label: glyph for label in labels
                  if len(label) == 1 and (glyph := self._find(label))}
        for needed in [*map(chr, range(ord(" "), ord("~") + 1)), "\ufffd"]:
            if needed not in glyphs:
                raise FontError(f"a font needs a glyph for U+{ord(needed):04X}")

        digit_width = max(width(glyphs[digit]) for digit in string.digits)
        for digit in string.digits:
            glyphs[digit] = widen(glyphs[digit], digit_width)
        glyphs[FIGURE_SPACE] = blank(digit_width, len(glyphs["0"]))
        glyphs[PUNCTUATION_SPACE] = blank(width(glyphs[":"]), len(glyphs[":"]))
        return dict(sorted(glyphs.items()))

    def _find(self, character: str) -> Glyph | None:
        if character in self.art.drawn:
            return self.art.drawn[character]
        if character in self.art.same:
            return join([self._need(part) for part in self.art.same[character]], self.art.gap)
        return self._compose(character) or self.source.get(character)

    def _need(self, character: str) -> Glyph:
        glyph = self._find(character)
        if not glyph:
            raise FontError(f"a `same` rule names {character}, which has no glyph")
        return glyph

    def _compose(self, character: str) -> Glyph | None:
        parts = unicodedata.normalize("NFD", character)
        letter, mark = parts[0], parts[1:]
        if mark not in ACCENTS:
            return None
        name, side = ACCENTS[mark]
        accent, base = self.art.drawn.get(name), self._find(letter)
        if not accent or not base:
            return None
        if inked_rows(accent)[0] == 0:
            base = self._make_room(letter, base)
        elif not self.art.descent:
            low = self._make_room(letter, base)
            base = low[1:] + low[:1]
        accent = self.art.drawn.get(f"{name}/{width(base)}", accent)
        columns = max(width(base), width(accent))
        return overlay(widen(base, columns), widen(accent, columns, side))

    def _make_room(self, letter: str, glyph: Glyph) -> Glyph:
        """The form of a letter that is no taller than an x."""
        for name in (letter, self.art.same.get(letter)):
            if f"low-{name}" in self.art.drawn:
                return self.art.drawn[f"low-{name}"]
        top, ascent = inked_rows(self._need("x"))[0], self.art.ascent
        body = shrink(glyph[min(top, inked_rows(glyph)[0]):ascent], ascent - top)
        return blank(width(glyph), top) + body + glyph[ascent:]
