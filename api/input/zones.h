/* Time zones as people name them. */
#pragma once

#include "daemon/render/time/zone.h"

/* A name such as Europe/Berlin in any letter case, or an offset such as UTC+2 or -03:30. */
struct zone *zone_from_text(const char *text, struct error *err);
