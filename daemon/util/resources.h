/* Living within the process's limits on memory and descriptors. */
#pragma once

/* Keeps the address space close to what is really used. Call before any thread starts. */
void resources_setup(void);
/* How many more descriptors can be opened; it counts no further than a few thousand. */
int resources_free_descriptors(void);
