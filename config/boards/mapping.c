#include "config/boards/mapping.h"

#include "config/boards/lists.h"

static bool check_row_length(const struct node *row, const struct grid *grid, size_t count,
                             struct error *err)
{
    if (grid->digits)
        return ((int)count >= grid->height - DOTS_PER_DIGIT && (int)count <= grid->height) ||
               FAIL_NODE(row, err,
                         "this lists %zu; list %s, then the point and the colon if there are any",
                         count,
                         grid->height == SEVEN_SEGMENT_LEDS ? "a to g" : "all fourteen segments");
    return count == (size_t)grid->width ||
           FAIL_NODE(row, err, "this row lists %zu, but width is %d; write . where there is no LED",
                     count, grid->width);
}

static bool read_row(const struct node *row, int index, struct grid *grid, struct error *err)
{
    AUTO(words_clear) struct words words = {0};
    if (!words_read(row, &words, err) || !check_row_length(row, grid, words.count, err))
        return false;
    for (int i = 0; i < (int)words.count; i++)
        if (!grid_put_word(grid, grid->digits ? index : i, grid->digits ? i : index,
                           words.all[i].text, err))
            return BLAME(words.all[i].node, err);
    return true;
}

bool mapping_read_table(const struct node *table, struct grid *grid, struct error *err)
{
    int rows = grid->digits ? grid->width : grid->height;
    if (node_length(table) != (size_t)rows)
        return FAIL_NODE(table, err, "this lists %zu, but %s is %d; start each row with a dash",
                         node_length(table), grid->digits ? "digits" : "height", rows);
    for (int i = 0; i < rows; i++)
        if (!read_row(node_item(table, i), i, grid, err))
            return false;
    return true;
}

bool mapping_put(const struct mapping *mapping, struct grid *grid, int x, int y, struct ram_bit bit,
                 struct error *err)
{
    return grid_put(grid, mapping->flip_x ? grid->width - 1 - x : x,
                    mapping->flip_y ? grid->height - 1 - y : y, bit, err);
}

/* With no order given, addresses that have fewer bits than this are passed over. */
enum { DEFAULT_DEPTH = 3 };

/* One direction of the source. */
struct axis {
    const struct grid *source;
    bool is_x;
};

static int axis_length(struct axis axis)
{
    return axis.is_x ? axis.source->width : axis.source->height;
}

/*
 * A board may have an empty column, but an empty column of RAM is an address the chip lacks.
 * `depth` is how many of its bits must exist.
 */
static bool axis_has(struct axis axis, int number, int depth)
{
    const struct grid *source = axis.source;
    int across = axis.is_x ? source->origin_y : source->origin_x;
    int end = axis.is_x ? source->height : source->width;
    for (; source->whole_ram && across < end && depth; across++)
        depth -=
            grid_get(source, axis.is_x ? number : across, axis.is_x ? across : number).module >= 0;
    return !source->whole_ram || !depth;
}

static bool read_order(const struct node *value, struct axis axis, struct order *order,
                       struct error *err)
{
    order->count = 0;
    for (int number = 0; !value && number < axis_length(axis); number++)
        if (axis_has(axis, number, DEFAULT_DEPTH))
            order->numbers[order->count++] = number;
    if (value && !order_read(value, axis_length(axis), order, err))
        return false;
    for (int i = 0; value && i < order->count; i++)
        if (order->numbers[i] != GAP && !axis_has(axis, order->numbers[i], 1))
            return FAIL_NODE(value, err, "the chip has no address %d; use %s", order->numbers[i],
                             order->numbers[i] ? "the even ones" : "those from 1 up");
    return true;
}

static bool check_count(const struct mapping *mapping, const struct node *value, const char *key,
                        int count, int size, struct error *err)
{
    if (value)
        return count == size ||
               FAIL_NODE(value, err, "this lists %d, but %s is %d; write . where there is no LED",
                         count, key, size);
    return count >= size || FAIL_NODE(node_find(mapping->section, key) ?: mapping->section, err,
                                      "there is room for only %d; lower it, change x or commons, "
                                      "or lay the board out in blocks or bit by bit",
                                      count);
}

static bool check_counts(const struct mapping *mapping, const struct grid *grid, int x_count,
                         int y_count, struct error *err)
{
    if (!check_count(mapping, mapping->x_order, grid->digits ? "digits" : "width", x_count,
                     grid->width, err))
        return false;
    if (!grid->digits)
        return check_count(mapping, mapping->y_order, "height", y_count, grid->height, err);
    if (mapping->y_order)
        return check_row_length(mapping->y_order, grid, y_count, err);
    return y_count >= LED_POINT ||
           FAIL_NODE(node_find(mapping->section, "x"), err,
                     "that leaves a digit only %d segments; remove it", y_count);
}

bool mapping_by_order(const struct mapping *mapping, const struct grid *source, struct grid *grid,
                      struct error *err)
{
    struct order xs = {0}, ys = {0};
    if (!read_order(mapping->x_order, (struct axis){source, true}, &xs, err) ||
        !read_order(mapping->y_order, (struct axis){source, false}, &ys, err) ||
        !check_counts(mapping, grid, xs.count, ys.count, err))
        return false;
    if (grid->digits && source->whole_ram && !mapping->y_order)
        ys.count = MIN(ys.count, LED_COLON); /* colons are there only if the board says so */

    for (int y = 0; y < MIN(ys.count, grid->height); y++)
        for (int x = 0; x < grid->width; x++)
            if (!mapping_put(mapping, grid, x, y, grid_get(source, xs.numbers[x], ys.numbers[y]),
                             err))
                return BLAME(mapping->section, err);
    return true;
}
