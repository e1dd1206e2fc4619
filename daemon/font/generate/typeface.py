"""Gathers a font's glyphs: drawn, else the same as others, else composed, else from its source."""

import unicodedata

from arabic import derive_forms
from art import Art
from glyph import FontError, Glyph, blank, inked_rows, join, overlay, shrink, widen, width

# The name of each accent's drawing, and the side of the letter that it keeps to.
ACCENTS = {
    "\u0300": ("grave", "^"), "\u0301": ("acute", "^"), "\u0302": ("circumflex", "^"),
    "\u0303": ("tilde", "^"), "\u0304": ("macron", "^"), "\u0306": ("breve", "^"),
    "\u0307": ("dot", "^"), "\u0308": ("diaeresis", "^"), "\u030a": ("ring", "^"),
    "\u030b": ("double-acute", "^"), "\u030c": ("caron", "^"), "\u0309": ("hook", "^"),
    "\u0323": ("dot-below", "^"),
    "\u0326": ("comma", "^"), "\u0327": ("cedilla", "^"), "\u0328": ("ogonek", ">"),
}
HORN, DOT_BELOW = "\u031b", "\u0323"
# The zeros of the Latin, Arabic and Persian digits.
ZEROS = "0\u0660\u06f0"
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

        glyphs = derive_forms(glyphs) | glyphs
        for zero in glyphs.keys() & ZEROS:
            digits = [chr(ord(zero) + value) for value in range(10)]
            digit_width = max(width(glyphs[digit]) for digit in digits)
            glyphs |= {digit: widen(glyphs[digit], digit_width) for digit in digits}
        glyphs[FIGURE_SPACE] = blank(width(glyphs["0"]), len(glyphs["0"]))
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
            raise FontError(f"another glyph is made from {character}, which has none")
        return glyph

    def _compose(self, character: str) -> Glyph | None:
        letter, *marks = list(unicodedata.normalize("NFD", character))
        if HORN in marks:
            marks.remove(HORN)
            letter = unicodedata.normalize("NFC", letter + HORN)
        if not marks or not set(marks) <= ACCENTS.keys():
            return None
        if marks[0] == DOT_BELOW and marks[1:]:
            letter = unicodedata.normalize("NFC", letter + marks.pop())
        name = "+".join(ACCENTS[mark][0] for mark in marks)
        base = self._find(letter)
        if not base or name not in self.art.drawn:
            return None
        glyph = self._add_accent(letter, base, name, ACCENTS[marks[0]][1])
        return glyph if glyph != base else None

    def _add_accent(self, letter: str, base: Glyph, name: str, side: str) -> Glyph:
        accent = self.art.drawn[name]
        if "+" in name:
            base = self._need(f"lowest-{letter}")
        elif inked_rows(accent)[0] == 0:
            base = self._make_room(letter, base)
        elif not self.art.descent:
            low = self._make_room(letter, base)
            base = low[1:] + low[:1]
        # An accent takes no account of a horn, which juts out to the right.
        plain, *marks = list(unicodedata.normalize("NFD", letter))
        body_width = width(self._need(plain) if HORN in marks else base)
        accent = self.art.drawn.get(f"{name}/{body_width}", accent)
        accent = widen(accent, body_width, side)
        columns = max(width(base), width(accent))
        return overlay(widen(base, columns), widen(accent, columns, "<"))

    def _make_room(self, letter: str, glyph: Glyph) -> Glyph:
        """The form of a letter that is no taller than an x."""
        for name in (letter, self.art.same.get(letter)):
            if f"low-{name}" in self.art.drawn:
                return self.art.drawn[f"low-{name}"]
        top, ascent = inked_rows(self._need("x"))[0], self.art.ascent
        body = shrink(glyph[min(top, inked_rows(glyph)[0]):ascent], ascent - top)
        return blank(width(glyph), top) + body + glyph[ascent:]
