/* The views that front ends send. Each function that returns JSON returns a new reference. */
#pragma once

#include <stdbool.h>

#include "api/api.h"
#include "daemon/bitmap.h"

json_t *view_panel(const struct panel *panel);
/* The result of an applied command: the panel's state, plus the id of any new notification. */
json_t *view_result(const struct command *command);
json_t *view_pages(const struct panel *panel);
json_t *view_notifications(const struct panel *panel);
json_t *view_event(const struct panel *panel, const struct event *event);
/* Returns the name under which the event stream sends the event. */
const char *view_event_type(const struct event *event);
/* The test pattern and the RAM bit that a walk is lighting, or JSON null if no test is running. */
json_t *view_pattern(const struct panel *panel);
json_t *view_frame(const struct api *api, const struct panel *panel);
/* The panel's area in pixels, with digits drawn. The caller frees it. */
struct bitmap *view_pixels(const struct api *api, const struct panel *panel);
/* Appends a PNG of the area as round LEDs, each `scale` pixels wide. It fails if that is too big.
 */
bool view_leds(const struct api *api, const struct panel *panel, int scale, struct buffer *png,
               struct error *err);
/* Which RAM bits the chips of a chain have, with the options of its board. */
json_t *view_ram(const struct chain_config *chain);
/* Every icon, with its first frame and its other names. */
json_t *view_icons(struct icons *icons);
json_t *view_topology(const struct topology *topology);
/* The names of the fonts and icons. */
json_t *view_assets(const struct assets *assets);
json_t *view_status(const struct api *api);
/* Appends the counters in the text format of Prometheus. */
void view_metrics(const struct api *api, struct buffer *out);
/* What the models of a simulated chain hold. */
json_t *view_chips(const struct api *api, size_t chain, struct error *err);

/* A length of time in seconds, to the millisecond. */
json_t *view_seconds(int64_t span_us);

/* An RFC 9457 problem object, and the HTTP status in it. */
json_t *view_problem(const struct error *err);
unsigned view_problem_status(const struct error *err);

/* Serialises the JSON as one line, which the caller frees. Takes ownership of `json`. */
char *view_dump(json_t *json);

/*
 * Returns a copy of the area as pixels, drawing its cells as digits if the panel has digits. The
 * caller frees it.
 */
struct bitmap *pixels_of(const struct bitmap *area, const struct panel_config *panel);
