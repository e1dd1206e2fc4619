/* Puts each of a config's boards together from its parts and its indicators. */
#include <string.h>

#include "config/boards/builder.h"
#include "config/sections.h"
#include "config/tree/keys.h"

enum { BOARDS_MAX = 64, PARTS_MAX = 16, INDICATORS_MAX = 128, INDICATOR_NAME_LENGTH_MAX = 48 };

/* A config's own board may have the name of a built-in one, and then takes its place. */
static bool check_name(const struct node *section, const struct catalog *catalog, struct error *err)
{
    for (size_t i = 0; i < catalog->own_count; i++)
        if (strcasecmp(catalog->own[i]->name, section->name) == 0)
            return FAIL_AT(section->key_place, err,
                           "there is already a board \"%s\", and letter case does not count; "
                           "rename one",
                           catalog->own[i]->name);
    return true;
}

/* This is checked before the keys are read, because their errors depend on the chip. */
static bool check_has_chip(const struct node *section, struct error *err)
{
    return node_expect_map(section, err) &&
           (node_find(section, "chip") || node_find(section, "like") ||
            FAIL_AT(
                section->key_place, err,
                "\"%s\" has no chip; add one, as in `chip: tm1640`, or a board that it is `like`",
                section->name));
}

static struct board *read_part(const struct node *section, const struct board_builder *whole,
                               struct owners *owners, struct error *err)
{
    AUTO(board_builder_clear)
    struct board_builder part = board_builder_begin(whole->catalog, section);
    part.is_part = true;
    part.chip = whole->chip;
    part.ram = whole->ram;
    part.pmos = whole->pmos;
    part.lowest_duty = whole->lowest_duty;
    part.has_select_register = whole->has_select_register;
    if (!board_builder_read(&part, err))
        return NULL;
    if (part.ram.family != whole->ram.family || part.ram.commons != whole->ram.commons ||
        part.ram.module_count != whole->ram.module_count) {
        error_set(err, ERROR_INVALID,
                  "its chip, commons or modules are not those of the whole board; make them agree");
        node_blame(section, err);
        return NULL;
    }
    return board_builder_compile(&part, whole->mapping.section->name, section->name, owners, err);
}

static bool read_parts(const struct board_builder *whole, struct owners *owners,
                       struct board **link, struct error *err)
{
    const struct node *parts = whole->parts;
    if (!keys_check_names(parts, PARTS_MAX, err))
        return false;
    for (size_t i = 0; i < parts->count; i++, link = &(*link)->next_part)
        if (!(*link = read_part(parts->items[i], whole, owners, err)))
            return false;
    return parts->count ||
           FAIL_NODE(parts, err, "it is empty; name each display, as in `time: {digits: 4}`");
}

/* A board that is like one with parts has those parts too, and its keys apply to each. */
static bool read_displays(const struct board_builder *whole, struct owners *owners,
                          struct board **link, struct error *err)
{
    const struct node *section = whole->mapping.section;
    for (size_t i = 0; !i || board_part(whole->like, i); i++, link = &(*link)->next_part) {
        AUTO(board_builder_clear)
        struct board_builder builder = board_builder_begin(whole->catalog, section);
        builder.like_part = i;
        const char *part = whole->like ? board_part(whole->like, i)->part : NULL;
        if (!board_builder_read(&builder, err) ||
            !(*link = board_builder_compile(&builder, section->name, part, owners, err)))
            return false;
    }
    return true;
}

static bool read_indicator(const struct node *value, struct grid *grid, int index,
                           struct owners *owners, struct error *err)
{
    if (strlen(value->name) > INDICATOR_NAME_LENGTH_MAX)
        return FAIL_AT(value->key_place, err,
                       "an indicator's name has at most %d characters; shorten it",
                       INDICATOR_NAME_LENGTH_MAX);
    if (!node_expect_scalar(value, err))
        return false;
    if (grid_put_word(grid, index, 0, value->text, err) &&
        owners_add(owners, grid, index, NULL, err))
        return grid_get(grid, index, 0).module >= 0 ||
               FAIL_NODE(value, err, "it has no bit; name one, as in 0/7, or remove it");
    place_blame(value->place, err);
    return false;
}

static bool read_indicators(const struct node *map, struct ram ram, struct owners *owners,
                            struct board *board, struct error *err)
{
    if (strcasecmp(map->text, "none") == 0)
        return true;
    if (!keys_check_names(map, INDICATORS_MAX, err))
        return false;
    char *names[INDICATORS_MAX];
    AUTO(grid_free) struct grid *grid = grid_new(ram, false, (int)map->count, 1);
    grid->names = names;
    for (int i = 0; i < grid->width; i++) {
        names[i] = (char *)map->items[i]->name;
        if (!read_indicator(map->items[i], grid, i, owners, err))
            return false;
    }
    board->indicators = map->count ? grid_compile(grid, board->name) : NULL;
    return true;
}

static bool inherit_indicators(const struct board_builder *whole, struct owners *owners,
                               struct board *board, struct error *err)
{
    if (!whole->like || !whole->like->indicators)
        return true;
    AUTO(grid_free) struct grid *source = grid_of_board(whole->like->indicators);
    AUTO(grid_free) struct grid *grid = grid_new(whole->ram, false, source->width, 1);
    grid->names = source->names;
    for (int x = 0; x < grid->width; x++) {
        if (!grid_put(grid, x, 0, grid_get(source, x, 0), err) ||
            !owners_add(owners, grid, x, NULL, err)) {
            error_append(err, ", as with `indicators: none`");
            return BLAME(whole->mapping.section, err);
        }
    }
    board->indicators = grid_compile(grid, board->name);
    return true;
}

static struct board *read_board(const struct node *section, const struct catalog *catalog,
                                struct error *err)
{
    AUTO(board_builder_clear) struct board_builder whole = board_builder_begin(catalog, section);
    if (!check_name(section, catalog, err) || !check_has_chip(section, err) ||
        !board_builder_read(&whole, err))
        return NULL;
    AUTO(owners_clear) struct owners owners = owners_new(whole.ram);
    AUTO(board_free) struct board *board = NULL;
    bool sound =
        (whole.parts ? read_parts : read_displays)(&whole, &owners, &board, err) &&
        (whole.indicators ? read_indicators(whole.indicators, whole.ram, &owners, board, err)
                          : inherit_indicators(&whole, &owners, board, err));
    return sound ? TAKE(board) : NULL;
}

bool boards_read(const struct node *section, void *field, struct error *err)
{
    if (!keys_check_names(section, BOARDS_MAX, err))
        return false;
    for (size_t i = 0; i < section->count; i++) {
        struct board *board = read_board(section->items[i], field, err);
        if (!board)
            return false;
        catalog_add(field, board);
    }
    return true;
}
