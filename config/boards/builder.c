#include "config/boards/builder.h"

#include "config/boards/lists.h"
#include "config/tree/keys.h"
#include "daemon/util/value.h"

enum { BOARD_MODULES_MAX = 16 };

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
    builder->like = catalog_read_board(builder->catalog, value, builder->chip, err);
    if (!builder->like)
        return false;
    if (builder->is_part && builder->like->part)
        return FAIL_NODE(value, err, "%s has parts of its own; name a plain board",
                         builder->like->name);
    const struct board *like = board_part(builder->like, builder->like_part);
    builder->ram = (struct ram){like->family, like->commons, board_module_count(like)};
    builder->digits = like->digits;
    builder->width = like->width;
    builder->height = like->height;
    if (builder->is_part)
        return true;
    builder->pmos = like->pmos;
    builder->lowest_duty = like->lowest_duty;
    builder->has_select_register = like->has_select_register;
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

static const char *if_part(const void *section)
{
    const struct board_builder *builder = section;
    return builder->is_part ? "it is for the whole board; move it up, beside parts" : NULL;
}

static const char *unless_commons(const void *section)
{
    const struct board_builder *builder = section;
    if (builder->is_part)
        return if_part(section);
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
    {"modules", read_modules, FIELD(ram.module_count), .misfit = if_part},
    {"commons", read_commons, FIELD(ram.commons), .misfit = unless_commons},
    {"pmos", key_read_switch, FIELD(pmos), .misfit = unless_commons},
    {"lowest_duty", read_duty, FIELD(lowest_duty), .misfit = if_part},
    {"parts", key_keep, FIELD(parts), .misfit = if_part},
    {"indicators", key_keep, FIELD(indicators), .misfit = if_part},
    /* The keys from here on describe one display. */
    {"digits", read_digits, .misfit = if_like_a_matrix},
    {"width", read_side, FIELD(width), .misfit = unless_matrix},
    {"height", read_side, FIELD(height), .misfit = unless_matrix},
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

struct board_builder board_builder_begin(const struct catalog *catalog, const struct node *section)
{
    return (struct board_builder){catalog, .ram = {.commons = 8, .module_count = 1},
                                  .lowest_duty = 1, .lines_along_x = true, .mapping = {section}};
}

void board_builder_clear(struct board_builder *builder)
{
    board_free(builder->like);
}

bool board_builder_read(struct board_builder *builder, struct error *err)
{
    const struct node *section = builder->mapping.section;
    const struct key *key = board_keys;
    while (key->read != read_digits)
        key++;
    for (; node_find(section, "parts") && key->name; key++)
        if (node_find(section, key->name))
            return FAIL_NODE(node_find(section, key->name), err,
                             "this board has parts; move it into one of them");
    return keys_read(section, board_keys, builder, err);
}

static bool check_complete(const struct node *section, const struct board_builder *builder,
                           struct error *err)
{
    if (!builder->digits && !(builder->width && builder->height))
        return FAIL_AT(section->key_place, err,
                       "\"%s\" has no size; add width and height, or digits", section->name);
    int known_modules = builder->like ? board_module_count(builder->like) : 1;
    return builder->table || builder->ram.module_count <= known_modules ||
           FAIL_NODE(node_find(section, "modules") ?: section, err,
                     "nothing says which LED is on which; add %s, or describe one module's board "
                     "and put several side by side in a panel",
                     builder->digits ? "segments" : "pixels");
}

/* The first digit of a table says how many segments all have. */
static bool has_fourteen(const struct board_builder *builder)
{
    if (!builder->table)
        return builder->like && board_part(builder->like, builder->like_part)->fourteen;
    AUTO(words_clear) struct words words = {0};
    return node_length(builder->table) &&
           words_read(node_item(builder->table, 0), &words, &(struct error){0}) &&
           words.count >= FOURTEEN_SEGMENT_LEDS - DOTS_PER_DIGIT;
}

static struct grid *empty_grid(const struct board_builder *builder)
{
    if (!builder->digits)
        return grid_new(builder->ram, false, builder->width, builder->height);
    return grid_new(builder->ram, true, builder->width,
                    has_fourteen(builder) ? FOURTEEN_SEGMENT_LEDS : SEVEN_SEGMENT_LEDS);
}

static struct grid *read_source(const struct board_builder *builder, struct error *err)
{
    if (!builder->table)
        return builder->like ? grid_of_board(board_part(builder->like, builder->like_part))
                             : grid_of_ram(builder->ram, builder->lines_along_x);
    AUTO(grid_free) struct grid *grid = empty_grid(builder);
    return mapping_read_table(builder->table, grid, err) ? TAKE(grid) : NULL;
}

static bool fill(const struct mapping *mapping, const struct grid *source, struct grid *grid,
                 struct error *err)
{
    bool in_blocks = mapping->blocks || mapping->each_block;
    return (in_blocks ? mapping_by_blocks : mapping_by_order)(mapping, source, grid, err) &&
           (!grid->digits || mapping_place_dots(mapping, grid, err));
}

struct board *board_builder_compile(const struct board_builder *builder, const char *name,
                                    const char *part, struct owners *owners, struct error *err)
{
    const struct node *section = builder->mapping.section;
    if (!check_complete(section, builder, err))
        return NULL;
    AUTO(grid_free) struct grid *source = read_source(builder, err);
    AUTO(grid_free) struct grid *grid = empty_grid(builder);
    if (!source || !fill(&builder->mapping, source, grid, err))
        return NULL;
    for (int x = 0; x < grid->width; x++) {
        if (!owners_add(owners, grid, x, part, err)) {
            node_blame(section, err);
            return NULL;
        }
    }

    struct board *board = grid_compile(grid, name);
    board->part = xstrdup(part);
    for (struct board *module = board; module; module = module->next) {
        module->pmos = builder->pmos;
        module->lowest_duty = builder->lowest_duty;
        module->has_select_register = builder->has_select_register;
    }
    return board;
}
