/* Keeps a display's state in a folder, and brings it back. Writes happen off the loop. */
#pragma once

#include "api/api.h"

struct saver;

/* It reports to `api->saving`, and lasts across reloads. The api must outlive it. */
struct saver *saver_new(struct api *api, const char *folder);
/* Takes NULL. */
void saver_free(struct saver *saver);

/* Puts what was saved on the api's display. False if nothing was, or it cannot be used. */
bool saver_restore(struct saver *saver);
/* Watches the api's display for changes, until saver_detach. */
void saver_attach(struct saver *saver);
void saver_detach(struct saver *saver);
/* Writes once more, and waits for that. No write follows. */
void saver_finish(struct saver *saver);
