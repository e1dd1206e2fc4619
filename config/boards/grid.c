#include "config/boards/grid.h"

#include <string.h>

#include "config/boards/lists.h"

struct ram_shape ram_shape(struct ram ram)
{
    return ram_shape_of(ram.family, ram.commons);
}

static int line_bits(struct ram ram)
{
    return ram_shape(ram).line_bits;
}

/* Numbers the bits of all modules in one series. */
static int bit_number(struct ram ram, struct ram_bit bit)
{
    return bit.module * MODULE_RAM_BITS + bit.line * line_bits(ram) + bit.place;
}

static const struct ram_bit **user_of(const struct grid *grid, struct ram_bit bit)
{
    return &grid->users[bit_number(grid->ram, bit)];
}

static bool has_fourteen(const struct grid *grid)
{
    return grid->digits && grid->height == FOURTEEN_SEGMENT_LEDS;
}

static int led_at(const struct grid *grid, int y)
{
    return has_fourteen(grid) ? led_of_fourteen(y) : y;
}

/* Returns the index of the cell's LED in the `bits` of a struct board. */
static int led_index(const struct grid *grid, int x, int y)
{
    return grid->digits ? x * LEDS_PER_DIGIT + led_at(grid, y) : y * grid->width + x;
}

static void set_cell(struct grid *grid, int x, int y, struct ram_bit bit)
{
    struct ram_bit *cell = &grid->cells[y * grid->width + x];
    *cell = bit;
    for (const struct ram_bit *each = cell; each && each->module >= 0; each = each->joined)
        *user_of(grid, *each) = cell;
}

/* Returns `bit`, joined to those of `others`, which may be NO_RAM_BIT. */
static struct ram_bit join(struct grid *grid, struct ram_bit bit, struct ram_bit others)
{
    if (others.module >= 0) {
        struct ram_bit *kept = &grid->joined[bit_number(grid->ram, others)];
        *kept = others;
        bit.joined = kept;
    }
    return bit;
}

struct grid *grid_new(struct ram ram, bool digits, int width, int height)
{
    struct grid *grid = NEW(struct grid);
    *grid = (struct grid){ram, digits, width, height};
    grid->cells = NEW_ARRAY(struct ram_bit, (size_t)width * height);
    size_t bit_count = (size_t)ram.module_count * MODULE_RAM_BITS;
    grid->joined = NEW_ARRAY(struct ram_bit, bit_count);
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
    *(lines_along_x ? &grid->origin_x : &grid->origin_y) = shape.first_line;
    for (int line = 0; line < shape.lines; line++)
        for (int place = 0; ram_shape_has(shape, line, place); place++)
            set_cell(grid, lines_along_x ? line : place, lines_along_x ? place : line,
                     (struct ram_bit){0, line, place});
    return grid;
}

static struct ram_bit bits_of_led(struct grid *grid, const struct board *board, int index)
{
    struct ram_bit bits = NO_RAM_BIT;
    int each = line_bits(grid->ram);
    for (int module = 0; board; board = board->next, module++)
        for (int bit = board->bits[index]; bit != BOARD_NO_LED; bit = board->joined[bit])
            bits = join(grid, (struct ram_bit){module, bit / each, bit % each}, bits);
    return bits;
}

struct grid *grid_of_board(const struct board *board)
{
    struct ram ram = {board->family, board->commons, board_module_count(board)};
    int leds = board->fourteen ? FOURTEEN_SEGMENT_LEDS : SEVEN_SEGMENT_LEDS;
    struct grid *grid =
        grid_new(ram, board->digits, board->width, board->digits ? leds : board->height);
    grid->names = board->names;
    for (int y = 0; y < grid->height; y++)
        for (int x = 0; x < grid->width; x++)
            set_cell(grid, x, y, bits_of_led(grid, board, led_index(grid, x, y)));
    return grid;
}

void grid_free(struct grid *grid)
{
    if (!grid)
        return;
    free(grid->cells);
    free(grid->joined);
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
    for (const struct ram_bit *each = &bit; each && each->module >= 0; each = each->joined)
        *user_of(grid, *each) = NULL;
    grid->cells[y * grid->width + x] = NO_RAM_BIT;
    return bit;
}

static char *describe_led(const struct grid *grid, int x, int y)
{
    if (grid->names)
        return xasprintf("the indicator %s", grid->names[x]);
    if (!grid->digits)
        return xasprintf("the pixel at x %d, y %d", x, y);
    bool is_dot = y >= grid->height - DOTS_PER_DIGIT;
    return xasprintf("%s %s of digit %d", is_dot ? "the" : "segment",
                     led_name(led_at(grid, y), has_fourteen(grid)), x);
}

static bool check_exists(struct ram ram, struct ram_bit bit, struct error *err)
{
    struct ram_shape shape = ram_shape(ram);
    if (bit.module >= ram.module_count)
        return FAIL(err, ERROR_INVALID, "the board has no module %d; use 0 to %d, or raise modules",
                    bit.module, ram.module_count - 1);
    if (ram_shape_has(shape, bit.line, bit.place))
        return true;
    error_set(err, ERROR_INVALID, "the chip has no %s %d, %s %d; use %s %d to %d%s and %s 0 to %d",
              shape.line_name, bit.line, shape.place_name, bit.place, shape.line_name,
              shape.first_line, shape.lines - 1, shape.line_step > 1 ? " (even)" : "",
              shape.place_name, shape.places - 1);
    if (shape.odd_line_places)
        error_append(err, " (to %d at an odd one)", shape.odd_line_places - 1);
    if (family_has_commons(ram.family))
        error_append(err, ", or set `commons: %d`", ram.commons == 8 ? 16 : 8);
    return false;
}

static bool fail_used(struct ram ram, struct ram_bit bit, const char *first, struct error *err)
{
    struct ram_shape shape = ram_shape(ram);
    return FAIL(err, ERROR_INVALID,
                "%s %d, %s %d is used twice, first for %s; give each its own, or leave one out",
                shape.line_name, bit.line, shape.place_name, bit.place, first);
}

static bool check_unused(const struct grid *grid, struct ram_bit bit, struct error *err)
{
    const struct ram_bit *user = *user_of(grid, bit);
    if (!user)
        return true;
    int cell = (int)(user - grid->cells);
    AUTO_FREE char *first = describe_led(grid, cell % grid->width, cell / grid->width);
    return fail_used(grid->ram, bit, first, err);
}

static bool blame_led(const struct grid *grid, int x, int y, struct error *err)
{
    AUTO_FREE char *name = describe_led(grid, x, y);
    return FAIL_IN(err, "for %s, ", name);
}

bool grid_put(struct grid *grid, int x, int y, struct ram_bit bit, struct error *err)
{
    grid_take(grid, x, y);
    for (const struct ram_bit *each = &bit; each && each->module >= 0; each = each->joined)
        if (!check_exists(grid->ram, *each, err) || !check_unused(grid, *each, err))
            return blame_led(grid, x, y, err);
    set_cell(grid, x, y, bit);
    return true;
}

/* Reads one bit, or a run of one line's bits that ends at `last_place`. */
static bool scan_bits(const char **text, bool has_module, struct ram_bit *bit, int *last_place)
{
    *text += strspn(*text, " ");
    if ((has_module && !(scan_number(text, &bit->module) && *(*text)++ == '/')) ||
        !scan_number(text, &bit->line) || *(*text)++ != '/' ||
        !scan_range(text, &bit->place, last_place))
        return false;
    *text += strspn(*text, " ");
    return !**text || **text == '+';
}

static bool fail_unreadable(const struct grid *grid, const char *word, struct error *err)
{
    struct ram_shape shape = ram_shape(grid->ram);
    bool several = grid->ram.module_count > 1;
    return FAIL(err, ERROR_INVALID,
                "\"%.40s\" is not a RAM bit; write %s%s/%s, as in %s2/4, or . for no LED%s; + "
                "joins several",
                word, several ? "module/" : "", shape.line_name, shape.place_name,
                several ? "0/" : "",
                several ? "" : " (a module's number in front needs `modules`)");
}

static bool put_bits(struct grid *grid, int x, int y, const char *word, struct error *err)
{
    const char *rest = word;
    do {
        struct ram_bit bit = {0};
        int last;
        if (!scan_bits(&rest, grid->ram.module_count > 1, &bit, &last))
            return fail_unreadable(grid, word, err);
        int first = MIN(bit.place, last), end = MAX(bit.place, last) + 1;
        for (bit.place = first; bit.place < end; bit.place++) {
            if (!check_exists(grid->ram, bit, err) || !check_unused(grid, bit, err))
                return false;
            set_cell(grid, x, y, join(grid, bit, grid_get(grid, x, y)));
        }
    } while (*rest++);
    return true;
}

bool grid_put_word(struct grid *grid, int x, int y, const char *word, struct error *err)
{
    grid_take(grid, x, y);
    return is_gap(word) || put_bits(grid, x, y, word, err) || blame_led(grid, x, y, err);
}

struct owners owners_new(struct ram ram)
{
    size_t count = (size_t)ram.module_count * MODULE_RAM_BITS;
    return (struct owners){NEW_ARRAY(char *, count), count};
}

void owners_clear(struct owners *owners)
{
    for (size_t i = 0; i < owners->count; i++)
        free(owners->names[i]);
    free(owners->names);
}

bool owners_add(struct owners *owners, const struct grid *grid, int x, const char *part,
                struct error *err)
{
    for (int y = 0; y < grid->height; y++) {
        struct ram_bit bits = grid_get(grid, x, y);
        for (const struct ram_bit *bit = &bits; bit && bit->module >= 0; bit = bit->joined) {
            char **owner = &owners->names[bit_number(grid->ram, *bit)];
            if (*owner)
                return fail_used(grid->ram, *bit, *owner, err) || blame_led(grid, x, y, err);
            AUTO_FREE char *led = describe_led(grid, x, y);
            *owner = part ? xasprintf("%s in the part %s", led, part) : TAKE(led);
        }
    }
    return true;
}

static struct board *compile_module(const struct grid *grid, const char *name, int module)
{
    struct board *board = board_new(name, grid->ram.family, grid->digits, grid->width,
                                    grid->digits ? 1 : grid->height);
    board->commons = grid->ram.commons;
    board->fourteen = has_fourteen(grid);
    for (int i = 0; i < grid->width * grid->height; i++) {
        uint16_t *first = &board->bits[led_index(grid, i % grid->width, i / grid->width)];
        for (const struct ram_bit *bit = &grid->cells[i]; bit; bit = bit->joined) {
            if (bit->module != module)
                continue;
            int number = bit_number(grid->ram, *bit) % MODULE_RAM_BITS;
            board->joined[number] = *first;
            *first = number;
        }
    }
    return board;
}

struct board *grid_compile(const struct grid *grid, const char *name)
{
    struct board *first = compile_module(grid, name, 0), *last = first;
    for (int module = 1; module < grid->ram.module_count; module++)
        last = last->next = compile_module(grid, name, module);
    first->names = grid->names ? NEW_ARRAY(char *, grid->width) : NULL;
    for (int x = 0; grid->names && x < grid->width; x++)
        first->names[x] = xstrdup(grid->names[x]);
    return first;
}
