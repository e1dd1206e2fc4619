"""Reads a chip model's RAM as a person would see the board, with maps apart from the daemon's."""


def tm1681(commons):
    return lambda ram, row, com: ram[commons // 4 * row + com // 4] >> com % 4 & 1


# name: (width, height, whether x, y is lit in that RAM). A TM168x model holds nibbles.
MATRICES = {
    "generic-32x8": (32, 8, tm1681(8)),
    "sure-2416": (24, 16, tm1681(16)),
    "keyestudio-16x8": (16, 8, lambda ram, x, y: ram[x] >> y & 1),
}


def picture(board, *chips):
    """The rows of # and . that the boards show side by side."""
    width, height, lit = MATRICES[board]
    return ["".join(".#"[chip["lit"] and lit(chip["ram"], x, y)]
                    for chip in chips for x in range(width))
            for y in range(height)]


def shown(daemon, panel):
    """What the chip models show of a panel of the built-in set, in the form of frame.txt."""
    if panel in ("clock", "news", "alert"):
        rows = picture("sure-2416", *daemon.chips("sign"))
        return {"clock": rows[:8], "news": rows[8:], "alert": rows}[panel]
    if panel == "desk":
        return picture("generic-32x8", *daemon.chips("desk"))
    if panel == "tower":
        top, bottom = (picture("keyestudio-16x8", chip) for chip in daemon.chips("strip"))
        return top + [row[::-1] for row in reversed(bottom)]
    chip, = daemon.chips(panel)
    digits = chip["ram"] if panel == "meter" else chip["ram"][0:8:2]
    return [" ".join(f"{byte * chip['lit']:02x}" for byte in digits)]
