/* Which digits have a point or a colon, and on which bit. */
#include <strings.h>

#include "config/boards/lists.h"
#include "config/boards/mapping.h"

/* `{1: 4/7}`: a bit for each of these digits. */
static bool place_on_own_bits(const struct node *map, int led, struct grid *grid, struct error *err)
{
    for (size_t i = 0; i < map->count; i++) {
        const struct node *value = map->items[i];
        const char *rest = value->name;
        int digit;
        if (!scan_number(&rest, &digit) || *rest || digit >= grid->width)
            return FAIL_AT(value->key_place, err, "there is no digit \"%.40s\"; use 0 to %d",
                           value->name, grid->width - 1);
        if (!node_expect_scalar(value, err))
            return false;
        if (!grid_put_word(grid, digit, led, value->text, err)) {
            place_blame(value->place, err);
            return false;
        }
    }
    return true;
}

/* `[1, 3]`: these digits have the dot on the bit that follows segment g. */
static bool place_on_usual_bits(const struct node *list, int led, const struct ram_bit *usual,
                                struct grid *grid, struct error *err)
{
    struct order digits;
    if (!order_read(list, grid->width, &digits, err))
        return false;
    for (int i = 0; i < digits.count; i++) {
        int digit = digits.numbers[i];
        if (digit == GAP)
            continue;
        if (usual[digit].module < 0)
            return FAIL_NODE(list, err,
                             "digit %d has no eighth bit; name the bit, as in `%s: {%d: 2/6}`",
                             digit, list->name, digit);
        grid_take(grid, digit, grid->height - DOTS_PER_DIGIT);
        if (!grid_put(grid, digit, led, usual[digit], err))
            return BLAME(list, err);
    }
    return true;
}

static bool place(const struct node *value, int led, const struct ram_bit *usual, struct grid *grid,
                  struct error *err)
{
    if (!value || strcasecmp(value->text, "none") == 0)
        return true;
    return value->kind == NODE_MAP ? place_on_own_bits(value, led, grid, err)
                                   : place_on_usual_bits(value, led, usual, grid, err);
}

bool mapping_place_dots(const struct mapping *mapping, struct grid *grid, struct error *err)
{
    struct ram_bit usual[BOARD_SIDE_MAX];
    int point = grid->height - DOTS_PER_DIGIT, colon = point + 1;
    for (int digit = 0; digit < grid->width; digit++) {
        usual[digit] = grid_get(grid, digit, point);
        if (mapping->points)
            grid_take(grid, digit, point);
        if (mapping->colons)
            grid_take(grid, digit, colon);
    }
    return place(mapping->colons, colon, usual, grid, err) &&
           place(mapping->points, point, usual, grid, err);
}
