/* A matrix that is made of blocks of 8 by 8. */
#include "config/boards/mapping.h"
#include "config/tree/keys.h"

enum { SIDE = 8 };

struct block {
    const struct node *node; /* the node that describes the block */
    int number, limit;       /* the source's blocks count from 0, in reading order */
    bool flip_x, flip_y, transpose;
};

static bool read_number(const struct node *value, void *field, struct error *err)
{
    struct block *block = field;
    return node_integer(value, 0, block->limit - 1, &block->number, err);
}

static const struct key block_keys[] = {
    {"block", read_number, .needed = "its number, as in `{block: 2, flip_x: true}`"},
    {"flip_x", key_read_switch, offsetof(struct block, flip_x)},
    {"flip_y", key_read_switch, offsetof(struct block, flip_y)},
    {"transpose", key_read_switch, offsetof(struct block, transpose)},
    {NULL},
};
static const struct key *const turn_keys = block_keys + 1;

static struct ram_bit block_get(const struct grid *source, struct block block, int x, int y)
{
    int across = source->width / SIDE;
    x = block.flip_x ? SIDE - 1 - x : x;
    y = block.flip_y ? SIDE - 1 - y : y;
    return grid_get(source,
                    source->origin_x + block.number % across * SIDE + (block.transpose ? y : x),
                    source->origin_y + block.number / across * SIDE + (block.transpose ? x : y));
}

/* Finds the block at a position on the board. `block` starts with the `each_block` options. */
static bool find_block(const struct node *rows, const struct grid *source, int column, int row,
                       struct block *block, struct error *err)
{
    block->number = row * (source->width / SIDE) + column;
    if (!rows)
        return true;
    const struct node *entry = node_item(node_item(rows, row), column);
    block->node = entry;
    return entry->kind == NODE_MAP ? keys_read(entry, block_keys, block, err)
                                   : read_number(entry, block, err);
}

static bool check_shape(const struct mapping *mapping, const struct node *rows,
                        const struct grid *source, const struct grid *grid, struct error *err)
{
    const struct node *key = mapping->blocks ?: mapping->each_block;
    if (grid->width % SIDE || grid->height % SIDE || source->width < SIDE || source->height < SIDE)
        return FAIL_NODE(key, err,
                         "this board is not made of whole blocks of 8x8; use x_order and y_order");
    if (!rows)
        return (grid->width <= source->width && grid->height <= source->height) ||
               FAIL_NODE(key, err,
                         "there is room for only %dx%d; change x or commons, or list blocks",
                         source->width, source->height);
    bool fits = rows->count == (size_t)grid->height / SIDE;
    for (size_t i = 0; fits && i < rows->count; i++)
        fits = node_length(rows->items[i]) == (size_t)grid->width / SIDE;
    return fits || FAIL_NODE(key, err,
                             "this does not fill %dx%d pixels; list %d across and %d down, "
                             "as in [[0, 1], [2, 3]]",
                             grid->width, grid->height, grid->width / SIDE, grid->height / SIDE);
}

bool mapping_by_blocks(const struct mapping *mapping, const struct grid *source, struct grid *grid,
                       struct error *err)
{
    const struct node *rows = mapping->blocks, *only_row = rows;
    const struct node one_row = {NODE_LIST, .items = &only_row, .count = 1};
    if (rows && (rows->kind != NODE_LIST || !rows->count || rows->items[0]->kind != NODE_LIST))
        rows = &one_row;
    struct block each = {mapping->each_block,
                         .limit = (source->width / SIDE) * (source->height / SIDE)};
    if (!check_shape(mapping, rows, source, grid, err) ||
        (mapping->each_block && !keys_read(mapping->each_block, turn_keys, &each, err)))
        return false;

    for (int y = 0; y < grid->height; y++) {
        for (int x = 0; x < grid->width; x++) {
            struct block block = each;
            if (!find_block(rows, source, x / SIDE, y / SIDE, &block, err))
                return false;
            if (!mapping_put(mapping, grid, x, y, block_get(source, block, x % SIDE, y % SIDE),
                             err))
                return BLAME(block.node, err);
        }
    }
    return true;
}
