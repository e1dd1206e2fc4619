#include "config/boards/grid.h"

#include "config/boards/lists.h"

enum { RAM_BITS = MODULE_RAM_BYTES * 8 };

struct ram_shape ram_shape(struct ram ram)
{
    return ram_shape_of(ram.family, ram.commons);
}

static int line_bits(struct ram ram)
{
    return ram_shape(ram).line_bits;
}

static const struct ram_bit **user_of(const struct grid *grid, struct ram_bit bit)
{
    return &grid->users[bit.module * RAM_BITS + bit.line * line_bits(grid->ram) + bit.place];
}

/* Returns the index of the cell's LED in the `bits` of a struct board. */
static int led_index(const struct grid *grid, int x, int y)
{
    return grid->digits ? x * LEDS_PER_DIGIT + y : y * grid->width + x;
}

static void set_cell(struct grid *grid, int x, int y, struct ram_bit bit)
{
    struct ram_bit *cell = &grid->cells[y * grid->width + x];
    *cell = bit;
    *user_of(grid, bit) = cell;
}

struct grid *grid_new(struct ram ram, bool digits, int width, int height)
{
    struct grid *grid = NEW(struct grid);
    *grid = (struct grid){ram, digits, width, height};
    grid->cells = NEW_ARRAY(struct ram_bit, (size_t)width * height);
    size_t bit_count = (size_t)ram.module_count * RAM_BITS;
    grid->users = NEW_ARRAY(const struct ram_bit *, bit_count);
    for (int i = 0; i < width * height; i++)
        grid->cells[i] = NO_RAM_BIT;
    return grid;
}

struct grid *grid_of_ram(struct ram ram, bool lines_along_x)
{
    struct ram_shape shape = ram_shape(ram);
    struct grid *grid = lines_along_x ? grid_new(ram, false, shape.lines, shape.places)
                                      : grid_new(ram, false, shape.places, shape.lines);
    grid->whole_ram = true;
    for (int line = 0; line < shape.lines; line += shape.line_step)
        for (int place = 0; place < shape.places; place++)
            set_cell(grid, lines_along_x ? line : place, lines_along_x ? place : line,
                     (struct ram_bit){0, line, place});
    return grid;
}

struct grid *grid_of_board(const struct board *board)
{
    struct ram ram = {board->family, board->commons, board_module_count(board)};
    struct grid *grid =
        grid_new(ram, board->digits, board->width, board->digits ? LEDS_PER_DIGIT : board->height);
    for (int module = 0; board; board = board->next, module++) {
        for (int i = 0; i < grid->width * grid->height; i++) {
            int x = i % grid->width, y = i / grid->width, bit = board->bits[led_index(grid, x, y)];
            if (bit != BOARD_NO_LED)
                set_cell(grid, x, y,
                         (struct ram_bit){module, bit / line_bits(ram), bit % line_bits(ram)});
        }
    }
    return grid;
}

void grid_free(struct grid *grid)
{
    if (!grid)
        return;
    free(grid->cells);
    free(grid->users);
    free(grid);
}

struct ram_bit grid_get(const struct grid *grid, int x, int y)
{
    bool inside = x >= 0 && x < grid->width && y >= 0 && y < grid->height;
    return inside ? grid->cells[y * grid->width + x] : NO_RAM_BIT;
}

struct ram_bit grid_take(struct grid *grid, int x, int y)
{
    struct ram_bit bit = grid_get(grid, x, y);
    if (bit.module >= 0)
        *user_of(grid, bit) = NULL;
    grid->cells[y * grid->width + x] = NO_RAM_BIT;
    return bit;
}

static char *led_name(const struct grid *grid, int x, int y)
{
    if (!grid->digits)
        return xasprintf("the pixel at x %d, y %d", x, y);
    if (y < LED_POINT)
        return xasprintf("segment %c of digit %d", 'a' + y, x);
    return xasprintf("the %s of digit %d", y == LED_POINT ? "point" : "colon", x);
}

static bool check_exists(struct ram ram, struct ram_bit bit, struct error *err)
{
    struct ram_shape shape = ram_shape(ram);
    if (bit.module >= ram.module_count)
        return FAIL(err, ERROR_INVALID, "the board has no module %d; use 0 to %d, or raise modules",
                    bit.module, ram.module_count - 1);
    if (ram_shape_has(shape, bit.line, bit.place))
        return true;
    error_set(err, ERROR_INVALID, "the chip has no %s %d, %s %d; use %s 0 to %d%s and %s 0 to %d",
              shape.line_name, bit.line, shape.place_name, bit.place, shape.line_name,
              shape.lines - 1, shape.line_step > 1 ? " (even)" : "", shape.place_name,
              shape.places - 1);
    if (family_has_commons(ram.family))
        error_append(err, ", or set `commons: %d`", ram.commons == 8 ? 16 : 8);
    return false;
}

static bool check_unused(const struct grid *grid, struct ram_bit bit, struct error *err)
{
    const struct ram_bit *user = *user_of(grid, bit);
    if (!user)
        return true;
    struct ram_shape shape = ram_shape(grid->ram);
    int cell = (int)(user - grid->cells);
    AUTO_FREE char *first = led_name(grid, cell % grid->width, cell / grid->width);
    return FAIL(err, ERROR_INVALID,
                "%s %d, %s %d is used twice, first for %s; give each its own, or leave one out",
                shape.line_name, bit.line, shape.place_name, bit.place, first);
}

static bool blame_led(const struct grid *grid, int x, int y, struct error *err)
{
    AUTO_FREE char *name = led_name(grid, x, y);
    return FAIL_IN(err, "for %s, ", name);
}

bool grid_put(struct grid *grid, int x, int y, struct ram_bit bit, struct error *err)
{
    grid_take(grid, x, y);
    if (bit.module < 0)
        return true;
    if (!check_exists(grid->ram, bit, err) || !check_unused(grid, bit, err))
        return blame_led(grid, x, y, err);
    set_cell(grid, x, y, bit);
    return true;
}

bool grid_put_word(struct grid *grid, int x, int y, const char *word, struct error *err)
{
    if (is_gap(word))
        return grid_put(grid, x, y, NO_RAM_BIT, err);
    bool several = grid->ram.module_count > 1;
    struct ram_bit bit = {0};
    const char *rest = word;
    if ((!several || (scan_number(&rest, &bit.module) && *rest++ == '/')) &&
        scan_number(&rest, &bit.line) && *rest++ == '/' && scan_number(&rest, &bit.place) && !*rest)
        return grid_put(grid, x, y, bit, err);

    struct ram_shape shape = ram_shape(grid->ram);
    error_set(err, ERROR_INVALID,
              "\"%.40s\" is not a RAM bit; write %s%s/%s, as in %s2/4, or . for no LED%s", word,
              several ? "module/" : "", shape.line_name, shape.place_name, several ? "0/" : "",
              several ? "" : " (a module's number in front needs `modules`)");
    return blame_led(grid, x, y, err);
}

static struct board *compile_module(const struct grid *grid, const char *name, int module)
{
    struct board *board = board_new(name, grid->ram.family, grid->digits, grid->width,
                                    grid->digits ? 1 : grid->height);
    board->commons = grid->ram.commons;
    for (int y = 0; y < grid->height; y++) {
        for (int x = 0; x < grid->width; x++) {
            struct ram_bit bit = grid_get(grid, x, y);
            if (bit.module == module)
                board->bits[led_index(grid, x, y)] = bit.line * line_bits(grid->ram) + bit.place;
        }
    }
    return board;
}

struct board *grid_compile(const struct grid *grid, const char *name)
{
    struct board *first = NULL, **link = &first;
    for (int module = 0; module < grid->ram.module_count; module++, link = &(*link)->next)
        *link = compile_module(grid, name, module);
    return first;
}
