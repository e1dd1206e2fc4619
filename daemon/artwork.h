/* What content is drawn with. */
#pragma once

struct artwork {
    struct fonts *fonts;
    struct icons *icons;
};
