/* What must hold across a restart. */
#pragma once

#include "tests/fuzz/rig.h"

/* The file of saved state. The caller frees it. */
char *restart_save(const struct rig *rig);
/* What the rig saves must read back to the same file, and each page to the same picture. */
void restart_check(struct rig *rig);
