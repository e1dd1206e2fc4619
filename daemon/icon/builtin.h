/* The tables that make_icons.py writes. Each ends in a row of NULL. */
#pragma once

enum { ICON_NORMAL_PX = 8, ICON_SMALL_PX = 5 };

extern const struct builtin_icon {
    const char *name;
    const char *normal, *small; /* squares of # and dots, with no line ends */
} builtin_icons[];

extern const struct icon_alias {
    const char *alias, *name;
} icon_aliases[];
