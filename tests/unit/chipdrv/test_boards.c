/* The tables of chips and boards, down to the RAM bit that an LED sets in a chip model. */
#include "tests/unit/chipdrv/rig.h"

static void light(struct rig *rig, int led)
{
    uint16_t bit = rig->config.board->bits[led];
    rig->frames[0].ram[bit / 8] |= 1U << bit % 8;
}

static void assert_only_cell(struct rig *rig, size_t address, uint8_t value)
{
    rig_show(rig);
    struct sim_chip_state state = sim_inspect(rig->sim, 0);
    size_t used = state.commons == 8 ? 64 : state.ram_size;
    assert_in_range(address, 0, used - 1);
    for (size_t i = 0; i < used; i++)
        assert_int_equal(state.ram[i], i == address ? value : 0);
}

static void pixels_land_where_the_boards_have_them(void **state UNUSED)
{
    static const struct {
        const char *chip, *board;
        int x, y, address, bit;
    } examples[] = {
        {"tm1681", "generic-32x8", 5, 4, 0x0B, 0},
        {"tm1681", "generic-32x8", 31, 7, 0x3F, 3},
        {"tm1680", "generic-32x8", 5, 4, 0x0B, 0},
        {"ht1632c", "sure-3208", 5, 4, 0x0B, 0},
        {"ht1632c", "sure-0832", 31, 7, 0x3F, 3},
        {"tm1681", "generic-24x16", 13, 10, 0x36, 2},
        {"tm1680", "generic-24x16", 23, 15, 0x5F, 3},
        {"ht1632c", "sure-2416", 13, 10, 0x36, 2},
        {"ht1632c", "sure-2416", 23, 15, 0x5F, 3},
        {"ht1632c", "adafruit-16x24", 1, 0, 0x00, 1},
        {"ht1632c", "adafruit-16x24", 0, 1, 0x04, 0},
        {"ht1632c", "adafruit-16x24", 13, 10, 0x2B, 1},
        {"ht1632c", "firebeetle-24x8", 5, 4, 0x15, 0},
        {"ht1632c", "firebeetle-24x8", 23, 7, 0x5D, 3},
        {"tm1640", "generic-16x8", 9, 3, 9, 3},
        {"aip1640", "keyestudio-16x8", 9, 3, 9, 3},
        {"tm1640", "wemos-8x8", 0, 0, 7, 0},
        {"tm1640", "wemos-8x8", 3, 2, 5, 3},
        /* The model lists a MAX7219's registers from 1, so these addresses are one lower. */
        {"max7219", "fc16-8x8", 0, 0, 0, 7},
        {"max7219", "fc16-8x8", 2, 5, 5, 5},
        {"max7219", "generic-8x8", 7, 0, 7, 0},
        {"max7219", "generic-8x8", 2, 5, 2, 5},
        {"ht16k33", "adafruit-8x8", 0, 0, 0, 7},
        {"ht16k33", "adafruit-8x8", 7, 7, 14, 6},
        {"ht16k33", "adafruit-16x8", 8, 0, 1, 0},
        {"ht16k33", "adafruit-16x8", 15, 7, 15, 7},
        {"ht16k33", "adafruit-16x8-featherwing", 0, 0, 0, 7},
        {"ht16k33", "adafruit-16x8-featherwing", 15, 7, 15, 0},
        {"ht16k33", "adafruit-16x8-featherwing", 1, 1, 2, 6},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        AUTO(rig_free)
        struct rig *rig = rig_new((struct rig_spec){examples[i].chip, examples[i].board});
        light(rig, examples[i].y * rig->config.board->width + examples[i].x);
        assert_only_cell(rig, examples[i].address, 1U << examples[i].bit);
    }
}

/* Byte k goes to address 2k, with its high nibble as the lower address. */
static void corematrix_pixels_go_out_as_these_bytes(void **state UNUSED)
{
    static const struct {
        int x, y, k, bit, address, nibble;
    } examples[] = {{0, 0, 0, 4, 0x00, 1}, {4, 0, 0, 0, 0x01, 1}, {9, 2, 5, 5, 0x0A, 2}};

    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        AUTO(rig_free)
        struct rig *rig = rig_new((struct rig_spec){"tm1680", "m5stack-corematrix", .i2c = true});
        rig_show(rig);
        light(rig, examples[i].y * 16 + examples[i].x);
        assert_only_cell(rig, examples[i].address, examples[i].nibble);
        assert_int_equal(rig->tap.last_pair[0], 2 * examples[i].k);
        assert_int_equal(rig->tap.last_pair[1], 1U << examples[i].bit);
    }
}

static void the_last_digit_lands_where_the_boards_have_it(void **state UNUSED)
{
    static const struct {
        const char *chip, *board, *segments;
        int address, byte;
    } examples[] = {
        {"tm1640", "generic-16digit", "bc", 15, 0x06},
        {"tm1640", "jy-lm1640", "bc", 15, 0x06},
        {"tm1640", "generic-16digit", "h", 15, 0x80},
        {"tm1616", "generic-4digit", "abcdef", 6, 0x3F},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++) {
        AUTO(rig_free)
        struct rig *rig = rig_new((struct rig_spec){examples[i].chip, examples[i].board});
        for (const char *segment = examples[i].segments; *segment; segment++)
            light(rig, (rig->config.board->width - 1) * LEDS_PER_DIGIT + *segment - 'a');
        assert_only_cell(rig, examples[i].address, examples[i].byte);
    }
}

static void boards_have_their_size_and_outputs(void **state UNUSED)
{
    static const struct {
        const char *name;
        int width, height, commons, leds;
        bool pmos;
    } boards[] = {
        {"generic-32x8", 32, 8, 8, 256},
        {"sure-3208", 32, 8, 8, 256},
        {"sure-0832", 32, 8, 8, 256, true},
        {"generic-24x16", 24, 16, 16, 384},
        {"sure-2416", 24, 16, 16, 384},
        {"adafruit-16x24", 24, 16, 16, 384},
        {"firebeetle-24x8", 24, 8, 16, 192},
        {"m5stack-corematrix", 16, 16, 16, 256},
        {"sure-3216", 32, 16, 8, 128},
        {"generic-16x8", 16, 8, 8, 128},
        {"keyestudio-16x8", 16, 8, 8, 128},
        {"wemos-8x8", 8, 8, 8, 64},
        {"generic-16digit", 16, 1, 8, 128},
        {"jy-lm1640", 16, 1, 8, 128},
        {"generic-4digit", 4, 1, 8, 28},
        {"tm1637-4digit", 4, 1, 8, 29},
        {"tm1637-4digit-points", 4, 1, 8, 32},
        {"tm1637-6digit", 6, 1, 8, 48},
        {"tm1638-led-key", 8, 1, 8, 64},
        {"fc16-8x8", 8, 8, 8, 64},
        {"generic-8x8", 8, 8, 8, 64},
        {"max7219-8digit", 8, 1, 8, 64},
        {"adafruit-8x8", 8, 8, 8, 64},
        {"adafruit-16x8", 16, 8, 8, 128},
        {"adafruit-16x8-featherwing", 16, 8, 8, 128},
        {"adafruit-4digit", 4, 1, 8, 33},
        {"adafruit-alphanumeric", 4, 1, 8, 60},
    };
    for (size_t i = 0; i < COUNT_OF(boards); i++) {
        assert_string_equal(board_builtin_name(i), boards[i].name);
        AUTO(board_free) struct board *board = board_new_builtin(boards[i].name);
        assert_int_equal(board->width, boards[i].width);
        assert_int_equal(board->height, boards[i].height);
        assert_int_equal(board->commons, boards[i].commons);
        assert_int_equal(board->pmos, boards[i].pmos);

        bool taken[8 * MODULE_RAM_BYTES] = {0};
        int distinct = 0;
        for (int led = 0; led < board->width * (board->digits ? LEDS_PER_DIGIT : board->height);
             led++) {
            if (board->bits[led] == BOARD_NO_LED)
                continue;
            assert_in_range(board->bits[led], 0, COUNT_OF(taken) - 1);
            distinct += !taken[board->bits[led]];
            taken[board->bits[led]] = true;
        }
        assert_int_equal(distinct, boards[i].leds);
    }
    assert_null(board_builtin_name(COUNT_OF(boards)));
}

static void names_take_any_letter_case(void **state UNUSED)
{
    AUTO(board_free) struct board *board = board_new_builtin("Sure-2416");
    assert_string_equal(board->name, "sure-2416");
    assert_null(board_new_builtin("sure"));
    assert_string_equal(chip_find("AiP1640")->model, "tm1640");
    assert_ptr_equal(chip_find("HT1632C")->driver, chip_find("tm1681")->driver);
    assert_null(chip_find("ht1632"));
}

static void every_chip_drives_its_default_board(void **state UNUSED)
{
    for (size_t i = 0; i < chip_count; i++) {
        AUTO(rig_free) struct rig *rig = rig_new((struct rig_spec){chips[i].name});
        assert_ptr_equal(rig->config.board->family, chips[i].family);
        rig_scramble(rig, 0);
        rig_show(rig);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pixels_land_where_the_boards_have_them),
        cmocka_unit_test(corematrix_pixels_go_out_as_these_bytes),
        cmocka_unit_test(the_last_digit_lands_where_the_boards_have_it),
        cmocka_unit_test(boards_have_their_size_and_outputs),
        cmocka_unit_test(names_take_any_letter_case),
        cmocka_unit_test(every_chip_drives_its_default_board),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
