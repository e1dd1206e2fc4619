#pragma once

/* What packaging/version printed when this program was built. */
extern const char ledmatrixd_version[];
