#include <string.h>
#include <zlib.h>

#include "daemon/font/file.h"
#include "daemon/util/system.h"

#define BYTE_ORDER_MARK "\uFEFF"

enum { KIB = 1024, MIB = KIB * KIB, FILE_MIB_MAX = 64 };

struct face {
    char *bytes;
    FT_Library library;
    FT_Face file;
    struct charmap *charmap;
    int ascent_px, height_px;
};

DEFINE_AUTO(struct gzFile_s, gzclose)

/*
 * Left to itself, FreeType would unpack a gzipped file anew for each glyph, and map a plain one,
 * which is fatal if the file is then overwritten.
 */
static bool read_unpacked(const char *path, struct buffer *bytes, struct error *err)
{
    AUTO(gzclose) gzFile file = gzopen(path, "rbe");
    if (!file)
        return file_fail_to_read(err);
    char chunk[16 * KIB];
    for (int size; (size = gzread(file, chunk, sizeof chunk)) > 0;) {
        if (bytes->size + size > (size_t)FILE_MIB_MAX * MIB)
            return FAIL(err, ERROR_TOO_LARGE, "is larger than %d MiB; choose a smaller font",
                        FILE_MIB_MAX);
        buffer_append(bytes, chunk, size);
    }
    int status = Z_OK;
    gzerror(file, &status);
    if (status == Z_ERRNO)
        return file_fail_to_read(err);
    return status == Z_OK || FAIL(err, ERROR_INVALID, "is a damaged gzip file; copy it again");
}

/* FreeType is usually built without its messages, but its header lists them. */
static const char *freetype_message(FT_Error code)
{
#undef FTERRORS_H_
#define FT_ERRORDEF(name, value, text) {value, text},
    static const struct {
        FT_Error code;
        const char *text;
    } messages[] = {
#include FT_ERRORS_H
    };
    for (size_t i = 0; i < COUNT_OF(messages); i++)
        if (messages[i].code == code)
            return messages[i].text;
    return "unknown error";
}

static bool fail_to_open(const char *bytes, size_t size, FT_Error code, struct error *err)
{
    if (!bdf_check(bytes, err))
        return false;
    if (code == FT_Err_Unknown_File_Format || code == FT_Err_Invalid_Stream_Operation || !size)
        return FAIL(err, ERROR_INVALID,
                    "is no font, or is damaged; give a BDF, PCF, OTB, TTF or OTF file");
    return FAIL(err, ERROR_INVALID, "is refused by FreeType (%s); repair it, or copy it again",
                freetype_message(code));
}

static bool load(struct face *face, const char *path, struct error *err)
{
    AUTO(buffer_clear) struct buffer bytes = {0};
    if (!read_unpacked(path, &bytes, err))
        return false;
    size_t size = bytes.size;
    face->bytes = xreallocarray(buffer_take(&bytes), size + 1, 1);
    if (FT_Init_FreeType(&face->library) != 0) /* memory has run out */
        abort();
    /* An editor may have put a byte-order mark at the start of a BDF file. */
    size_t skipped = strncmp(face->bytes, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0
                         ? strlen(BYTE_ORDER_MARK)
                         : 0;
    FT_Error refusal = FT_New_Memory_Face(face->library, (FT_Byte *)face->bytes + skipped,
                                          (FT_Long)(size - skipped), 0, &face->file);
    if (refusal)
        return fail_to_open(face->bytes + skipped, size - skipped, refusal, err);
    face->charmap = charmap_new(face->file);
    return true;
}

static int strike_size_px(FT_Face file, int index)
{
    const FT_Bitmap_Size *strike = &file->available_sizes[index];
    return strike->y_ppem ? raster_round_px(strike->y_ppem) : strike->height;
}

static bool choose_size(FT_Face file, int size_px, struct error *err)
{
    for (int i = 0; i < file->num_fixed_sizes; i++)
        if (size_px ? size_px == strike_size_px(file, i) : file->num_fixed_sizes == 1)
            if (FT_Select_Size(file, i) == 0)
                return true;
    if (FT_IS_SCALABLE(file))
        return (size_px && FT_Set_Pixel_Sizes(file, 0, size_px) == 0) ||
               FAIL(err, ERROR_INVALID,
                    "is an outline font; give its size in pixels, as in {file: PATH, size: 16}");

    if (size_px)
        error_set(err, ERROR_INVALID, "has no size %d; set `size` to", size_px);
    else
        error_set(err, ERROR_INVALID, "has several sizes; write {file: PATH, size: N} with");
    for (int i = 0; i < file->num_fixed_sizes; i++) {
        const char *before = i + 1 < file->num_fixed_sizes ? "," : " or";
        error_append(err, "%s %d", i ? before : "", strike_size_px(file, i));
    }
    return false;
}

static bool measure(struct face *face, struct error *err)
{
    FT_Face file = face->file;
    const FT_Size_Metrics *metrics = &file->size->metrics;
    FT_Pos ascender = metrics->ascender, descender = metrics->descender;
    if (FT_IS_SCALABLE(file)) { /* FreeType rounds both outwards, which wastes a row */
        ascender = FT_MulFix(file->ascender, metrics->y_scale);
        descender = FT_MulFix(file->descender, metrics->y_scale);
    }
    face->ascent_px = raster_round_px(ascender);
    face->height_px = face->ascent_px + raster_round_px(labs(descender));
    return (face->ascent_px >= 0 && face->height_px > 0 && face->height_px <= 2 * FONT_SIZE_MAX) ||
           FAIL(err, ERROR_INVALID, "has lines of %d rows; choose a font with 1 to %d",
                face->height_px, 2 * FONT_SIZE_MAX);
}

struct face *face_open(const char *path, int size_px, struct error *err)
{
    AUTO(face_free) struct face *face = NEW(struct face);
    if (load(face, path, err) && choose_size(face->file, size_px, err) && measure(face, err))
        return TAKE(face);
    error_prepend(err, "%.200s ", path);
    return NULL;
}

void face_free(struct face *face)
{
    if (!face)
        return;
    charmap_free(face->charmap);
    FT_Done_FreeType(face->library);
    free(face->bytes);
    free(face);
}

int face_ascent_px(const struct face *face)
{
    return face->ascent_px;
}

int face_height_px(const struct face *face)
{
    return face->height_px;
}

int face_tallest_glyph_px(struct face *face)
{
    int tallest_px = 0;
    for (FT_Long index = 1; index < face->file->num_glyphs; index++) {
        struct glyph glyph = {0};
        if (raster_render(face->file, index, &glyph))
            tallest_px = MAX(tallest_px, glyph.rows);
        glyph_release(&glyph);
    }
    return tallest_px;
}

bool face_render(struct face *face, uint32_t codepoint, struct glyph *glyph)
{
    unsigned index = charmap_find(face->charmap, codepoint);
    return index && raster_render(face->file, index, glyph);
}
