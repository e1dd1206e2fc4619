/* The key `modules` of a panel: which displays it is made of, and the indicators that come along.
 */
#include <string.h>

#include "config/panels/panel_keys.h"
#include "config/tree/keys.h"
#include "daemon/util/value.h"

enum { PANEL_INDICATORS_MAX = 512 };

struct modules_builder {
    const struct topology *topology;
    struct panel_config *panel;
};

/* One entry under `modules`: a run of a chain's modules, each turned alike. */
struct entry {
    const struct topology *topology;
    size_t chain, first, count, part;
    bool has_part;
    struct turn turn;
};

bool turn_read_rotate(const struct node *value, void *field, struct error *err)
{
    static const struct choice angles[] = {
        {"0", 0}, {"90", 90}, {"180", 180}, {"270", 270}, {"-90", 270}, {NULL},
    };
    return node_expect_scalar(value, err) &&
           (value_choice(value->text, angles, field, err) || BLAME(value, err));
}

bool turn_check(const struct node *section, bool digits, struct turn turn, struct error *err)
{
    return !digits || turn.rotate == 0 || turn.rotate == 180 ||
           FAIL_NODE(node_find(section, "rotate"), err,
                     "digits cannot lie on their side; write 0 or 180");
}

/* CHAIN.N is one module, and CHAIN is all of them. */
static bool read_module(const struct node *value, void *field, struct error *err)
{
    struct entry *entry = field;
    if (!node_expect_scalar(value, err))
        return false;
    if (strpbrk(value->text, ", "))
        return FAIL_NODE(value, err, "\"%.70s\" is not one module; write several as [a.0, a.1]",
                         value->text);
    const char *point = strchrnul(value->text, '.');
    AUTO_FREE char *name = xmemdup(value->text, point - value->text);
    if (!topology_find_chain(entry->topology, name, &entry->chain, err))
        return BLAME(value, err);

    size_t count = entry->topology->chains[entry->chain].module_count;
    entry->count = *point ? 1 : count;
    if (!*point)
        return true;
    unsigned long long number = is_decimal(point + 1) ? strtoull(point + 1, NULL, 10) : count;
    entry->first = number;
    if (number < count)
        return true;
    error_set(err, ERROR_INVALID, "there is no module \"%.70s\"; use %s.0", value->text, name);
    if (count > 1)
        error_append(err, " to %s.%zu", name, count - 1);
    error_append(err, ", or add a module to the chain");
    return BLAME(value, err);
}

static struct suggestion list_parts(const struct board *board, const char *typed)
{
    struct suggestion suggestion = {.typed = typed};
    for (; board; board = board->next_part)
        suggestion_offer(&suggestion, board->part);
    return suggestion;
}

static bool read_part(const struct node *value, void *field, struct error *err)
{
    struct entry *entry = field;
    const struct board *board = entry->topology->chains[entry->chain].board;
    if (!node_expect_scalar(value, err))
        return false;
    if (!board->part)
        return FAIL_NODE(value, err, "the board %s has no parts; remove it", board->name);
    entry->has_part = true;
    for (const struct board *part = board; part; part = part->next_part, entry->part++)
        if (strcmp(part->part, value->text) == 0)
            return true;
    struct suggestion parts = list_parts(board, value->text);
    return FAIL_NODE(value, err, "the board %s has no part \"%.40s\"; use one of %s", board->name,
                     value->text, parts.offered);
}

static bool check_has_part(const struct node *value, const struct entry *entry, struct error *err)
{
    const struct chain_config *chain = &entry->topology->chains[entry->chain];
    if (entry->has_part || !chain->board->part || !chain->board->next_part)
        return true;
    struct suggestion parts = list_parts(chain->board, "");
    return FAIL_NODE(value, err,
                     "the board %s has the parts %s; name one, as in `{module: %s, part: %s}`",
                     chain->board->name, parts.offered, chain->name, chain->board->part);
}

static const struct key entry_keys[] = {
    {"module", read_module, .needed = "the one to turn, as in `{module: sign.0, rotate: 180}`"},
    {"part", read_part},
    {"rotate", turn_read_rotate, offsetof(struct entry, turn.rotate)},
    {"mirror", key_read_switch, offsetof(struct entry, turn.mirror)},
    {NULL},
};

static bool check_joins(const struct modules_builder *builder, const struct placement *placement,
                        struct error *err)
{
    const struct panel_config *panel = builder->panel;
    const struct chain_config *chain = &builder->topology->chains[placement->chain];
    const struct board *board = placement_board(builder->topology, placement);
    if (panel->placement_count && panel->digits != board->digits)
        return FAIL(err, ERROR_INVALID,
                    "digits and matrices cannot share a panel; give \"%s\" a panel of its own",
                    chain->name);
    if (panel->placement_count && panel->fourteen != board->fourteen)
        return FAIL(err, ERROR_INVALID,
                    "digits of seven and of fourteen segments cannot share a panel; give \"%s\" a "
                    "panel of its own",
                    chain->name);
    if (board->digits && placement->y > 0)
        return FAIL(err, ERROR_INVALID, "digits form a single row; make a panel of each row");
    for (size_t i = 0; i < panel->placement_count; i++)
        if (panel->placements[i].chain == placement->chain &&
            panel->placements[i].module == placement->module &&
            panel->placements[i].part == placement->part)
            return FAIL(err, ERROR_INVALID, "%s.%zu is in this panel twice; remove one",
                        chain->name, placement->module);
    const struct placement *mate = geometry_find_mate(builder->topology, panel, placement);
    return !mate || (mate->rotate == placement->rotate && mate->mirror == placement->mirror) ||
           FAIL(err, ERROR_INVALID, "%s.%zu is on one board with %s.%zu; turn both alike",
                chain->name, placement->module, chain->name, mate->module);
}

static bool read_entry(const struct node *value, struct modules_builder *builder, int top,
                       struct error *err)
{
    struct entry entry = {.topology = builder->topology};
    bool sound = value->kind == NODE_MAP ? keys_read(value, entry_keys, &entry, err)
                                         : read_module(value, &entry, err);
    if (!sound || !check_has_part(value, &entry, err) ||
        !turn_check(value,
                    board_part(builder->topology->chains[entry.chain].board, entry.part)->digits,
                    entry.turn, err))
        return false;

    for (size_t i = 0; i < entry.count; i++) {
        struct placement placement = {entry.chain,
                                      entry.first + i,
                                      .y = top,
                                      .rotate = entry.turn.rotate,
                                      .mirror = entry.turn.mirror,
                                      .part = entry.part};
        if (!check_joins(builder, &placement, err))
            return BLAME(value, err);
        geometry_append(builder->topology, builder->panel, placement);
    }
    return true;
}

static bool read_row(const struct node *row, struct modules_builder *builder, struct error *err)
{
    int top = builder->panel->height;
    for (size_t i = 0; i < node_length(row); i++)
        if (!read_entry(node_item(row, i), builder, top, err))
            return false;
    return node_expect_items(row, err);
}

bool modules_read(const struct node *value, const struct topology *topology,
                  struct panel_config *panel, struct error *err)
{
    struct modules_builder builder = {topology, panel};
    bool rows = false;
    for (size_t i = 0; value->kind == NODE_LIST && i < value->count; i++)
        rows = rows || value->items[i]->kind == NODE_LIST;
    if (!rows)
        return read_row(value, &builder, err);
    for (size_t i = 0; i < value->count; i++)
        if (!read_row(value->items[i], &builder, err))
            return false;
    return true;
}

/* A name that the panel has already gets a number: the second board's `led1` is `led1-2`. */
static void add_indicator(struct panel_config *panel, const char *name)
{
    char *unique = xstrdup(name);
    for (int number = 2, index; panel_find_indicator(panel, unique, &index, &(struct error){0});
         number++) {
        free(unique);
        unique = xasprintf("%s-%d", name, number);
    }
    panel->indicators = xreallocarray(panel->indicators, panel->indicator_count + 1, sizeof unique);
    panel->indicators[panel->indicator_count++] = unique;
}

bool modules_list_indicators(const struct topology *topology, struct panel_config *panel,
                             struct error *err)
{
    for (struct placement *at = panel->placements; at < panel->placements + panel->placement_count;
         at++) {
        const struct board *board = topology->chains[at->chain].board, *row = board->indicators;
        size_t each = board_module_count(board);
        const struct placement *first = panel->placements;
        while (first->chain != at->chain || first->module / each != at->module / each)
            first++;
        at->first_indicator = first == at ? panel->indicator_count : first->first_indicator;
        if (!row || first != at)
            continue;
        if (panel->indicator_count + row->width > PANEL_INDICATORS_MAX)
            return FAIL(err, ERROR_INVALID,
                        "its modules have more than %d indicators; split it into several panels",
                        PANEL_INDICATORS_MAX);
        for (int i = 0; i < row->width; i++)
            add_indicator(panel, row->names[i]);
    }
    return true;
}
