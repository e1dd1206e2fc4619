#include "daemon/picture/picture.h"

#include <string.h>

#include "daemon/picture/light.h"
#include "daemon/picture/readers.h"
#include "daemon/picture/shrink.h"

#define MAGIC(offset, bytes) (offset), (bytes), sizeof(bytes) - 1

/* The first match wins, and the last row matches anything. One with no reader is refused. */
static const struct format {
    const char *name;
    size_t magic_offset;
    const char *magic;
    size_t magic_size;
    struct raster *(*read)(const struct picture_file *file, struct error *err);
} formats[] = {
    {"PNG", MAGIC(1, "PNG"), raster_from_png},
    {"PBM", MAGIC(0, "P1"), raster_from_netpbm},
    {"PBM", MAGIC(0, "P4"), raster_from_netpbm},
    {"PGM", MAGIC(0, "P2"), raster_from_netpbm},
    {"PGM", MAGIC(0, "P5"), raster_from_netpbm},
    {"PPM", MAGIC(0, "P3")},
    {"PPM", MAGIC(0, "P6")},
    {"PAM", MAGIC(0, "P7")},
    {"JPEG", MAGIC(0, "\xff\xd8\xff")},
    {"JPEG XL", MAGIC(0, "\xff\x0a")},
    {"JPEG XL", MAGIC(4, "JXL ")},
    {"GIF", MAGIC(0, "GIF8")},
    {"WebP", MAGIC(8, "WEBP")},
    {"BMP", MAGIC(0, "BM")},
    {"TIFF", MAGIC(0, "II*\0")},
    {"TIFF", MAGIC(0, "MM\0*")},
    {"AVIF", MAGIC(4, "ftypavi")},
    {"HEIC", MAGIC(4, "ftyphe")},
    {"HEIC", MAGIC(4, "ftypmif1")},
    {"MP4", MAGIC(4, "ftyp")},
    {"ICO", MAGIC(0, "\0\0\1\0")},
    {"PSD", MAGIC(0, "8BPS")},
    {"PDF", MAGIC(0, "%PDF")},
    {"XBM", MAGIC(0, "#define")},
    {"XPM", MAGIC(0, "/* XPM")},
    {"SVG", MAGIC(0, "<svg")},
    {"SVG", MAGIC(0, "<!DOCTYPE svg")},
    {"SVG or other XML", MAGIC(0, "<?xml")},
    {"SVG or other XML", MAGIC(0, "\xef\xbb\xbf<")},
    {"HTML or SVG", MAGIC(0, "<")},
    {"base64", MAGIC(0, "iVBORw0KGgo")},
    {"a data URL", MAGIC(0, "data:")},
    {"a web address", MAGIC(0, "http")},
    {"text art", MAGIC(0, ""), raster_from_art},
};

static bool format_matches(const struct format *format, const struct picture_file *file)
{
    return !format->magic_size ||
           (file->size >= format->magic_offset + format->magic_size &&
            memcmp(file->bytes + format->magic_offset, format->magic, format->magic_size) == 0);
}

struct picture *picture_decode(const uint8_t *bytes, size_t size,
                               const struct picture_options *options, struct error *err)
{
    const struct picture_file file = {bytes, size, options};
    const struct format *format = formats;
    while (!format_matches(format, &file))
        format++;
    if (!format->read) {
        error_set(err, ERROR_INVALID, "this is %s, which is not supported; send %s", format->name,
                  PICTURE_FORMATS_HINT);
        return NULL;
    }

    AUTO(raster_free) struct raster *raster = format->read(&file, err);
    if (!raster)
        return NULL;
    AUTO(bitmap_free) struct bitmap *lit = raster_light(raster);
    if (lit->width <= options->width && lit->height <= options->height)
        return picture_new_still(TAKE(lit));
    return picture_new_still(bitmap_shrink(lit, options->width, options->height));
}

struct picture *picture_new_still(struct bitmap *bitmap)
{
    struct picture *picture = NEW(struct picture);
    picture_add_frame(picture, bitmap, 0);
    return picture;
}

void picture_add_frame(struct picture *picture, struct bitmap *bitmap, int64_t duration_us)
{
    picture->width = bitmap->width;
    picture->height = bitmap->height;
    picture->frames =
        xreallocarray(picture->frames, picture->frame_count + 1, sizeof *picture->frames);
    picture->frames[picture->frame_count++] = (struct picture_frame){bitmap, duration_us};
}

void picture_free(struct picture *picture)
{
    if (!picture)
        return;
    for (size_t i = 0; i < picture->frame_count; i++)
        bitmap_free(picture->frames[i].bitmap);
    free(picture->frames);
    free(picture);
}
