"""The links between the manual's pages, in the source or as they are installed."""

import re

FENCE = re.compile(r"^ *```(\w*)\n(.*?)^ *```$", re.M | re.S)


def links_in(page):
    return re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", FENCE.sub("", page.read_text()))


def anchors_in(page):
    headings = re.findall(r"^#+ (.*)", FENCE.sub("", page.read_text()), re.M)
    return [re.sub(r"[^\w -]", "", it).lower().replace(" ", "-") for it in headings]


def dead_links(*pages):
    """Those that lead to no file, or to no heading in it."""
    assert pages
    return [f"{page.name}: {name}#{anchor}" for page in pages for name, anchor in links_in(page)
            if not (target := page.parent / name if name else page).exists()
            or anchor and anchor not in anchors_in(target)]
