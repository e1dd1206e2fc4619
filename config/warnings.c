#include "config/warnings.h"

#include <string.h>

#include "daemon/compose/compositor.h"
#include "daemon/compose/tile.h"
#include "daemon/content/keys.h"
#include "daemon/panel/config_page.h"
#include "daemon/util/log.h"

#define WARN(review, format, ...) \
    log_line(LOG_WARNING, "%s: warning: " format, (review)->path, __VA_ARGS__)

/* Some LEDs: their RAM bits, for the modules of all chains in order. */
struct coverage {
    uint8_t bits[MODULES_MAX * MODULE_RAM_BYTES];
};

struct review {
    const char *path;
    const struct config *config;
    const struct topology *topology;
    struct coverage *coverages; /* one for each panel */
    struct compositor *compositor;
};

static size_t module_index(const struct topology *topology, size_t chain, size_t module)
{
    while (chain)
        module += topology->chains[--chain].module_count;
    return module;
}

static void coverage_trace(struct coverage *coverage, const struct topology *topology,
                           const struct panel_config *panel)
{
    for (size_t i = 0; i < panel->placement_count; i++) {
        const struct placement *at = &panel->placements[i];
        struct tile tile;
        tile_init(&tile, panel, at, placement_board(topology, at));
        uint8_t *bits =
            coverage->bits + module_index(topology, at->chain, at->module) * MODULE_RAM_BYTES;
        for (size_t byte = 0; byte < sizeof tile.mask; byte++)
            bits[byte] |= tile.mask[byte];
        tile_clear(&tile);
    }
}

static void coverage_add(struct coverage *sum, const struct coverage *more)
{
    for (size_t i = 0; i < sizeof sum->bits; i++)
        sum->bits[i] |= more->bits[i];
}

static bool coverage_covers(const struct coverage *upper, const struct coverage *lower)
{
    for (size_t i = 0; i < sizeof upper->bits; i++)
        if (lower->bits[i] & ~upper->bits[i])
            return false;
    return true;
}

/* Whether one of the panel's pages is never skipped. */
static bool has_lasting_page(const struct panel_config *panel)
{
    for (size_t i = 0; i < panel->page_count; i++)
        if (!panel->pages[i].options.when.days && !panel->pages[i].hides_dashes)
            return true;
    return false;
}

/* A panel is transparent while it shows nothing, which one with content never does. */
static bool is_always_shown(const struct review *review, UNUSED size_t lower, size_t upper)
{
    const struct panel_config *panel = &review->topology->panels[upper];
    return (panel->content || has_lasting_page(panel)) && panel->settings[SETTING_BRIGHTNESS] &&
           !panel->schedule_count;
}

static bool is_smaller_part(const struct review *review, size_t lower, size_t upper)
{
    return coverage_covers(&review->coverages[lower], &review->coverages[upper]) &&
           !coverage_covers(&review->coverages[upper], &review->coverages[lower]);
}

/* Whether the later panels of one kind together cover all of this one. */
static bool is_covered(const struct review *review, size_t index,
                       bool (*counts)(const struct review *review, size_t lower, size_t upper))
{
    struct coverage cover = {0};
    for (size_t later = index + 1; later < review->topology->panel_count; later++)
        if (counts(review, index, later))
            coverage_add(&cover, &review->coverages[later]);
    return coverage_covers(&cover, &review->coverages[index]);
}

/* Beneath its own parts, a panel with content is a backdrop. One without is a misplaced overlay. */
static void check_cover(const struct review *review, size_t index)
{
    const struct panel_config *panel = &review->topology->panels[index];
    if (is_covered(review, index, is_always_shown))
        WARN(review,
             "panel \"%s\" is never seen, as later panels that have content cover all of it; "
             "move it after them, or give each its own region",
             panel->name);
    else if (!panel->content && !panel->page_count && is_covered(review, index, is_smaller_part))
        WARN(review,
             "panel \"%s\" is wholly covered by the smaller panels after it, and is seen only "
             "where they show nothing; to lay it over them, move it after them",
             panel->name);
}

static void check_groups(const struct review *review, size_t index)
{
    const struct panel_config *panel = &review->topology->panels[index];
    if (panel->group_count && !review->config->mqtt.host)
        WARN(review, "panel \"%s\" is in a group, which only MQTT reaches; add an mqtt section",
             panel->name);
}

static void check_canvas(const struct review *review, size_t index)
{
    const struct panel_config *panels = review->topology->panels, *first = panels;
    const struct canvas *canvas = &panels[index].canvas;
    if (!canvas->group)
        return;
    while (!first->canvas.group || strcmp(first->canvas.group, canvas->group) != 0)
        first++;
    if (first->canvas.width != canvas->width || first->canvas.height != canvas->height)
        WARN(review,
             "panels \"%s\" and \"%s\" give the canvas of \"%s\" different sizes, so their "
             "pictures will not join; give both the size of the whole",
             first->name, panels[index].name, canvas->group);
}

/* `what` names the content within its panel. */
static void check_one_content(const struct review *review, size_t index, const char *what,
                              struct content *content, bool is_final)
{
    const struct panel_config *panel = &review->topology->panels[index];
    AUTO(bitmap_free) struct bitmap *leds = compositor_read_leds(review->compositor, index);
    struct surface surface = {panel->digits, panel->width, panel->height, leds->cells,
                              review->config->assets};
    AUTO(scene_free) struct scene *scene = scene_new(content, &surface);
    AUTO(json_decref) json_t *ignored = json_array();
    if (is_final)
        content_keys_list_ignored(&(struct item){.content = content, .scene = scene}, ignored);

    for (size_t i = 0; i < json_array_size(ignored); i++)
        WARN(review, "panel \"%s\": %s: %s has no effect here; leave it out", panel->name, what,
             json_string_value(json_array_get(ignored, i)));
    if (scene_missing_icon(scene))
        WARN(review, "panel \"%s\": %s: there is no icon \"%s\"; add it, or name another",
             panel->name, what, scene_missing_icon(scene));
    if (scene_missing(scene)->count)
        WARN(review, "panel \"%s\": %s: \"%s\" cannot be drawn; change the text or the font",
             panel->name, what, scene_missing(scene)->clusters[0]);
}

/* Which keys a followed page ignores depends on its value, so the dashes do not tell. */
static void check_content(const struct review *review, size_t index)
{
    const struct panel_config *panel = &review->topology->panels[index];
    if (panel->content)
        check_one_content(review, index, "content", panel->content, true);
    for (size_t i = 0; i < panel->page_count; i++) {
        const struct page_config *page = &panel->pages[i];
        AUTO_FREE char *what = xasprintf("page %s", page->name);
        check_one_content(review, index, what, page->content, !page->follow);
    }
    if (panel->content && has_lasting_page(panel))
        WARN(review,
             "panel \"%s\": content is never seen, as it shows only while there is no page; move "
             "it under pages",
             panel->name);
}

static bool has_page(const struct panel_config *panel, const char *name)
{
    for (size_t i = 0; i < panel->page_count; i++)
        if (strcmp(panel->pages[i].name, name) == 0)
            return true;
    return false;
}

static void check_schedule(const struct review *review, size_t index)
{
    const struct panel_config *panel = &review->topology->panels[index];
    for (size_t i = 0; i < panel->schedule_count; i++)
        if (panel->schedule[i].page && !has_page(panel, panel->schedule[i].page))
            WARN(review,
                 "panel \"%s\": schedule: the config has no page \"%s\", so all pages show until "
                 "one of that name is sent; add it under pages",
                 panel->name, panel->schedule[i].page);
}

static void check_modules(const struct review *review)
{
    const struct topology *topology = review->topology;
    bool is_used[MODULES_MAX] = {0};
    for (const struct panel_config *panel = topology->panels;
         panel < topology->panels + topology->panel_count; panel++)
        for (size_t i = 0; i < panel->placement_count; i++)
            is_used[module_index(topology, panel->placements[i].chain,
                                 panel->placements[i].module)] = true;

    for (size_t chain = 0; chain < topology->chain_count; chain++)
        for (size_t module = 0; module < topology->chains[chain].module_count; module++)
            if (!is_used[module_index(topology, chain, module)])
                WARN(review, "module %s.%zu is in no panel, so it stays dark; add it to one",
                     topology->chains[chain].name, module);
}

void config_log_warnings(const struct config *config, const char *path)
{
    static void (*const panel_checks[])(const struct review *review, size_t index) = {
        check_cover, check_groups, check_canvas, check_content, check_schedule};
    const struct topology *topology = &config->topology;
    AUTO_FREE struct coverage *coverages = NEW_ARRAY(struct coverage, topology->panel_count);
    for (size_t i = 0; i < topology->panel_count; i++)
        coverage_trace(&coverages[i], topology, &topology->panels[i]);

    struct review review = {path ?: "the built-in config", config, topology, coverages,
                            compositor_new(topology, (struct compositor_output){0})};
    check_modules(&review);
    for (size_t i = 0; i < topology->panel_count; i++)
        for (size_t check = 0; check < COUNT_OF(panel_checks); check++)
            panel_checks[check](&review, i);
    compositor_free(review.compositor);
}
