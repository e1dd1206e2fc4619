/* The boards section. */
#include "daemon/util/buffer.h"
#include "tests/unit/config/describe.h"
#include "tests/unit/config/scratch.h"

static struct config *load_board(const char *chip, const char *keys)
{
    AUTO_FREE char *yaml = xasprintf("chains: {a: {chip: %s, board: MINE, gpio: sim, modules: 4}}\n"
                                     "boards: {mine: {chip: %s, %s}}",
                                     chip, chip, keys);
    return load(yaml);
}

static void assert_same_leds(const struct board *board, const struct board *expected)
{
    for (; board && expected; board = board->next, expected = expected->next) {
        assert_int_equal(board->digits, expected->digits);
        assert_int_equal(board->fourteen, expected->fourteen);
        assert_int_equal(board->width, expected->width);
        assert_int_equal(board->height, expected->height);
        assert_memory_equal(board->bits, expected->bits,
                            board_led_count(board) * sizeof *board->bits);
    }
    assert_ptr_equal(board, expected);
}

static void assert_describes(const char *chip, const char *keys, const char *builtin)
{
    AUTO(config_free) struct config *config = load_board(chip, keys);
    AUTO(board_free) struct board *expected = board_new_builtin(builtin);
    const struct board *board = config->topology.chains[0].board;
    assert_int_equal(board->commons, expected->commons);
    assert_int_equal(board->pmos, expected->pmos);
    assert_int_equal(board->lowest_duty, expected->lowest_duty);
    assert_int_equal(board->has_select_register, expected->has_select_register);
    assert_same_leds(board->indicators, expected->indicators);
    for (size_t i = 0; board_part(expected, i); i++)
        assert_same_leds(board_part(board, i), board_part(expected, i));
}

#define SEVEN_BITS(line) \
#line "/0 " #line "/1 " #line "/2 " #line "/3 " #line "/4 " #line "/5 " #line "/6 "
#define WORD(low, high) SEVEN_BITS(low) #low "/7 " SEVEN_BITS(high)

static void every_builtin_board_can_be_described(UNUSED void **state)
{
    static const char *const boards[][3] = {
        {"generic-32x8", "tm1680", "width: 32, height: 8"},
        {"sure-3208", "tm1681", "width: 32, height: 8, x: row"},
        {"sure-0832", "ht1632c", "width: 32, height: 8, pmos: true"},
        {"generic-24x16", "tm1680", "width: 24, height: 16, commons: 16"},
        {"sure-2416", "tm1681", "width: 24, height: 16, commons: 16, blocks: [[0,1,2], [3,4,5]]"},
        {"adafruit-16x24", "ht1632c",
         "width: 24, height: 16, commons: 16, each_block: {transpose: true}"},
        {"firebeetle-24x8", "ht1632c", "width: 24, height: 8, commons: 16"},
        {"m5stack-corematrix", "tm1680", "width: 16, height: 16, commons: 16, x: COM"},
        {"sure-3216", "ht1632c", "like: sure-3216, x_order: 0..31"},
        {"generic-16x8", "tm1640", "width: 16, height: 8"},
        {"keyestudio-16x8", "tm1640", "width: 16, height: 8, x_order: 0..0xF"},
        {"wemos-8x8", "tm1640", "width: 8, height: 8, x: bit, flip_y: true"},
        {"generic-16digit", "tm1640", "digits: 16"},
        {"jy-lm1640", "tm1640", "digits: 16, segment_order: 0..7, points: 0..15"},
        {"generic-4digit", "tm1616", "digits: 4"},
        {"tm1637-4digit", "tm1637", "digits: 4, colons: 1, points: none"},
        {"tm1637-4digit-points", "tm1637", "digits: 4"},
        {"tm1637-6digit", "tm1637", "digits: 6, digit_order: 2..0 5..3"},
        {"tm1638-led-key", "tm1638",
         "digits: 8, indicators: {a: 1/0, b: 3/0, c: 5/0, d: 7/0, e: 9/0, f: 11/0, g: 13/0, h: "
         "15/0}"},
        {"fc16-8x8", "max7219", "width: 8, height: 8, x: bit, flip_x: true"},
        {"generic-8x8", "max7219", "width: 8, height: 8, blocks: 0"},
        {"max7219-8digit", "max7219", "digits: 8, digit_order: 8..1, segment_order: 6..0 7"},
        {"adafruit-8x8", "ht16k33",
         "width: 8, height: 8, x: bit, x_order: 7 0..6, y_order: 0 2 4 6 8 10 12 14"},
        {"adafruit-16x8", "ht16k33", "like: adafruit-16x8, x_order: 0..15"},
        {"adafruit-16x8-featherwing", "ht16k33",
         "width: 16, height: 8, flip_y: true, x_order: 0 2 4 6 8 10 12 14 1 3 5 7 9 11 13 15"},
        {"adafruit-4digit", "ht16k33", "digits: 4, digit_order: 0 2 6 8, colons: {1: 4/1}"},
        {"adafruit-alphanumeric", "ht16k33",
         "digits: 4, segments: [" WORD(0, 1) "," WORD(2, 3) "," WORD(4, 5) "," WORD(6, 7) "]"},
    };
    assert_null(board_builtin_name(COUNT_OF(boards)));
    for (size_t i = 0; i < COUNT_OF(boards); i++) {
        assert_string_equal(boards[i][0], board_builtin_name(i));
        assert_describes(boards[i][1], boards[i][2], boards[i][0]);
        AUTO_FREE char *like = xasprintf("like: %s", boards[i][0]);
        assert_describes(boards[i][1], like, boards[i][0]);
    }
}

/* `expected` has LED=LINE/PLACE, or LED=. for a gap, for each LED that it speaks of. */
static void assert_leds(const char *chip, const char *keys, const char *expected)
{
    AUTO(config_free) struct config *config = load_board(chip, keys);
    const struct board *board = config->topology.chains[0].board;
    AUTO(buffer_clear) struct buffer found = {0};
    for (const char *word = expected; word; word = strchr(word + 1, ' ')) {
        size_t led = strtoul(word, NULL, 10);
        size_t index = board->digits ? led / 9 * LEDS_PER_DIGIT + led % 9 : led;
        assert_true(index < board_led_count(board));
        int bit = board->bits[index];
        buffer_printf(&found, "%s%zu=", found.size ? " " : "", led);
        if (bit == BOARD_NO_LED)
            buffer_printf(&found, ".");
        else
            buffer_printf(&found, "%d/%d", bit / board->commons, bit % board->commons);
    }
    assert_string_equal(found.bytes, expected);
}

static void matrices_are_flipped_reordered_and_listed(UNUSED void **state)
{
    assert_leds("tm1681", "like: sure-3208, flip_x: true", "0=31/0 32=31/1 255=0/7");
    assert_leds("tm1681", "like: sure-3208, width: 24, commons: 16", "1=1/0 191=23/7");
    assert_leds("tm1640", "like: generic-16x8, x_order: 7..0 15..8", "0=7/0 8=15/0 127=8/7");
    assert_leds("tm1640", "like: generic-16x8, each_block: {flip_x: on}", "0=7/0 8=15/0 127=8/7");
    assert_leds("tm1640", "like: generic-16x8, blocks: [1, {block: 0, flip_y: on}]", "0=8/0 8=0/7");
    assert_leds("tm1680", "width: 16, height: 16, blocks: [[0, 2], [1, 3]]", "8=16/0 129=9/0");
    assert_leds("tm1640", "width: 3, height: 1, x_order: [9, ., 2], y_order: 5", "0=9/5 1=. 2=2/5");
    assert_leds("tm1680", "width: 2, height: 2, pixels: [31/7 ., [0/1, 05/4]]",
                "0=31/7 1=. 2=0/1 3=5/4");
}

/* Here a digit has nine LEDs: 7 is the first one's point, 8 its colon, and 9 the second one's a. */
static void digits_are_reordered_and_get_their_marks(UNUSED void **state)
{
    assert_leds("tm1616", "digits: 4, digit_order: 6 4 0 2, segment_order: 6..0",
                "0=6/6 6=6/0 7=. 27=2/6");
    assert_leds("tm1640", "digits: 8, x: bit", "1=1/0 7=7/0 8=. 9=0/1");
    assert_leds("tm1640", "digits: 4, colons: 1", "7=0/7 8=. 16=. 17=1/7");
    assert_leds("tm1640", "digits: 4, colons: {1: 2/7}, points: none", "7=. 17=2/7 25=.");
    assert_leds("tm1640", "digits: 2, points: 1, flip_x: true", "0=1/0 7=. 16=0/7");
    assert_leds("tm1616", "digits: 3, points: {0: 6/0}, colons: {0: 6/1}", "7=6/0 8=6/1");
    assert_leds("tm1640", "digits: 1, segments: 0/0 1/0 2/0 3/0 4/0 . 6/0 . 9/3",
                "1=1/0 5=. 7=. 8=9/3");
}

#define PAIR                                                                                   \
    "boards: {pair: {chip: tm1640, modules: 2, width: 3, height: 1, pixels: 1/0/0 0/0/0 .}}\n" \
    "chains: {a: {chip: tm1640, gpio: sim, "

static void modules_of_one_board_lie_on_top_of_each_other(UNUSED void **state)
{
    AUTO(config_free)
    struct config *config =
        load(PAIR "board: pair, modules: 4}}\n"
                  "panels: {p: {modules: a}, q: {modules: [a.0, a.2, a.1, a.3], rotate: 90}}");
    assert_panels(config, "p 6x1: a.0@0,0 a.1@0,0 a.2@3,0 a.3@3,0\n"
                          "q 1x6: a.0@0,3r90 a.2@0,0r90 a.1@0,3r90 a.3@0,0r90\n");
    const struct board *board = config->topology.chains[0].board;
    assert_int_equal(board_for_module(board, 2)->bits[0], BOARD_NO_LED);
    assert_int_equal(board_for_module(board, 3)->bits[0], 0);
}

#define B "boards:\n  b: "
#define ROW B "{chip: tm1640, width: 2, height: 1, "
#define DIGITS B "{chip: tm1640, digits: 4, "
#define LIKE B "{like: generic-16x8, "

static void wrong_boards_give_place_and_fix(UNUSED void **state)
{
    static const struct mistake mistakes[] = {
        {LIKE "}\n  ^B: {}", "already a board \"b\"", "rename one"},
        {"boards: {^b: {width: 8}}", "has no chip", "`like`"},
        {"boards: {^b: {chip: tm1640, width: 8}}", "has no size", "width and height, or digits"},
        {B "{like: ^wemos8x8}", "is not known", "\"wemos-8x8\""},
        {LIKE "}\nchains: {a: {chip: tm1616, board: ^b}}", "b does not carry", "change the chip"},
        {LIKE "^commons: 16}", "no COM option", "remove it"},
        {LIKE "^x: bit}", "already say", "remove it"},
        {LIKE "^colons: 1}", "it is for digits", "remove it"},
        {LIKE "modules: ^2}", "which LED is on which", "add pixels"},
        {ROW "x: ^row}", "is not known", "address, bit"},
        {B "{chip: tm1680, width: 24, height: ^16}", "room for only 8", "commons"},
        {ROW "pixels: [[0/1, ^0/1]]}", "address 0, bit 1 is used twice", "pixel at x 0, y 0"},
        {ROW "pixels: ^0/1 16/0}", "x 1, y 0, the chip has no address 16", "address 0 to 15"},
        {ROW "pixels: ^0/1 1/}", "\"1/\" is not a RAM bit", "address/bit"},
        {ROW "pixels: [^0/1]}", "lists 1, but width is 2", "write ."},
        {ROW "pixels: ^[0/1, 0/2]}", "lists 2, but height is 1", "each row"},
        {ROW "modules: 2, pixels: ^0/0/1 0/2}", "is not a RAM bit", "module/address/bit"},
        {ROW "modules: 2, pixels: ^2/0/1 .}", "no module 2", "raise modules"},
        {B "{chip: tm1681, width: 1, height: 1, pixels: ^0/8}", "no ROW 0, COM 8", "`commons: 16`"},
        {ROW "x_order: [1, ^1]}", "1 is listed twice", "each once"},
        {ROW "x_order: ^15..16}", "does not fit", "from 0 to 15"},
        {ROW "x_order: ^0..2}", "lists 3, but width is 2", "write ."},
        {ROW "blocks: ^0}", "whole blocks", "x_order"},
        {LIKE "blocks: ^[0]}", "does not fill 16x8", "2 across and 1 down"},
        {LIKE "blocks: [0, ^2]}", "does not fit", "from 0 to 1"},
        {LIKE "blocks: [1, ^1]}", "address 8, bit 0 is used twice", "give each its own"},
        {B "{chip: tm1616, digits: 2, digit_order: ^0 1}", "no address 1", "even"},
        {B "{chip: tm1616, digits: 2, x: ^bit}", "only 4 segments", "remove it"},
        {B "{chip: tm1616, digits: 2, colons: ^1}", "no eighth bit", "name the bit"},
        {DIGITS "segment_order: ^0..5}", "this lists 6", "a to g"},
        {DIGITS "colons: {^4: 9/0}}", "no digit \"4\"", "0 to 3"},
        {DIGITS "colons: {1: ^2/7}}", "first for the point of digit 2", "leave one out"},
        {DIGITS "colons: 1, points: ^1}", "first for the colon of digit 1", "leave one out"},
        {PAIR "board: ^pair, modules: 3}}", "this chain has 3", "give it 2 for each board"},
        {PAIR
         "board: pair, modules: 2}}\npanels: {p: {modules: [a.0, ^{module: a.1, mirror: on}]}}",
         "on one board with a.0", "turn both alike"},
    };
    assert_all_refused(mistakes);
}

#define PARTS B "{chip: tm1640, parts: {t: {digits: 4}, "
#define CLOCK                                                                                    \
    PARTS "d: {digits: 2, digit_order: 4 5}}}\nchains: {a: {chip: tm1640, board: b, gpio: sim, " \
          "modules: 1}"
#define SURE "chains: {a: {chip: ht1632c, board: sure-3216, gpio: 0, clock: 1, data: 2, "

static void wrong_parts_indicators_and_joins_give_place_and_fix(UNUSED void **state)
{
    static const struct mistake mistakes[] = {
        {PARTS "d: ^{digits: 2}}}", "first for segment a of digit 0 in the part t",
         "give each its own"},
        {PARTS "^d: {}}}", "has no size", "or digits"},
        {PARTS "d: {digits: 1, ^lowest_duty: 2}}}", "for the whole board", "move it up"},
        {PARTS "d: {like: ^tm1637-4digit}}}", "does not carry", "change the chip"},
        {PARTS "}, digits: ^4}", "this board has parts", "move it into one"},
        {B "{chip: tm1640, parts: ^{}}", "it is empty", "name each display"},
        {B "{chip: tm1681, parts: {p: ^{like: sure-2416}}}", "commons", "make them agree"},
        {B "{chip: tm1681, parts: {p: {like: ^sure-3216}}}", "parts of its own", "a plain board"},
        {DIGITS "indicators: {bell: ^0/7}}",
         "for the indicator bell, address 0, bit 7 is used twice", "the point of digit 0"},
        {DIGITS "indicators: {a: 6/0..7, b: ^6/3}}", "first for the indicator a", "leave one out"},
        {DIGITS "indicators: {a: ^6/0+6/0}}", "is used twice", "leave one out"},
        {DIGITS "indicators: {a: ^6/0+}}", "is not a RAM bit", "+ joins several"},
        {DIGITS "indicators: {a: ^6/0+16/0}}", "no address 16", "address 0 to 15"},
        {DIGITS "indicators: {a: ^.}}", "it has no bit", "remove it"},
        {B "^{like: tm1638-led-key, colons: {0: 1/0}}", "for the indicator led1",
         "`indicators: none`"},
        {B "{chip: tm1638, width: 1, height: 1, pixels: ^1/2}", "no address 1, bit 2",
         "to 1 at an odd one"},
        {B "{chip: max7219, digits: 1, digit_order: ^0}", "no address 0", "from 1 up"},
        {B "{chip: ht16k33, digits: 2, segments: [" WORD(0, 1) ", ^" SEVEN_BITS(2) "]}",
         "this lists 7", "all fourteen"},
        {CLOCK "}\npanels: {p: {modules: ^a}}", "has the parts t, d", "`{module: a, part: t}`"},
        {CLOCK "}\npanels: {p: {modules: {module: a, part: ^x}}}", "no part \"x\"", "t, d"},
        {CLOCK ", a-d: ^{chip: tm1616, gpio: sim, modules: 1}}", "the name of another",
         "name the panels"},
        {"chains: {a: {chip: tm1616, gpio: sim, modules: 1}}\npanels: {p: {modules: {module: a, "
         "part: ^x}}}",
         "has no parts", "remove it"},
        {SURE "select: ^[3, 4, 5, 6]}}", "through a shift register",
         "`select: {data: 22, clock: 23}`"},
        {SURE "select: {data: 3, clock: ^2}}}", "pin 2 is used twice", "give each its own"},
        {SURE "select: {data: 3, clock: 4}, modules: ^60}}", "at most 56", "several chains"},
        {SURE "select: {data: 3, clock: 4}, cascade: ^true}}", "its own clock", "remove it"},
        {"chains: {a: {chip: max7219, gpio: 0, clock: 1, data: 2, select: ^[3, 4]}}",
         "share this line", "just one"},
        {"chains: {a: {chip: ht16k33, i2c: 1, address: ^0x78}}", "not an address", "0x70 to 0x77"},
        {"chains: {a: {chip: ht16k33, i2c: 1, address: 0x72}, b: {chip: tm1680, i2c: 1, address: "
         "^0xE4}}",
         "used twice", "give each its own"},
        {"chains: {a: {chip: tm1638, gpio: sim, ^ack: false}}", "no acknowledge", "remove it"},
    };
    assert_all_refused(mistakes);
}

static void an_own_board_wins_over_a_builtin_one(UNUSED void **state)
{
    AUTO(config_free)
    struct config *config =
        load("boards: {generic-8x8: {chip: tm1640, width: 8, height: 7}}\n"
             "chains: {a: {chip: tm1640, board: generic-8x8, gpio: sim, modules: 1}}");
    assert_panels(config, "a 8x7: a.0@0,0\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_builtin_board_can_be_described),
        cmocka_unit_test(matrices_are_flipped_reordered_and_listed),
        cmocka_unit_test(digits_are_reordered_and_get_their_marks),
        cmocka_unit_test(modules_of_one_board_lie_on_top_of_each_other),
        cmocka_unit_test(wrong_boards_give_place_and_fix),
        cmocka_unit_test(wrong_parts_indicators_and_joins_give_place_and_fix),
        cmocka_unit_test(an_own_board_wins_over_a_builtin_one),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
