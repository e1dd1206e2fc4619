#include "config/boards/lists.h"
#include "config/boards/mapping.h"
#include "config/sections.h"
#include "config/tree/keys.h"
#include "daemon/util/value.h"

enum { BOARDS_MAX = 64, BOARD_MODULES_MAX = 16 };

struct board_builder {
    const struct catalog *catalog;
    const struct chip *chip;
    struct board *like;
    struct ram ram;
    bool digits, pmos;
    int width, height, lowest_duty;
    int lines_along_x;
    const struct node *table; /* pixels or segments */
    struct mapping mapping;
};

static bool read_chip(const struct node *value, void *field, struct error *err)
{
    struct board_builder *builder = field;
    if (!catalog_read_chip(value, &builder->chip, err))
        return false;
    builder->ram.family = builder->chip->family;
    return true;
}

static bool read_like(const struct node *value, void *field, struct error *err)
{
    struct board_builder *builder = field;
    const struct board *like = builder->like =
        catalog_read_board(builder->catalog, value, builder->chip, err);
    if (!like)
        return false;
    builder->ram = (struct ram){like->family, like->commons, board_module_count(like)};
    builder->digits = like->digits;
    builder->width = like->width;
    builder->height = like->height;
    builder->pmos = like->pmos;
    builder->lowest_duty = like->lowest_duty;
    return true;
}

static bool read_side(const struct node *value, void *field, struct error *err)
{
    return node_integer(value, 1, BOARD_SIDE_MAX, field, err);
}

static bool read_digits(const struct node *value, void *field, struct error *err)
{
    struct board_builder *builder = field;
    builder->digits = true;
    return read_side(value, &builder->width, err);
}

static bool read_modules(const struct node *value, void *field, struct error *err)
{
    return node_integer(value, 1, BOARD_MODULES_MAX, field, err);
}

static bool read_duty(const struct node *value, void *field, struct error *err)
{
    return node_integer(value, 1, FULL_DUTY_SIXTEENTHS, field, err);
}

static bool read_choice(const struct node *value, const struct choice *choices, int *chosen,
                        struct error *err)
{
    return node_expect_scalar(value, err) &&
           (value_choice(value->text, choices, chosen, err) || BLAME(value, err));
}

static bool read_commons(const struct node *value, void *field, struct error *err)
{
    static const struct choice counts[] = {{"8", 8}, {"16", 16}, {NULL}};
    return read_choice(value, counts, field, err);
}

static bool read_x(const struct node *value, void *field, struct error *err)
{
    struct board_builder *builder = field;
    struct ram_shape shape = ram_shape(builder->ram);
    const struct choice axes[] = {{shape.line_name, true}, {shape.place_name, false}, {NULL}};
    return read_choice(value, axes, &builder->lines_along_x, err);
}

static const char *unless_commons(const void *section)
{
    const struct board_builder *builder = section;
    return family_has_commons(builder->ram.family) ? NULL
                                                   : "this chip has no COM option; remove it";
}

static const char *unless_matrix(const void *section)
{
    const struct board_builder *builder = section;
    return builder->digits ? "it is for a matrix, and this board has digits; remove it" : NULL;
}

static const char *unless_digits(const void *section)
{
    const struct board_builder *builder = section;
    return builder->digits ? NULL : "it is for digits; remove it, or say how many with `digits`";
}

static const char *if_like_a_matrix(const void *section)
{
    const struct board_builder *builder = section;
    return builder->like && !builder->digits ? "this board is like a matrix; remove it, or like"
                                             : NULL;
}

static const char *unless_from_ram(const void *section)
{
    const struct board_builder *builder = section;
    return builder->like || builder->table
               ? "like, pixels and segments already say where the bits are; remove it"
               : NULL;
}

static const char *unless_matrix_without_blocks(const void *section)
{
    const struct board_builder *builder = section;
    return builder->mapping.blocks || builder->mapping.each_block
               ? "blocks already give the order; remove one or the other"
               : unless_matrix(section);
}

#define FIELD(member) offsetof(struct board_builder, member)

static const struct key board_keys[] = {
    {"chip", read_chip},
    {"like", read_like},
    {"digits", read_digits, .misfit = if_like_a_matrix},
    {"width", read_side, FIELD(width), .misfit = unless_matrix},
    {"height", read_side, FIELD(height), .misfit = unless_matrix},
    {"modules", read_modules, FIELD(ram.module_count)},
    {"commons", read_commons, FIELD(ram.commons), .misfit = unless_commons},
    {"pmos", key_read_switch, FIELD(pmos), .misfit = unless_commons},
    {"lowest_duty", read_duty, FIELD(lowest_duty)},
    {"pixels", key_keep, FIELD(table), .misfit = unless_matrix},
    {"segments", key_keep, FIELD(table), .misfit = unless_digits},
    {"x", read_x, .misfit = unless_from_ram},
    {"blocks", key_keep, FIELD(mapping.blocks), .misfit = unless_matrix},
    {"each_block", key_keep, FIELD(mapping.each_block), .misfit = unless_matrix},
    {"x_order", key_keep, FIELD(mapping.x_order), .misfit = unless_matrix_without_blocks},
    {"y_order", key_keep, FIELD(mapping.y_order), .misfit = unless_matrix_without_blocks},
    {"digit_order", key_keep, FIELD(mapping.x_order), .misfit = unless_digits},
    {"segment_order", key_keep, FIELD(mapping.y_order), .misfit = unless_digits},
    {"flip_x", key_read_switch, FIELD(mapping.flip_x)},
    {"flip_y", key_read_switch, FIELD(mapping.flip_y), .misfit = unless_matrix},
    {"points", key_keep, FIELD(mapping.points), .misfit = unless_digits},
    {"colons", key_keep, FIELD(mapping.colons), .misfit = unless_digits},
    {NULL},
};

static bool check_name(const struct node *section, const struct catalog *catalog, struct error *err)
{
    AUTO(board_free) struct board *builtin = board_new_builtin(section->name);
    if (builtin)
        return FAIL_AT(section->key_place, err,
                       "\"%s\" is a built-in board; give yours another name, "
                       "and start it with `like: %s`",
                       section->name, builtin->name);
    AUTO(board_free) struct board *earlier = catalog_find(catalog, section->name);
    return !earlier || FAIL_AT(section->key_place, err,
                               "there is already a board \"%s\", and letter case does not count; "
                               "rename one",
                               earlier->name);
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

static bool check_complete(const struct node *section, const struct board_builder *builder,
                           struct error *err)
{
    if (!builder->digits && !(builder->width && builder->height))
        return FAIL_AT(section->key_place, err,
                       "\"%s\" has no size; add width and height, or digits", section->name);
    int known_modules = builder->like ? board_module_count(builder->like) : 1;
    return builder->table || builder->ram.module_count <= known_modules ||
           FAIL_NODE(node_find(section, "modules"), err,
                     "nothing says which LED is on which; add %s, or describe one module's board "
                     "and put several side by side in a panel",
                     builder->digits ? "segments" : "pixels");
}

static struct grid *empty_grid(const struct board_builder *builder)
{
    return grid_new(builder->ram, builder->digits, builder->width,
                    builder->digits ? LEDS_PER_DIGIT : builder->height);
}

static struct grid *read_source(const struct board_builder *builder, struct error *err)
{
    if (!builder->table)
        return builder->like ? grid_of_board(builder->like)
                             : grid_of_ram(builder->ram, builder->lines_along_x);
    AUTO(grid_free) struct grid *grid = empty_grid(builder);
    return mapping_read_table(builder->table, grid, err) ? TAKE(grid) : NULL;
}

static struct board *compile(const struct board_builder *builder, const char *name,
                             struct error *err)
{
    const struct mapping *mapping = &builder->mapping;
    AUTO(grid_free) struct grid *source = read_source(builder, err);
    AUTO(grid_free) struct grid *grid = empty_grid(builder);
    bool in_blocks = mapping->blocks || mapping->each_block;
    if (!source ||
        !(in_blocks ? mapping_by_blocks : mapping_by_order)(mapping, source, grid, err) ||
        (builder->digits && !mapping_place_dots(mapping, grid, err)))
        return NULL;

    struct board *board = grid_compile(grid, name);
    for (struct board *part = board; part; part = part->next) {
        part->pmos = builder->pmos;
        part->lowest_duty = builder->lowest_duty;
    }
    return board;
}

static struct board *read_board(const struct node *section, const struct catalog *catalog,
                                struct error *err)
{
    struct board_builder builder = {catalog, .ram = {.commons = 8, .module_count = 1},
                                    .lowest_duty = 1, .lines_along_x = true, .mapping = {section}};
    bool sound = check_name(section, catalog, err) && check_has_chip(section, err) &&
                 keys_read(section, board_keys, &builder, err) &&
                 check_complete(section, &builder, err);
    struct board *board = sound ? compile(&builder, section->name, err) : NULL;
    board_free(builder.like);
    return board;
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
