#include "daemon/render/text/segments.h"

#include <string.h>
#include <utf8proc.h>
#include <wchar.h>

/* Each character stands above the middle of its shape. */
/* clang-format off */
static const struct sheet {
    const wchar_t *characters;
    const char *rows[3];
} sheets[] = {
    {L" 0   1   2   3   4   5   6   7   8   9   -   °   _   =",
     {" _       _   _       _   _   _   _   _       _         ",
      "| |   |  _|  _| |_| |_  |_    | |_| |_|  _  |_|      _ ",
      "|_|   | |_   _|   |  _| |_|   | |_|  _|          _   _ "}},
    {L" A   B   C   D   E   F   G   H   I   J   K   L   M",
     {" _       _       _   _   _               _       _ ",
      "|_| |_  |    _| |_  |_  |   |_| |     | |_  |    _ ",
      "| | |_| |_  |_| |_  |   |_| | | |   |_| | | |_  | |"}},
    {L" N   O   P   Q   R   S   T   U   V   W   X   Y   Z",
     {" _   _   _   _       _                           _ ",
      "| | | | |_| |_|  _  |_  |_  | | |_| | | |_| |_|  _|",
      "| | |_| |     | |    _| |_  |_|  _   _  | |  _| |_ "}},
    {L" a   b   c   d   e   f   g   h   i   j   k   l   m",
     {" _               _   _   _               _       _ ",
      " _| |_   _   _| |_| |_  |_| |_          |_  |    _ ",
      "|_| |_| |_  |_| |_  |    _| | | |    _| | | |   | |"}},
    {L" n   o   p   q   r   s   t   u   v   w   x   y   z",
     {"         _   _       _                           _ ",
      " _   _  |_| |_|  _  |_  |_          | | |_| |_|  _|",
      "| | |_| |     | |    _| |_  |_| |_|  _  | |  _| |_ "}},
    {L" [   ]   <   >   /   |   '   `   ^   ‾   ?   !   +   @   \\   \"",
     {" _   _   _   _                   _   _   _           _         ",
      "|     | |_   _|  _| |   |     | | |      _|   | |_   _| |_  | |",
      "|_   _|         |   |                   |    _  |   |_|   |    "}},
    {L" µ   Б   Г   Л   П   Ч   Э   ;",
     {"     _   _   _   _       _   _ ",
      "|_| |_  |     | | | |_|  _|    ",
      "|   |_| |   | | | |   |  _|   |"}},
};
/* clang-format on */

/* Where segments a to g lie in a shape, from the middle of its top row. */
static const struct {
    int dx, row;
} strokes[] = {{0, 0}, {1, 1}, {1, 2}, {0, 2}, {-1, 2}, {-1, 1}, {0, 1}};

/* Characters that borrow the shapes of others, where Unicode does not say so itself. */
static const struct alias {
    const wchar_t *characters, *spelling;
} aliases[] = {
    {L",", L"."},  {L"−–—‐‑‒➖", L"-"}, {L"º˚", L"°"},    {L"%", L"°o"}, {L"({", L"["},
    {L")}", L"]"}, {L"‘’′´", L"'"},    {L"“”„″", L"\""}, {L"⁄", L"/"},  {L"¯", L"‾"},
    {L"×", L"x"},  {L"μ", L"µ"},       {L"ß", L"ss"},    {L"ı", L"i"},  {L"ø", L"o"},
    {L"Ø", L"O"},  {L"Ł", L"L"},       {L"ĐÐ", L"D"},    {L"Æ", L"AE"}, {L"Œ", L"OE"},
    {L"АΑ", L"A"}, {L"ВΒЬ", L"B"},     {L"С", L"C"},     {L"Д", L"D"},  {L"ЕΕ", L"E"},
    {L"НΗ", L"H"}, {L"ІΙ", L"I"},      {L"КΚ", L"K"},    {L"МΜ", L"M"}, {L"Ν", L"N"},
    {L"ОΟ", L"O"}, {L"РΡ", L"P"},      {L"ТΤ", L"T"},    {L"И", L"U"},  {L"ХΧ", L"X"},
    {L"УΥ", L"Y"}, {L"Ζ", L"Z"},       {L"Γ", L"Г"},     {L"Π", L"П"},  {L"З", L"Э"},
};

/* No character decomposes into more. */
enum { DECOMPOSITION_MAX = 18 };

struct speller {
    struct spelling spelling;
    size_t capacity;
    bool fourteen;
};

static void speller_add(struct speller *speller, uint16_t cell, bool is_numeral)
{
    struct spelling *spelling = &speller->spelling;
    if (spelling->count == speller->capacity) {
        speller->capacity *= 2;
        spelling->symbols =
            xreallocarray(spelling->symbols, speller->capacity, sizeof *spelling->symbols);
    }
    spelling->symbols[spelling->count++] = (struct symbol){cell, is_numeral};
}

static void speller_add_seven(struct speller *speller, uint16_t cell, bool is_numeral)
{
    speller_add(speller, speller->fourteen ? fourteen_from_seven(cell) : cell, is_numeral);
}

static uint16_t sheet_cell(const struct sheet *sheet, ptrdiff_t column)
{
    uint16_t cell = 0;
    for (size_t i = 0; i < COUNT_OF(strokes); i++)
        cell |= (sheet->rows[strokes[i].row][column + strokes[i].dx] != ' ') << i;
    return cell;
}

/* Each spell_ function returns whether it could spell the character. */
static bool spell_shape(struct speller *speller, int32_t code)
{
    utf8proc_category_t category = utf8proc_category(code);
    if (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_CC) {
        speller_add(speller, 0, false);
        return true;
    }
    if (code == '.' || code == ':') {
        speller_add(speller, code == '.' ? CELL_POINT : CELL_COLON, false);
        return true;
    }
    if (speller->fourteen && fourteen_shape(code)) {
        speller_add(speller, fourteen_shape(code), category == UTF8PROC_CATEGORY_ND);
        return true;
    }
    for (const struct sheet *sheet = sheets; sheet < sheets + COUNT_OF(sheets); sheet++) {
        const wchar_t *found = wcschr(sheet->characters, code);
        if (found) {
            speller_add_seven(speller, sheet_cell(sheet, found - sheet->characters),
                              category == UTF8PROC_CATEGORY_ND);
            return true;
        }
    }
    return false;
}

static bool spell_listed(struct speller *speller, int32_t code)
{
    if (spell_shape(speller, code))
        return true;
    for (const struct alias *alias = aliases; alias < aliases + COUNT_OF(aliases); alias++) {
        if (wcschr(alias->characters, code)) {
            for (const wchar_t *part = alias->spelling; *part; part++)
                spell_shape(speller, *part);
            return true;
        }
    }
    return false;
}

static bool spell_any_case(struct speller *speller, int32_t code)
{
    return spell_listed(speller, code) || spell_listed(speller, utf8proc_toupper(code));
}

static bool is_invisible(int32_t code)
{
    utf8proc_category_t category = utf8proc_category(code);
    return category == UTF8PROC_CATEGORY_CF || category == UTF8PROC_CATEGORY_MN;
}

/* Drops accents, and splits characters such as ℃ and …, unless that would change the meaning. */
static bool spell_decomposed(struct speller *speller, int32_t code)
{
    struct spelling *spelling = &speller->spelling;
    size_t start = spelling->count;
    utf8proc_category_t category = utf8proc_category(code);
    /* 10² is not 102. */
    if (category == UTF8PROC_CATEGORY_NO && start && spelling->symbols[start - 1].is_numeral)
        return false;

    /* Only letters lose their marks: ≠ is not =. */
    utf8proc_option_t options = UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT |
                                (category <= UTF8PROC_CATEGORY_LO ? UTF8PROC_STRIPMARK : 0);
    int32_t parts[DECOMPOSITION_MAX];
    ptrdiff_t count = utf8proc_decompose_char(code, parts, COUNT_OF(parts), options, NULL);
    bool spelt = count > 0 && count <= DECOMPOSITION_MAX;
    for (ptrdiff_t i = 0; spelt && i < count; i++)
        spelt = spell_any_case(speller, parts[i]);
    if (!spelt)
        spelling->count = start;
    return spelt;
}

/* Returns the first cluster's size in bytes. Sets `base` to its first visible character, or 0. */
static size_t read_cluster(const char *text, int32_t *base)
{
    int32_t previous = 0, code, state = 0;
    size_t size = 0;
    *base = 0;
    while (text[size]) {
        ptrdiff_t step = utf8proc_iterate((const uint8_t *)text + size, -1, &code);
        if (step < 0 || (size && utf8proc_grapheme_break_stateful(previous, code, &state)))
            break;
        if (!*base && !is_invisible(code))
            *base = code;
        previous = code;
        size += step;
    }
    return MAX(size, 1);
}

struct spelling segments_spell(const char *text, bool fourteen, struct missing *missing)
{
    struct speller speller = {.capacity = strlen(text) + 1, .fourteen = fourteen};
    speller.spelling.symbols = NEW_ARRAY(struct symbol, speller.capacity);
    while (*text) {
        int32_t base;
        size_t size = read_cluster(text, &base);
        if (base && !spell_any_case(&speller, base) && !spell_decomposed(&speller, base)) {
            speller_add_seven(&speller, SEGMENTS_PLACEHOLDER, false);
            missing_add(missing, text, size);
        }
        text += size;
    }
    return speller.spelling;
}

static bool is_unspellable_emoji(int32_t code)
{
    /* The range has the flags, and emoji that are newer than the library. */
    if ((code < 0x1F000 || code > 0x1FAFF) &&
        utf8proc_get_property(code)->boundclass != UTF8PROC_BOUNDCLASS_EXTENDED_PICTOGRAPHIC)
        return false;
    struct speller trial = {.spelling.symbols = NEW(struct symbol), .capacity = 1};
    bool spelt = spell_any_case(&trial, code) || spell_decomposed(&trial, code);
    free(trial.spelling.symbols);
    return !spelt;
}

char *segments_drop_emoji(const char *text, struct missing *missing)
{
    AUTO_FREE char *kept = NEW_ARRAY(char, strlen(text) + 1);
    char *end = kept;
    bool follows_emoji = false;
    for (const char *next = text; *next;) {
        int32_t base;
        size_t size = read_cluster(next, &base);
        if (is_unspellable_emoji(base)) {
            missing_add(missing, next, size);
            while (end > kept && end[-1] == ' ')
                end--;
            follows_emoji = true;
        } else if (!follows_emoji || (base && base != ' ')) {
            if (follows_emoji && end > kept)
                *end++ = ' ';
            end = mempcpy(end, next, size);
            follows_emoji = false;
        }
        next += size;
    }
    return end > kept ? xmemdup(kept, end - kept) : xstrdup(text);
}
