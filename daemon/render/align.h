/* Placing something in a space that is wider or narrower than it. */
#pragma once

#include "daemon/content.h"

static inline UNUSED enum align align_or(enum align align, enum align habit)
{
    return align == ALIGN_AUTO ? habit : align;
}

/* Negative where the thing overhangs the start of the space. */
static inline UNUSED int align_offset(enum align align, int length, int available)
{
    int spare = available - length;
    return align == ALIGN_END ? spare : align == ALIGN_CENTER ? spare / 2 : 0;
}
