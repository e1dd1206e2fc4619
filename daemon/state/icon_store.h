/*
 * The icons that users have sent. Each is a file in the folder `icons` of the state folder, and is
 * stored decoded, so that a start decodes no image. Changes are made one at a time, off the loop.
 */
#pragma once

#include "daemon/icon/icons.h"
#include "daemon/util/loop.h"

enum { SENT_ICONS_MAX = 256 };

struct icon_store;

/* Called on the loop when a change has ended. `refusal` is NULL if it was made and is on disk. */
struct icon_reply {
    void (*send)(void *context, const struct error *refusal);
    void *context;
};

/*
 * Reads the icons that are there; a damaged one is logged and left alone. With no state folder,
 * every change is refused. `changed` must lay every scene out again.
 */
struct icon_store *icon_store_new(sd_event *loop, const char *state_folder, loop_callback *changed,
                                  void *context);
/* Call this after icon_store_drain(), once no scene is left. */
void icon_store_free(struct icon_store *store);
const struct icon_list *icon_store_list(const struct icon_store *store);

/*
 * These return false if they refuse at once, and otherwise reply later. `file` is an image file or
 * text art, and is emptied. It is shrunk to at most `side_px` either way.
 */
bool icon_store_put(struct icon_store *store, const char *name, struct buffer *file, int side_px,
                    struct icon_reply reply, struct error *err);
bool icon_store_delete(struct icon_store *store, const char *name, struct icon_reply reply,
                       struct error *err);
/* Blocks until every change that waits has been answered. */
void icon_store_drain(struct icon_store *store);
