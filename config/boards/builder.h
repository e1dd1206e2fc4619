/* Reads the keys of a plain board, which are also those of one part of a larger board. */
#pragma once

#include "config/boards/catalog.h"
#include "config/boards/mapping.h"

struct board_builder {
    const struct catalog *catalog;
    const struct chip *chip;
    struct board *like;
    size_t like_part; /* which part of that board this one is like */
    struct ram ram;
    bool is_part; /* the section lies under `parts` */
    bool digits, pmos, has_select_register;
    int width, height, lowest_duty;
    int lines_along_x;
    const struct node *table; /* pixels or segments */
    const struct node *parts, *indicators;
    struct mapping mapping;
};

struct board_builder board_builder_begin(const struct catalog *catalog, const struct node *section);
void board_builder_clear(struct board_builder *builder);
#define board_builder_clear_auto board_builder_clear

bool board_builder_read(struct board_builder *builder, struct error *err);
/* Builds the display that the keys describe, and adds its bits to `owners`. `part` may be NULL. */
struct board *board_builder_compile(const struct board_builder *builder, const char *name,
                                    const char *part, struct owners *owners, struct error *err);
