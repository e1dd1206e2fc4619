#include <assert.h>
#include <png.h>
#include <string.h>

#include "daemon/picture/formats/readers.h"

static_assert(sizeof(struct rgba) == 4, "libpng writes rows straight into a raster");

/*
 * libpng reports errors by longjmp, which skips AUTO cleanups. So raster_from_png() owns all of
 * this, outside the function that calls setjmp.
 */
struct reading {
    const struct picture_file *file;
    size_t offset;
    struct raster *raster;
    struct error *err;
};

static void on_error(png_structp png, const char *cause)
{
    struct reading *reading = png_get_error_ptr(png);
    error_set(reading->err, ERROR_INVALID, "the PNG is damaged (%s); " PICTURE_RESEND_HINT, cause);
    png_longjmp(png, 1);
}

/* Silences warnings, which would go to stderr. They concern metadata, not the pixels. */
static void on_warning(png_structp png UNUSED, const char *cause UNUSED)
{
}

static void on_read(png_structp png, png_bytep bytes, size_t size)
{
    struct reading *reading = png_get_io_ptr(png);
    if (size > reading->file->size - reading->offset)
        png_error(png, "it is cut short");
    memcpy(bytes, reading->file->bytes + reading->offset, size);
    reading->offset += size;
}

static bool read_raster(png_structp png, png_infop info, struct reading *reading)
{
    png_set_read_fn(png, reading, on_read);
    /* Lift libpng's size limit, as raster_new() checks it. Skip text and colour profiles unread. */
    png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_read_info(png, info);
    struct raster *raster = reading->raster =
        raster_new(png_get_image_width(png, info), png_get_image_height(png, info), reading->err);
    if (!raster)
        return false;

    png_set_expand(png);
    png_set_scale_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, UINT8_MAX, PNG_FILLER_AFTER);
    int passes = png_set_interlace_handling(png);
    png_read_update_info(png, info);
    assert(png_get_rowbytes(png, info) == raster->width * sizeof(struct rgba));
    while (passes--)
        for (int y = 0; y < raster->height; y++)
            png_read_row(png, (png_bytep)&raster->pixels[y * raster->width], NULL);
    png_read_end(png, NULL);
    return true;
}

static bool read_or_catch(png_structp png, png_infop info, struct reading *reading)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    return read_raster(png, info, reading);
}

struct raster *raster_from_png(const struct picture_file *file, struct error *err)
{
    struct reading reading = {.file = file, .err = err};
    png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, &reading, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    if (!info)
        abort(); /* out of memory */
    bool sound = read_or_catch(png, info, &reading);
    png_destroy_read_struct(&png, &info, NULL);
    AUTO(raster_free) struct raster *raster = reading.raster;
    return sound ? TAKE(raster) : NULL;
}

static void on_write(png_structp png, png_bytep bytes, size_t size)
{
    buffer_append(png_get_io_ptr(png), bytes, size);
}

static void on_flush(png_structp png UNUSED)
{
}

/* Only a lack of memory or an empty bitmap can fail here, and on either libpng aborts. */
void picture_write_png(const struct bitmap *bitmap, int square_px, struct buffer *out)
{
    int width = bitmap->width * square_px, height = bitmap->height * square_px;
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    if (!info)
        abort();
    png_set_write_fn(png, out, on_write, on_flush);
    png_set_IHDR(png, info, width, height, 1, PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    png_write_info(png, info);
    png_set_packing(png);

    AUTO_FREE uint8_t *row = NEW_ARRAY(uint8_t, width);
    for (int y = 0; y < bitmap->height; y++) {
        for (int x = 0; x < bitmap->width; x++)
            memset(row + x * square_px, bitmap_get(bitmap, x, y) != 0, square_px);
        for (int copy = 0; copy < square_px; copy++)
            png_write_row(png, row);
    }
    png_write_end(png, NULL);
    png_destroy_write_struct(&png, &info);
}
