#include "api/view/view.h"
#include "daemon/render/time/locale.h"
#include "daemon/render/time/zone.h"
#include "tests/unit/render/sampler.h"

/* Monday, 2 March 2026. */
static const struct tm evening = {9, 5, 21, 2, 2, 126, 1, 60, .tm_zone = "UTC"};

static const struct locale *found(const char *name)
{
    struct error err;
    const struct locale *locale = locale_find(name, &err);
    if (!locale)
        fail_msg("%s", err.text);
    return locale;
}

static void a_format_is_written_in_the_locale(UNUSED void **state)
{
    static const char *const cases[][3] = {
        {"de", "%a %A %-d. %b %B", "Mo Montag 2. Mär März"},
        {"de_DE", "%^B %x %X", "MÄRZ 02.03.2026 21:05:09"},
        {"DE-de", "%-I %p, %r", "9 PM, 09:05:09 PM"},
        {"de_DE.UTF-8@euro", "%c", "Mo 02 Mär 2026 21:05:09 UTC"},
        {"fr", "%A %e %B", "lundi  2 mars"},
        {"ru", "%-d %B", "2 марта"},
        {"ru", "%B %Y", "Март 2026"},
        {"pl", "%d %B %OB", "02 marca marzec"},
        {"el", "%OB", "Μάρτιος"},
        {"tr", "%^A", "PAZARTESİ"},
        {"sr-Latn", "%A", "ponedeljak"},
        {"no", "%A", "mandag"},
        {"ja", "%b %p", "3月 午後"},
        {"en", "%x %X", "03/02/2026 09:05:09 PM"},
        {"en-GB", "%x", "02/03/26"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_true(time_format_check(cases[i][1], &(struct error){0}));
        AUTO_FREE char *text = time_format_write(cases[i][1], &evening, found(cases[i][0]));
        assert_string_equal(text, cases[i][2]);
    }
}

static void the_default_agrees_with_the_c_library(UNUSED void **state)
{
    static const char *const flags[] = {"", "-", "_", "0", "^", "#", "^#"};
    for (const char *letter = "STXcrMRaAbBCdDeFgGhHIjklmpPuUVwWxyYzZnt%"; *letter; letter++) {
        for (size_t i = 0; i < COUNT_OF(flags); i++) {
            AUTO_FREE char *format = xasprintf("<%%%s%c>", flags[i], *letter);
            char expected[64];
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wformat-nonliteral"
            assert_true(strftime(expected, sizeof expected, format, &evening));
#pragma GCC diagnostic pop
            AUTO_FREE char *text = time_format_write(format, &evening, locales);
            assert_string_equal(text, expected);
        }
    }
}

static void every_locale_is_whole(UNUSED void **state)
{
    int languages = 0;
    for (const struct locale *locale = locales; *locale->name; locale++) {
        languages += !strpbrk(locale->name, "_@");
        assert_ptr_equal(found(locale->name), locale);
        for (int i = 0; i < LOCALE_FORMATS; i++)
            assert_true(*locale_text(locale, 0, i));
        for (int i = 0; i < 4; i++)
            assert_true(
                time_format_check(locale_text(locale, LOCALE_FORMATS, i), &(struct error){0}));
    }
    assert_true(languages >= 200);
}

/* These are the languages that the manual lists. */
static void the_built_in_fonts_draw_the_listed_languages(UNUSED void **state)
{
    AUTO(fonts_free) struct fonts *fonts = fonts_new();
    AUTO_FREE char *names = xstrdup("af be bg br bs ca cs cy da de el en eo es et eu fi fil fo fr "
                                    "ga gd gl hr hu id is it lb lt lv mk ms mt nb nl nn pl pt ro "
                                    "ru sk sl sq sr sv sw tr uk");
    for (char *rest = names, *name; (name = strsep(&rest, " "));) {
        struct missing missing = {0};
        for (size_t font = 0; fonts_name(fonts, font); font++) {
            for (int i = 0; i < LOCALE_FORMATS; i++) {
                const char *text = locale_text(found(name), 0, i);
                glyph_run_free(glyph_run_new(fonts_find(fonts, fonts_name(fonts, font)), text,
                                             strlen(text), &missing));
            }
        }
        if (missing.count)
            fail_msg("%s lacks %s", name, missing.clusters[0]);
    }
}

#define PANEL "chains: {p: {chip: tm1681, gpio: sim, modules: 2}}\n"

static void content_takes_the_configs_locale_unless_it_has_its_own(UNUSED void **state)
{
    AUTO(stand_free) struct stand *stand = stand_new("locale: de\n" PANEL);
    show(stand, "p", "{'clock': {'format': '%a', 'zone': 'UTC'}}");
    assert_looks_like(stand, "p", "{'text': 'Do'}");
    show(stand, "p", "{'number': '1.234', 'locale': ''}");
    assert_looks_like(stand, "p", "{'text': '1,234'}");
    show(stand, "p", "{'number': '21,5', 'locale': 'de-CH'}");
    stand_restart(stand, "locale: de\n" PANEL);
    assert_looks_like(stand, "p", "{'text': '21.5'}");
    show(stand, "p", "{'number': 21.5}");
    stand_reload(stand, PANEL);
    assert_looks_like(stand, "p", "{'text': '21.5'}");
}

static void a_letter_that_any_day_lacks_is_reported(UNUSED void **state)
{
    SAMPLER;
    /* Only July has this letter, and its name is not the widest. */
    show(stand, "plain", "{'clock': '%b', 'locale': 'ru'}");
    AUTO(json_decref) json_t *view = view_panel(display_find(stand->display, "plain"));
    AUTO_FREE char *missing = json_dumps(json_object_get(view, "missing"), 0);
    assert_contains(missing, "ю");
}

static void an_unknown_locale_is_refused_with_the_fix(UNUSED void **state)
{
    SAMPLER;
    assert_show_refused(stand, "wide", "{'number': 1, 'locale': 'pt_XX'}",
                        "locale: there is no locale \"pt_XX\"; use one of pt, pt_BR, pt_PT");
    assert_show_refused(stand, "wide", "{'clock': true, 'locale': 'German'}", "such as de");
    assert_refused((struct mistake){"locale: ^xx", "there is no locale", "such as de"});
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_format_is_written_in_the_locale),
        cmocka_unit_test(the_default_agrees_with_the_c_library),
        cmocka_unit_test(every_locale_is_whole),
        cmocka_unit_test(the_built_in_fonts_draw_the_listed_languages),
        cmocka_unit_test(content_takes_the_configs_locale_unless_it_has_its_own),
        cmocka_unit_test(a_letter_that_any_day_lacks_is_reported),
        cmocka_unit_test(an_unknown_locale_is_refused_with_the_fix),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
