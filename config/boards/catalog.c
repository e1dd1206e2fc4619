#include "config/boards/catalog.h"

#include <strings.h>

#include "daemon/util/value.h"

void catalog_add(struct catalog *catalog, struct board *board)
{
    catalog->own = xreallocarray(catalog->own, catalog->own_count + 1, sizeof(struct board *));
    catalog->own[catalog->own_count++] = board;
}

void catalog_clear(struct catalog *catalog)
{
    for (size_t i = 0; i < catalog->own_count; i++)
        board_free(catalog->own[i]);
    free(catalog->own);
}

struct board *catalog_find(const struct catalog *catalog, const char *name)
{
    for (size_t i = 0; i < catalog->own_count; i++)
        if (strcasecmp(catalog->own[i]->name, name) == 0)
            return board_copy(catalog->own[i]);
    return board_new_builtin(name);
}

static bool suits(const struct board *board, const struct chip *chip)
{
    return !chip || board->family == chip->family;
}

static void offer_boards(const struct catalog *catalog, const struct chip *chip,
                         struct suggestion *suggestion)
{
    for (size_t i = 0; i < catalog->own_count; i++)
        if (suits(catalog->own[i], chip))
            suggestion_offer(suggestion, catalog->own[i]->name);
    for (size_t i = 0; board_builtin_name(i); i++) {
        AUTO(board_free) struct board *board = board_new_builtin(board_builtin_name(i));
        if (suits(board, chip))
            suggestion_offer(suggestion, board_builtin_name(i));
    }
}

struct board *catalog_read_board(const struct catalog *catalog, const struct node *value,
                                 const struct chip *chip, struct error *err)
{
    if (!node_expect_scalar(value, err))
        return NULL;
    AUTO(board_free) struct board *board = catalog_find(catalog, value->text);
    if (board && suits(board, chip))
        return TAKE(board);

    struct suggestion suggestion = {.typed = value->text};
    offer_boards(catalog, chip, &suggestion);
    if (board) {
        error_set(err, ERROR_INVALID, "%s does not carry a %s; change the chip, or use one of %s",
                  board->name, chip->name, suggestion.offered);
    } else {
        error_set(err, ERROR_INVALID, "\"%.40s\" is not known", value->text);
        suggestion_append(&suggestion, err);
    }
    node_blame(value, err);
    return NULL;
}

bool catalog_read_chip(const struct node *value, void *field, struct error *err)
{
    const struct chip **chip = field;
    if (!node_expect_scalar(value, err))
        return false;
    *chip = chip_find(value->text);
    if (*chip)
        return true;

    struct suggestion suggestion = {.typed = value->text};
    for (size_t i = 0; i < chip_count; i++)
        suggestion_offer(&suggestion, chips[i].name);
    /* Chips' names are all near each other, so the nearest one would be a poor guess. */
    return FAIL_NODE(value, err, "\"%.40s\" is not known; use one of %s", value->text,
                     suggestion.offered);
}
