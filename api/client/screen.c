#include "api/client/screen.h"

#include <langinfo.h>
#include <locale.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "api/client/output.h"

#define ERASE_LINE_END "\033[K"
#define ERASE_BELOW "\033[J"

struct style {
    int pixels_per_line;
    const char *cells[4]; /* bit 0 is the upper pixel, and bit 1 the lower */
    const char *corners[4], *across, *down;
};

static const struct style blocks = {2, {" ", "▀", "▄", "█"}, {"┌", "┐", "└", "┘"}, "─", "│"};
static const struct style ascii = {1, {" ", "#"}, {"+", "+", "+", "+"}, "-", "|"};

static const struct style *pick_style(void)
{
    locale_t locale = newlocale(LC_CTYPE_MASK, "", NULL);
    bool is_utf8 = locale && strcmp(nl_langinfo_l(CODESET, locale), "UTF-8") == 0;
    if (locale)
        freelocale(locale);
    return is_utf8 ? &blocks : &ascii;
}

bool screen_is_terminal(void)
{
    return isatty(STDOUT_FILENO) && !text_equal(getenv("TERM"), "dumb");
}

static void write_rows(const struct bitmap *pixels)
{
    for (int y = 0; y < pixels->height; y++) {
        for (int x = 0; x < pixels->width; x++)
            putchar(bitmap_get(pixels, x, y) ? '#' : '.');
        putchar('\n');
    }
    putchar('\n');
}

static void draw_edge(const struct style *style, const char *const corners[2], int width)
{
    fputs(corners[0], stdout);
    for (int x = 0; x < width; x++)
        fputs(style->across, stdout);
    printf("%s" ERASE_LINE_END "\n", corners[1]);
}

static void draw_line(const struct style *style, const struct bitmap *pixels, int y, int width)
{
    bool has_lower = style->pixels_per_line == 2 && y + 1 < pixels->height;
    fputs(style->down, stdout);
    for (int x = 0; x < width; x++) {
        bool upper = bitmap_get(pixels, x, y), lower = has_lower && bitmap_get(pixels, x, y + 1);
        fputs(style->cells[upper | lower << 1], stdout);
    }
    printf("%s" ERASE_LINE_END "\n", style->down);
}

void screen_draw(struct screen *screen, const struct bitmap *pixels, const char *caption)
{
    /* Two edges, and a last column to spare; two edges, the caption and the cursor's line. */
    enum { OTHER_COLUMNS = 3, OTHER_LINES = 4 };
    if (!screen_is_terminal()) {
        write_rows(pixels);
        return;
    }
    const struct style *style = pick_style();
    struct winsize size = {0};
    ioctl(STDOUT_FILENO, TIOCGWINSZ, &size); /* a serial console may not know its size */
    int columns = size.ws_col ?: 80, lines = size.ws_row ?: 24;
    int width = CLAMP(columns - OTHER_COLUMNS, 1, pixels->width);
    int height = CLAMP((lines - OTHER_LINES) * style->pixels_per_line, 1, pixels->height);

    if (screen->lines_drawn)
        printf("\r\033[%dA", screen->lines_drawn);
    screen->lines_drawn = OTHER_LINES - 1;
    draw_edge(style, style->corners, width);
    for (int y = 0; y < height; y += style->pixels_per_line, screen->lines_drawn++)
        draw_line(style, pixels, y, width);
    draw_edge(style, style->corners + 2, width);

    bool is_cut = width < pixels->width || height < pixels->height;
    AUTO_FREE char *line = xasprintf("%s%s", is_cut ? "(cut to fit) " : "", caption);
    fputs(ERASE_BELOW, stdout);
    output_line(stdout, "%.*s", columns - 1, line);
}
