/* What the files of this folder share. */
#pragma once

#include "daemon/state/state.h"

/* Unpacks as json_unpack() does, and fills `err` if that fails. */
#define UNPACK(json, err, ...)                                \
    ({                                                        \
        json_error_t fault_;                                  \
        json_unpack_ex(json, &fault_, 0, __VA_ARGS__) == 0 || \
            FAIL(err, ERROR_INVALID, "%s", fault_.text);      \
    })

/* times.c */

/* When the state was captured, and when it is being restored. */
struct clocks {
    struct instant then, now;
};

/* Refuses a time that is negative, or so large that a sum could overflow. */
bool time_check(json_int_t time_us, struct error *err);
/* Like time_check(), for a time that may be negative. */
bool signed_time_check(json_int_t time_us, struct error *err);
/* Adds `at_us` to the object, and `at_wall_us` if the anchor has it. */
void anchor_write(json_t *object, struct anchor anchor);
/* Converts those keys to this boot's monotonic clock. Without them, the anchor stays as it is. */
bool anchor_read(json_t *object, const struct clocks *clocks, struct anchor *anchor,
                 struct error *err);
/* Adds the keys of an expiry to the object of an item or of an absent panel. */
void expiry_write(json_t *object, struct expiry expiry);
/* Reads the keys that expiry_write() added, and converts them to this boot's monotonic clock. */
bool expiry_read(json_t *object, const struct clocks *clocks, struct expiry *expiry,
                 struct error *err);
json_t *playback_write(const struct playback *playback);
/* If `json` is NULL, the playback is set to its start. */
bool playback_read(json_t *json, struct playback *playback, struct error *err);

/* running.c: an item's timer, moving bar and history. */

/* Adds `running` and `history` to an item's object, if the item has them. Time changes neither. */
void item_state_write(json_t *object, const struct item *item);
/*
 * Restores those keys into a new item. A timer or bar that differs from the saved one starts anew,
 * and a number that differs is recorded at the time of the item's arrival. On failure the item is
 * still usable, and what could not be read starts anew.
 */
bool item_state_read(json_t *object, const struct clocks *clocks, struct item *item,
                     struct error *err);
/* Replaces those keys with copies whose times are on this boot's clock. */
void item_state_rebase(json_t *object, const struct clocks *clocks);

/* picture.c: a picture as it was fitted to its panel. */

json_t *state_write_picture(const struct picture *picture, bool digits);
struct picture *state_read_picture(json_t *json, bool digits, struct error *err);

/* config_pages.c: what the config's pages have gathered while they ran. */

json_t *config_pages_write(const struct panel *panel);
/* Restores one item of that list. It does nothing if the config no longer has that page. */
bool config_page_read(json_t *json, struct panel *panel, const struct clocks *clocks,
                      struct error *err);

/* restore_panel.c */

void state_restore_panel(json_t *record, struct panel *panel, const struct clocks *clocks);

/* file.c: the state file. Every call may block. Only one thread at a time may use a file. */

struct state_file;

/* The file is NAME.json in the folder. This does not touch the file system. */
struct state_file *state_file_new(const char *folder, const char *name);
void state_file_free(struct state_file *file);
const char *state_file_path(const struct state_file *file);

/* Sets `json` to NULL if there is no file. A damaged one fails as ERROR_INVALID. */
bool state_file_read(struct state_file *file, json_t **json, struct error *err);
/*
 * Moves a file that cannot be used out of the way, and adds to `why` where it went. If that fails,
 * no later write replaces it.
 */
void state_file_set_aside(struct state_file *file, struct error *why);
/*
 * Replaces the file atomically, so a power cut leaves either the old or the new contents. Creates
 * the folder if it is missing.
 */
bool state_file_write(struct state_file *file, const json_t *json, struct error *err);
