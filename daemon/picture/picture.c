#include "daemon/picture/picture.h"

#include <string.h>

#include "daemon/picture/formats/readers.h"
#include "daemon/picture/raster.h"

#define MAGIC(offset, bytes) (offset), (bytes), sizeof(bytes) - 1

/* The first match wins, and the last row matches anything. One with no reader is refused. */
static const struct format {
    const char *name;
    size_t magic_offset;
    const char *magic;
    size_t magic_size;
    struct raster *(*read)(const struct picture_file *file, struct error *err);
    bool (*play)(const struct picture_file *file, frame_fn *on_frame, void *context,
                 struct error *err);
    bool (*matches)(const struct picture_file *file); /* for a format with no magic bytes */
} formats[] = {
    {"PNG", MAGIC(1, "PNG"), raster_from_png},
    {"GIF", MAGIC(0, "GIF8"), .play = gif_play},
    {"JPEG", MAGIC(0, "\xff\xd8\xff"), raster_from_jpeg},
    {"PBM", MAGIC(0, "P1"), raster_from_netpbm},
    {"PBM", MAGIC(0, "P4"), raster_from_netpbm},
    {"PGM", MAGIC(0, "P2"), raster_from_netpbm},
    {"PGM", MAGIC(0, "P5"), raster_from_netpbm},
    {"PPM", MAGIC(0, "P3"), raster_from_netpbm},
    {"PPM", MAGIC(0, "P6"), raster_from_netpbm},
    {"PAM", MAGIC(0, "P7")},
    {"JPEG XL", MAGIC(0, "\xff\x0a")},
    {"JPEG XL", MAGIC(4, "JXL ")},
    {"WebP", MAGIC(8, "WEBP")},
    {"BMP", MAGIC(0, "BM"), raster_from_bmp},
    {"TIFF", MAGIC(0, "II*\0")},
    {"TIFF", MAGIC(0, "MM\0*")},
    {"AVIF", MAGIC(4, "ftypavi")},
    {"HEIC", MAGIC(4, "ftyphe")},
    {"HEIC", MAGIC(4, "ftypmif1")},
    {"MP4", MAGIC(4, "ftyp")},
    {"ICO", MAGIC(0, "\0\0\1\0")},
    {"PSD", MAGIC(0, "8BPS")},
    {"PDF", MAGIC(0, "%PDF")},
    {"XBM", .read = raster_from_xbm, .matches = xbm_matches},
    {"XPM", MAGIC(0, "/* XPM")},
    {"SVG", MAGIC(0, "<svg")},
    {"SVG", MAGIC(0, "<!DOCTYPE svg")},
    {"SVG or other XML", MAGIC(0, "<?xml")},
    {"SVG or other XML", MAGIC(0, "\xef\xbb\xbf<")},
    {"HTML or SVG", MAGIC(0, "<")},
    {"base64", MAGIC(0, "iVBORw0KGgo")},
    {"base64", MAGIC(0, "R0lGOD")},
    {"base64", MAGIC(0, "/9j/")},
    {"text in UTF-32", MAGIC(0, "\xff\xfe\0\0")},
    {"text in UTF-32", MAGIC(0, "\0\0\xfe\xff")},
    {"JSON (which show takes)", MAGIC(0, "{")},
    {"a data URL", MAGIC(0, "data:")},
    {"a web address", MAGIC(0, "http")},
    {"text art", MAGIC(0, ""), raster_from_art},
};

static bool format_matches(const struct format *format, const struct picture_file *file)
{
    if (format->matches)
        return format->matches(file);
    return !format->magic_size ||
           (file->size >= format->magic_offset + format->magic_size &&
            memcmp(file->bytes + format->magic_offset, format->magic, format->magic_size) == 0);
}

static const struct format *format_of(const struct picture_file *file)
{
    const struct format *format = formats;
    while (!format_matches(format, file))
        format++;
    return format;
}

bool picture_is_file(const void *bytes, size_t size)
{
    const struct format *format = format_of(&(struct picture_file){bytes, size});
    return format->read != raster_from_art && (format->read || format->play);
}

/* Every frame is surveyed before the first is converted, so that all are judged alike. */
struct conversion {
    const struct picture_options *options;
    struct survey survey;
    size_t surveyed_count;
    struct light light; /* judged once the survey is complete */
    struct picture *picture;
};

static bool survey_frame(void *context, const struct raster *frame, int64_t duration_us UNUSED,
                         struct error *err UNUSED)
{
    struct conversion *conversion = context;
    survey_add(&conversion->survey, frame);
    conversion->surveyed_count++;
    return true;
}

static struct bitmap *bitmap_from_frame(const struct conversion *conversion,
                                        const struct raster *frame)
{
    const struct picture_options *options = conversion->options;
    if (options->width <= 0 || options->height <= 0)
        return bitmap_new(0, 0);
    struct fitting fitting = fitting_for(frame->width, frame->height, options);
    const struct light *light = &conversion->light;
    if (options->dither)
        return raster_dither(frame, &fitting, light, conversion->surveyed_count > 1);
    AUTO(bitmap_free) struct bitmap *lit = raster_light(frame, &fitting, light);
    if (lit->width == fitting.width && lit->height == fitting.height)
        return TAKE(lit);
    return bitmap_resize(lit, fitting.width, fitting.height);
}

/* A picture that scrolls is not bounded by its target, so it is checked before it is made. */
static bool check_fitted_size(const struct raster *frame, const struct picture_options *options,
                              struct error *err)
{
    if (options->width <= 0 || options->height <= 0)
        return true;
    struct fitting fitting = fitting_for(frame->width, frame->height, options);
    if (fitting.width <= options->width ||
        (int64_t)fitting.width * fitting.height <= PICTURE_FITTED_PIXELS_MAX)
        return true;
    return FAIL(err, ERROR_TOO_LARGE,
                "fitted to %dx%d pixels, it is too long to scroll; send one that comes to at most "
                "%d pixels",
                fitting.width, fitting.height, PICTURE_FITTED_PIXELS_MAX);
}

static bool convert_frame(void *context, const struct raster *frame, int64_t duration_us,
                          struct error *err)
{
    struct conversion *conversion = context;
    struct picture *picture = conversion->picture;
    if (!picture->frame_count) {
        if (!check_fitted_size(frame, conversion->options, err))
            return false;
        conversion->light = light_judge(&conversion->survey, conversion->options);
    }
    AUTO(bitmap_free) struct bitmap *bitmap = bitmap_from_frame(conversion, frame);
    size_t count = picture->frame_count, area = (size_t)bitmap->width * bitmap->height;
    /* A frame that changes no LED is not worth memory or a wake-up. */
    if (count && bitmap_equal(bitmap, picture->frames[count - 1].bitmap)) {
        picture->frames[count - 1].duration_us += duration_us;
        return true;
    }
    if (count && (count + 1) * area > PICTURE_FITTED_PIXELS_MAX)
        return FAIL(err, ERROR_TOO_LARGE,
                    "fitted to %dx%d pixels, %zu frames are too many; send at most %zu",
                    bitmap->width, bitmap->height, conversion->surveyed_count, count);
    picture_add_frame(picture, TAKE(bitmap), duration_us);
    return true;
}

static bool convert(const struct format *format, const struct picture_file *file,
                    struct conversion *conversion, struct error *err)
{
    /* Decoding twice avoids holding more than one full-size frame in memory. */
    if (format->play)
        return format->play(file, survey_frame, conversion, err) &&
               format->play(file, convert_frame, conversion, err);
    if (!format->read)
        return FAIL(err, ERROR_INVALID, "this is %s, which is not supported; send %s", format->name,
                    PICTURE_FORMATS_HINT);
    AUTO(raster_free) struct raster *raster = format->read(file, err);
    return raster && survey_frame(conversion, raster, 0, err) &&
           convert_frame(conversion, raster, 0, err);
}

struct picture *picture_decode(const uint8_t *bytes, size_t size,
                               const struct picture_options *options, struct error *err)
{
    const struct picture_file file = {bytes, size, options};
    AUTO(picture_free) struct picture *picture = NEW(struct picture);
    struct conversion conversion = {options, .picture = picture};
    return convert(format_of(&file), &file, &conversion, err) ? TAKE(picture) : NULL;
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

size_t picture_pixel_count(const struct picture *picture)
{
    return picture->frame_count * picture->width * picture->height;
}

bool picture_equal(const struct picture *a, const struct picture *b)
{
    if (a->frame_count != b->frame_count)
        return false;
    for (size_t i = 0; i < a->frame_count; i++)
        if (a->frames[i].duration_us != b->frames[i].duration_us ||
            !bitmap_equal(a->frames[i].bitmap, b->frames[i].bitmap))
            return false;
    return true;
}

struct picture *picture_share(struct picture *picture)
{
    picture->sharers++;
    return picture;
}

void picture_free(struct picture *picture)
{
    if (!picture || picture->sharers--)
        return;
    for (size_t i = 0; i < picture->frame_count; i++)
        bitmap_free(picture->frames[i].bitmap);
    free(picture->frames);
    free(picture);
}
