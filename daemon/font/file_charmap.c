#include <endian.h>
#include <iconv.h>
#include <limits.h>
#include <string.h>

#include "chipdrv/base/memory.h"
#include "daemon/font/file.h"

#include FT_BDF_H

enum { ASCII_END = 0x80, SYMBOL_PAGE = 0xF000, EUC_FIRST = 0xA1A1, EUC_BITS = 0x8080 };

struct charmap {
    FT_Face face;
    bool converts;
    iconv_t converter;
    bool seven_bit; /* the font's codes are those of EUC without their top bits */
};

/*
 * Matched against the start of X11's name for the character set. For most other sets, such as
 * KOI8-R, iconv uses the same name as X11.
 */
static const struct {
    const char *registry, *iconv_name;
    bool seven_bit;
} asian_sets[] = {
    {"JISX0208", "EUC-JP", true}, {"GB2312", "EUC-CN", true}, {"KSC5601", "EUC-KR", true},
    {"JISX0201", "SHIFT_JIS"},    {"BIG5", "BIG5"},
};

static bool convert_to(struct charmap *charmap, const char *name)
{
    charmap->converter = iconv_open(name, "UTF-32LE");
    return charmap->converts = (intptr_t)charmap->converter != -1;
}

static void convert_to_x11_set(struct charmap *charmap, const char *registry, const char *encoding)
{
    for (size_t i = 0; i < COUNT_OF(asian_sets); i++) {
        if (strncasecmp(registry, asian_sets[i].registry, strlen(asian_sets[i].registry)) == 0) {
            charmap->seven_bit = asian_sets[i].seven_bit && strcmp(encoding, "0") == 0;
            convert_to(charmap, asian_sets[i].iconv_name);
            return;
        }
    }
    AUTO_FREE char *name = xasprintf("%s-%s", registry, encoding);
    if (!convert_to(charmap, name) && strncasecmp(encoding, "CP", 2) == 0)
        convert_to(charmap, encoding); /* as in microsoft-cp1251 */
}

struct charmap *charmap_new(FT_Face face)
{
    struct charmap *charmap = NEW(struct charmap);
    const char *registry = NULL, *encoding = NULL;
    charmap->face = face;
    if (FT_Select_Charmap(face, FT_ENCODING_UNICODE) == 0 || !face->num_charmaps)
        return charmap;
    if (FT_Select_Charmap(face, FT_ENCODING_MS_SYMBOL) == 0)
        return charmap;

    FT_Set_Charmap(face, face->charmaps[0]);
    if (FT_Select_Charmap(face, FT_ENCODING_APPLE_ROMAN) == 0)
        convert_to(charmap, "MACINTOSH");
    else if (FT_Get_BDF_Charset_ID(face, &encoding, &registry) == 0 && registry && encoding)
        convert_to_x11_set(charmap, registry, encoding);
    return charmap;
}

void charmap_free(struct charmap *charmap)
{
    if (charmap && charmap->converts)
        iconv_close(charmap->converter);
    free(charmap);
}

static unsigned find_converted(struct charmap *charmap, uint32_t codepoint)
{
    uint32_t unicode = htole32(codepoint);
    uint8_t bytes[2] = {0};
    char *in = (char *)&unicode, *out = (char *)bytes;
    size_t in_left = sizeof unicode, out_left = sizeof bytes;
    if (iconv(charmap->converter, &in, &in_left, &out, &out_left) != 0)
        return 0;
    unsigned code = out_left ? bytes[0] : bytes[0] << CHAR_BIT | bytes[1];
    if (!charmap->seven_bit)
        return FT_Get_Char_Index(charmap->face, code);
    return code >= EUC_FIRST ? FT_Get_Char_Index(charmap->face, code & ~EUC_BITS) : 0;
}

unsigned charmap_find(struct charmap *charmap, uint32_t codepoint)
{
    FT_Face face = charmap->face;
    if (charmap->converts)
        return find_converted(charmap, codepoint);
    FT_Encoding encoding = face->charmap ? face->charmap->encoding : FT_ENCODING_NONE;
    if (encoding == FT_ENCODING_MS_SYMBOL) {
        unsigned index = FT_Get_Char_Index(face, codepoint);
        return index ? index : FT_Get_Char_Index(face, SYMBOL_PAGE + codepoint);
    }
    bool trusted = encoding == FT_ENCODING_UNICODE || codepoint < ASCII_END;
    return trusted ? FT_Get_Char_Index(face, codepoint) : 0;
}
