#include <limits.h>
#include <setjmp.h>
#include <stdio.h> /* jpeglib.h needs it first */

#include <jerror.h>
#include <jpeglib.h>

#include "daemon/picture/formats/readers.h"
#include "daemon/picture/raster.h"

enum {
    /* Each scan of a progressive file is a pass over the whole picture. Encoders write about 10. */
    SCANS_MAX = 64,
    /* A progressive file is held whole. This is enough for the largest, except in CMYK. */
    MEMORY_MAX_BYTES = 26 << 20,
    REDUCTION_MAX = 8,
    /* Scaling down blurs thin strokes, so leave at least this many pixels per LED on each axis. */
    PIXELS_AN_LED_MIN = 8,
    LENGTH_SIZE = 2,
};

/*
 * libjpeg reports errors by longjmp, which skips AUTO cleanups. So raster_from_jpeg() owns all of
 * this, outside the function that calls setjmp.
 */
struct reading {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
    jmp_buf way_out;
    struct orientation orientation;
    struct raster *raster;
    struct error *err;
};

static void on_error(j_common_ptr jpeg)
{
    struct reading *reading = jpeg->client_data;
    char cause[JMSG_LENGTH_MAX] = "it is cut short";
    if (jpeg->err->msg_code != JWRN_JPEG_EOF)
        jpeg->err->format_message(jpeg, cause);
    switch (jpeg->err->msg_code) {
    case JERR_IMAGE_TOO_BIG:
        raster_check_size(reading->jpeg.image_width, reading->jpeg.image_height, reading->err);
        break;
    case JERR_NO_BACKING_STORE:
        error_set(reading->err, ERROR_TOO_LARGE,
                  "the JPEG needs too much memory; shrink it, or save it as RGB");
        break;
    case JERR_BAD_PRECISION:
    case JERR_SOF_UNSUPPORTED:
    case JERR_CONVERSION_NOTIMPL:
        error_set(reading->err, ERROR_INVALID,
                  "this kind of JPEG is not supported (%s); save it as an ordinary one", cause);
        break;
    default:
        error_set(reading->err, ERROR_INVALID, "the JPEG is damaged (%s); " PICTURE_RESEND_HINT,
                  cause);
    }
    longjmp(reading->way_out, 1);
}

/* Only harmless warnings are ignored. After any other, libjpeg would invent missing pixels. */
static void on_message(j_common_ptr jpeg, int level)
{
    int code = jpeg->err->msg_code;
    if (level < 0 && code != JWRN_EXTRANEOUS_DATA && code != JWRN_JFIF_MAJOR &&
        code != JWRN_ADOBE_XFORM && code != JWRN_NOT_SEQUENTIAL)
        on_error(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
    struct reading *reading = jpeg->client_data;
    if (reading->jpeg.input_scan_number <= SCANS_MAX)
        return;
    error_set(reading->err, ERROR_TOO_LARGE,
              "the JPEG has over %d scans; save it again, not as progressive", SCANS_MAX);
    longjmp(reading->way_out, 1);
}

/* Reads in place: libjpeg's own list of saved segments takes quadratic time. */
static boolean on_app1(j_decompress_ptr jpeg)
{
    struct reading *reading = jpeg->client_data;
    const uint8_t *bytes = jpeg->src->next_input_byte;
    size_t left = jpeg->src->bytes_in_buffer, size = LENGTH_SIZE;
    if (left >= LENGTH_SIZE)
        size = MAX(size, bytes[0] << CHAR_BIT | bytes[1]);
    if (size <= left && !reading->raster)
        exif_read_orientation(bytes + LENGTH_SIZE, size - LENGTH_SIZE, &reading->orientation);
    jpeg->src->skip_input_data(jpeg, size);
    return TRUE;
}

static int reduction_for(const struct reading *reading, const struct picture_options *options)
{
    if (options->width <= 0 || options->height <= 0)
        return REDUCTION_MAX;
    int width = reading->jpeg.image_width, height = reading->jpeg.image_height;
    struct fitting fitting = reading->orientation.swaps_axes ? fitting_for(height, width, options)
                                                             : fitting_for(width, height, options);
    int pixels_an_led =
        MIN(fitting.part.width / fitting.width, fitting.part.height / fitting.height);
    int reduction = REDUCTION_MAX;
    while (reduction > 1 && pixels_an_led < reduction * PIXELS_AN_LED_MIN)
        reduction /= 2;
    return reduction;
}

static struct rgba colour_at(const struct jpeg_decompress_struct *jpeg, const JSAMPLE *samples)
{
    if (jpeg->out_color_space == JCS_GRAYSCALE)
        return rgba_grey(samples[0]);
    if (jpeg->out_color_space != JCS_CMYK)
        return (struct rgba){samples[0], samples[1], samples[2], UINT8_MAX};
    /* Adobe's files store how little ink there is, and others how much. */
    int flip = jpeg->saw_Adobe_marker ? 0 : UINT8_MAX, white = samples[3] ^ flip;
    return (struct rgba){(samples[0] ^ flip) * white / UINT8_MAX,
                         (samples[1] ^ flip) * white / UINT8_MAX,
                         (samples[2] ^ flip) * white / UINT8_MAX, UINT8_MAX};
}

static struct rgba *upright_pixel(const struct reading *reading, int column, int row)
{
    struct raster *raster = reading->raster;
    struct orientation turn = reading->orientation;
    int x = turn.swaps_axes ? row : column, y = turn.swaps_axes ? column : row;
    return &raster->pixels[(turn.mirrors_y ? raster->height - 1 - y : y) * raster->width +
                           (turn.mirrors_x ? raster->width - 1 - x : x)];
}

static bool read_header(struct reading *reading, const struct picture_file *file)
{
    struct jpeg_decompress_struct *jpeg = &reading->jpeg;
    jpeg_create_decompress(jpeg);
    jpeg->mem->max_memory_to_use = MEMORY_MAX_BYTES;
    jpeg->progress = &reading->progress;
    jpeg_mem_src(jpeg, file->bytes, file->size);
    jpeg_set_marker_processor(jpeg, JPEG_APP0 + 1, on_app1);
    jpeg_read_header(jpeg, TRUE);
    if (!raster_check_size(jpeg->image_width, jpeg->image_height, reading->err))
        return false;

    if (jpeg->out_color_space == JCS_UNKNOWN)
        jpeg->out_color_space = JCS_RGB; /* for libjpeg to refuse */
    jpeg->scale_num = 1;
    jpeg->scale_denom = reduction_for(reading, file->options);
    jpeg_calc_output_dimensions(jpeg);
    reading->raster = reading->orientation.swaps_axes
                          ? raster_new(jpeg->output_height, jpeg->output_width, reading->err)
                          : raster_new(jpeg->output_width, jpeg->output_height, reading->err);
    return reading->raster != NULL;
}

static void read_rows(struct reading *reading)
{
    struct jpeg_decompress_struct *jpeg = &reading->jpeg;
    JSAMPARRAY rows = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE,
                                              jpeg->output_width * jpeg->output_components, 1);
    jpeg_start_decompress(jpeg);
    for (JDIMENSION y = 0; y < jpeg->output_height; y++) {
        jpeg_read_scanlines(jpeg, rows, 1);
        for (JDIMENSION x = 0; x < jpeg->output_width; x++)
            *upright_pixel(reading, x, y) = colour_at(jpeg, &rows[0][x * jpeg->output_components]);
    }
}

static bool read_or_catch(struct reading *reading, const struct picture_file *file)
{
    if (setjmp(reading->way_out))
        return false;
    if (!read_header(reading, file))
        return false;
    read_rows(reading);
    return true;
}

struct raster *raster_from_jpeg(const struct picture_file *file, struct error *err)
{
    struct reading reading = {.progress = {on_progress}, .err = err};
    reading.jpeg.client_data = &reading;
    reading.jpeg.err = jpeg_std_error(&reading.errors);
    reading.errors.error_exit = on_error;
    reading.errors.emit_message = on_message;
    bool sound = read_or_catch(&reading, file);
    jpeg_destroy_decompress(&reading.jpeg);
    AUTO(raster_free) struct raster *raster = reading.raster;
    return sound ? TAKE(raster) : NULL;
}
