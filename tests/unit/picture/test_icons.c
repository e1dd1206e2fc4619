#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>

#include "daemon/icon/icon.h"
#include "daemon/icon/icons.h"
#include "daemon/util/system.h"
#include "tests/unit/render/support.h"

static struct icons *icons;
static char *folder;

static int set_up(void **state UNUSED)
{
    icons = icons_new();
    folder = xasprintf("%s/icons-XXXXXX", getenv("TMPDIR") ?: "/tmp");
    return mkdtemp(folder) ? 0 : -1;
}

static int remove_entry(const char *path, const struct stat *status UNUSED, int type UNUSED,
                        struct FTW *place UNUSED)
{
    return remove(path);
}

static int tear_down(void **state UNUSED)
{
    icons_free(icons);
    AUTO_FREE char *path = TAKE(folder);
    return nftw(path, remove_entry, 2, FTW_DEPTH | FTW_PHYS);
}

static void put_bytes(const char *name, const char *bytes, size_t size)
{
    AUTO_FREE char *path = xasprintf("%s/%s", folder, name);
    FILE *file = fopen(path, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    assert_int_equal(fclose(file), 0);
}

static void put_squares(int first, int end, int side_px)
{
    AUTO(bitmap_free) struct bitmap *square = bitmap_new(side_px, side_px);
    AUTO(buffer_clear) struct buffer file = {0};
    picture_write_pbm(square, &file);
    for (int i = first; i < end; i++) {
        AUTO_FREE char *name = xasprintf("%d.pbm", i);
        put_bytes(name, file.bytes, file.size);
    }
}

static const struct bitmap *drawn(const char *name, int height_px)
{
    const struct picture *picture = icons_find(icons, name, height_px);
    if (!picture)
        fail_msg("there is no icon \"%s\"", name);
    return picture ? picture->frames->bitmap : NULL;
}

static void assert_added(void)
{
    struct error err = {0};
    if (!icons_add_folder(icons, folder, &err))
        fail_msg("%s", err.text);
}

static void assert_folder_refused(const char *words)
{
    struct error err = {0};
    assert_false(icons_add_folder(icons, folder, &err));
    assert_contains(err.text, folder);
    assert_contains(err.text, words);
}

static void no_two_icons_look_alike_at_either_size(void **state UNUSED)
{
    size_t count = 0;
    for (const char *name; (name = icons_name(icons, count)); count++) {
        for (size_t i = 0; i < count; i++)
            for (int rows = 7; rows <= 8; rows++)
                if (bitmap_equal(drawn(name, rows), drawn(icons_name(icons, i), rows)))
                    fail_msg("%s looks like %s", name, icons_name(icons, i));
    }
    assert_true(count >= 200);
    assert_int_equal(count, builtin_icon_count);
}

/* Each line of the file is an icon's name, and then its other names. Returns how many there are. */
static size_t assert_listed_names_resolve(const char *path, const char *prefix, const char *suffix)
{
    AUTO(buffer_clear) struct buffer file = {0};
    struct error err = {0};
    assert_true(file_read_bytes(path, 64, &file, &err));
    AUTO_FREE char *text = xmemdup(file.bytes, file.size);
    size_t count = 0;
    for (char *rest = text, *line; (line = strsep(&rest, "\n"));) {
        const char *icon = strsep(&line, " ");
        for (const char *word; *icon != '/' && (word = strsep(&line, " ")); count++) {
            AUTO_FREE char *name = xasprintf("%s%s%s", prefix, word, suffix);
            if (drawn(name, 8) != drawn(icon, 8))
                fail_msg("%s is not the icon %s", name, icon);
        }
    }
    return count;
}

static void each_listed_name_leads_to_its_icon(void **state UNUSED)
{
    assert_true(assert_listed_names_resolve("daemon/icon/aliases.txt", "", "") > 100);
    assert_true(assert_listed_names_resolve("daemon/icon/classes.txt", "", "") > 50);
    assert_true(assert_listed_names_resolve("daemon/icon/mdi.txt", "mdi:", "") > 300);
    assert_true(assert_listed_names_resolve("daemon/icon/emoji.txt", "", "") > 500);
    assert_listed_names_resolve("daemon/icon/emoji.txt", "", "\uFE0F");
}

static void every_device_class_of_home_assistant_has_an_icon(void **state UNUSED)
{
    char classes[] =
        "absolute_humidity ammonia apparent_power aqi area atmospheric_pressure battery "
        "blood_glucose_concentration carbon_dioxide carbon_monoxide conductivity current "
        "data_rate data_size date distance duration energy energy_storage enum frequency gas "
        "humidity illuminance irradiance moisture monetary nitrogen_dioxide nitrogen_monoxide "
        "nitrous_oxide ozone ph pm1 pm10 pm25 pm4 power power_factor precipitation "
        "precipitation_intensity pressure reactive_energy reactive_power signal_strength "
        "sound_pressure speed sulphur_dioxide temperature temperature_delta timestamp "
        "volatile_organic_compounds volatile_organic_compounds_parts voltage volume "
        "volume_flow_rate volume_storage water weight wind_direction wind_speed "
        /* Those that only binary sensors have. */
        "battery_charging cold connectivity door garage_door heat light lock motion moving "
        "occupancy opening plug presence problem running safety smoke sound tamper update "
        "vibration window";
    for (char *rest = classes, *name; (name = strsep(&rest, " "));)
        assert_int_equal(drawn(name, 8)->height, 8);
}

static void an_ending_is_stripped_only_if_it_keeps_the_meaning(void **state UNUSED)
{
    assert_ptr_equal(drawn("mdi:fridge-variant-outline", 8), drawn("fridge", 8));
    assert_ptr_equal(drawn("mdi:arrow-up-bold-box-outline", 8), drawn("arrow-up", 8));
    assert_ptr_equal(drawn("mdi:minus-circle-outline", 8), drawn("no-entry", 8));
    assert_null(icons_find(icons, "mdi:fridge-off", 8));
}

static void coloured_dots_differ_by_several_leds(void **state UNUSED)
{
    const char *dots[] = {"🔴", "🟢", "🟡", "🟠", "🔵", "🟣", "🟤", "⚪", "⚫"};
    for (size_t i = 0; i < COUNT_OF(dots) * COUNT_OF(dots); i++) {
        const char *a = dots[i / COUNT_OF(dots)], *b = dots[i % COUNT_OF(dots)];
        int differences = 0;
        for (int cell = 0; cell < 8 * 8; cell++)
            differences += drawn(a, 8)->cells[cell] != drawn(b, 8)->cells[cell];
        if (a != b && (differences < 8 || bitmap_equal(drawn(a, 5), drawn(b, 5))))
            fail_msg("%s looks like %s", a, b);
    }
}

static void every_weather_condition_of_home_assistant_has_an_icon(void **state UNUSED)
{
    const char *conditions[] = {"clear-night", "cloudy",    "exceptional",     "fog",
                                "hail",        "lightning", "lightning-rainy", "partlycloudy",
                                "pouring",     "rainy",     "snowy",           "snowy-rainy",
                                "sunny",       "windy",     "windy-variant"};
    for (size_t i = 0; i < COUNT_OF(conditions); i++)
        assert_int_equal(drawn(conditions[i], 8)->height, 8);
}

static void a_name_may_be_spelt_loosely(void **state UNUSED)
{
    const char *names[] = {"PartlyCloudy", "partly_cloudy", " Partly cloudy ",
                           "MDI:weather-partly-cloudy", "mdi:partly-cloudy-outline"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_ptr_equal(drawn(names[i], 8), drawn("partly-cloudy", 8));
    const char *unknown[] = {"", "-", "mdi:", "outline", "su", "suns", "sun\xff", "../sun"};
    for (size_t i = 0; i < COUNT_OF(unknown); i++)
        assert_null(icons_find(icons, unknown[i], 8));
}

static void an_icon_is_sized_for_the_panel(void **state UNUSED)
{
    for (int rows = 1; rows <= 40; rows++)
        assert_int_equal(drawn("bell", rows)->height, rows >= 16  ? 16
                                                      : rows >= 8 ? 8
                                                                  : MIN(rows, 5));
    assert_art(drawn("heart", 7), ".#.#.\n#####\n#####\n.###.\n..#..\n");
    for (int i = 0; i < 16 * 16; i++)
        assert_int_equal(drawn("sun", 16)->cells[i],
                         bitmap_get(drawn("sun", 8), i % 16 / 2, i / 32));
    assert_ptr_equal(drawn("sun", 16), drawn("sun", 32));
}

static void own_icons_join_and_replace_the_built_in_ones(void **state UNUSED)
{
    put_bytes("Tür_zu.txt", BYTES("#.\r\n"));
    put_bytes("SUN.pbm", BYTES("P1 2 1 0 1"));
    put_squares(0, 1, 200);
    assert_added();
    assert_art(drawn("TÜR-ZU", 8), "#.\n");
    assert_art(drawn("mdi:weather-sunny", 16), "..##\n..##\n");
    assert_int_equal(drawn("0", 8)->width, 8);
    assert_int_equal(drawn("0", 100)->width, OWN_ICON_SIDE_MAX_PX);
}

static void an_own_icon_named_as_an_alias_takes_only_that_name(void **state UNUSED)
{
    put_bytes("doorbell.txt", BYTES("#."));
    put_bytes("☀\uFE0F.txt", BYTES(".#"));
    put_bytes("Parcel.txt", BYTES("##"));
    assert_added();
    assert_art(drawn("mdi:doorbell", 8), "#.\n");
    assert_art(drawn("☀", 8), ".#\n");
    assert_art(drawn("📦", 8), "##\n");
    assert_int_equal(drawn("🔔", 8)->height, 8);
    assert_int_equal(drawn("sun", 8)->height, 8);
    assert_non_null(icons_name(icons, builtin_icon_count + 1));
    assert_null(icons_name(icons, builtin_icon_count + 2));
}

static void an_icon_in_a_line_is_never_wider_than_a_glyph_may_be(void **state UNUSED)
{
    put_bytes("rule.txt", BYTES("################################################"));
    assert_added();
    assert_int_equal(icons_find_for_line(icons, "rule", 64)->width, 96);
}

static void litter_and_subfolders_are_passed_over(void **state UNUSED)
{
    const char *names[] = {".DS_Store", "._a.png", "thumbs.db", "Desktop.ini", "a.txt~", "#a.txt#"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        put_bytes(names[i], BYTES("litter"));
    AUTO_FREE char *subfolder = xasprintf("%s/old", folder);
    assert_int_equal(mkdir(subfolder, 0700), 0);
    assert_added();
    assert_null(icons_find(icons, "old", 8));
}

static void a_bad_file_is_named_and_nothing_is_added(void **state UNUSED)
{
    put_bytes("fine.txt", BYTES("#"));
    put_bytes("logo.svg", BYTES("<svg/>"));
    assert_folder_refused("/logo.svg: this is SVG");
    assert_null(icons_find(icons, "fine", 8));
    put_bytes("fine_.pbm", BYTES("P1 1 1 1"));
    assert_folder_refused("/fine_.pbm: another file is the icon \"fine\"");
    AUTO_FREE char *pipe = xasprintf("%s/b", folder);
    assert_int_equal(mkfifo(pipe, 0600), 0);
    assert_folder_refused("/b: it is not a plain file");
    AUTO_FREE char *zeros = NEW_ARRAY(char, OWN_ICON_FILE_KIB_MAX * 1024 + 1);
    put_bytes("a.png", zeros, OWN_ICON_FILE_KIB_MAX * 1024 + 1);
    assert_folder_refused("/a.png: it is larger than 1024 KiB");
}

static void a_missing_folder_is_named(void **state UNUSED)
{
    struct error err;
    assert_false(icons_add_folder(icons, "no/such", &err));
    assert_contains(err.text, "no/such cannot be read (No such file");
}

static void own_icons_are_bounded_in_count_and_pixels(void **state UNUSED)
{
    put_squares(0, OWN_ICONS_MAX, 8);
    assert_added();
    put_squares(OWN_ICONS_MAX, OWN_ICONS_MAX + 1, 8);
    assert_folder_refused("over 512 icons");
    put_squares(0, OWN_ICONS_MAX, 64);
    assert_folder_refused("over 1000000 pixels");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_setup_teardown(no_two_icons_look_alike_at_either_size, set_up, tear_down),
        cmocka_unit_test_setup_teardown(each_listed_name_leads_to_its_icon, set_up, tear_down),
        cmocka_unit_test_setup_teardown(every_device_class_of_home_assistant_has_an_icon, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(an_ending_is_stripped_only_if_it_keeps_the_meaning, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(coloured_dots_differ_by_several_leds, set_up, tear_down),
        cmocka_unit_test_setup_teardown(an_own_icon_named_as_an_alias_takes_only_that_name, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(an_icon_in_a_line_is_never_wider_than_a_glyph_may_be,
                                        set_up, tear_down),
        cmocka_unit_test_setup_teardown(every_weather_condition_of_home_assistant_has_an_icon,
                                        set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_name_may_be_spelt_loosely, set_up, tear_down),
        cmocka_unit_test_setup_teardown(an_icon_is_sized_for_the_panel, set_up, tear_down),
        cmocka_unit_test_setup_teardown(own_icons_join_and_replace_the_built_in_ones, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(litter_and_subfolders_are_passed_over, set_up, tear_down),
        cmocka_unit_test_setup_teardown(a_bad_file_is_named_and_nothing_is_added, set_up,
                                        tear_down),
        cmocka_unit_test_setup_teardown(a_missing_folder_is_named, set_up, tear_down),
        cmocka_unit_test_setup_teardown(own_icons_are_bounded_in_count_and_pixels, set_up,
                                        tear_down),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
