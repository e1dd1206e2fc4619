/* Where the GIF specification and browsers differ, this does as browsers do. */
#include <gif_lib.h>
#include <string.h>

#include "daemon/picture/formats/readers.h"

enum {
    US_PER_DELAY_UNIT = 10000,
    /* Anything quicker was written by a tool that meant "no delay given". */
    DELAY_UNITS_MIN = 2,
    DELAY_UNITS_DEFAULT = 10,
};

static const GraphicsControlBlock no_control = {.TransparentColor = NO_TRANSPARENT_COLOR};

struct playing {
    const struct picture_file *file;
    size_t offset;
    frame_fn *on_frame;
    void *context;
    GifFileType *gif;
    GraphicsControlBlock control; /* for the next frame */
    struct raster *canvas;
    int frame_count;
    int64_t pixel_count;
};

static int on_read(GifFileType *gif, GifByteType *bytes, int wanted)
{
    struct playing *playing = gif->UserData;
    size_t size = MIN((size_t)wanted, playing->file->size - playing->offset);
    memcpy(bytes, playing->file->bytes + playing->offset, size);
    playing->offset += size;
    return size;
}

static bool fail_damaged(const char *cause, struct error *err)
{
    return FAIL(err, ERROR_INVALID, "the GIF is damaged (%s); " PICTURE_RESEND_HINT, cause);
}

static bool fail_reading(const struct playing *playing, int code, struct error *err)
{
    if (playing->offset == playing->file->size)
        return fail_damaged("it is cut short", err);
    return fail_damaged(GifErrorString(code) ?: "it cannot be decoded", err);
}

static bool check(const struct playing *playing, int result, struct error *err)
{
    return result == GIF_OK || fail_reading(playing, playing->gif->Error, err);
}

static bool read_extension(struct playing *playing, struct error *err)
{
    int code;
    GifByteType *block;
    if (!check(playing, DGifGetExtension(playing->gif, &code, &block), err))
        return false;
    if (block && code == GRAPHICS_EXT_FUNC_CODE)
        DGifExtensionToGCB(block[0], block + 1, &playing->control);
    while (block)
        if (!check(playing, DGifGetExtensionNext(playing->gif, &block), err))
            return false;
    return true;
}

/* The canvas starts transparent, and large enough for the first frame. */
static bool make_canvas(struct playing *playing, struct error *err)
{
    const GifFileType *gif = playing->gif;
    struct raster *canvas = playing->canvas =
        raster_new(MAX(gif->SWidth, gif->Image.Left + gif->Image.Width),
                   MAX(gif->SHeight, gif->Image.Top + gif->Image.Height), err);
    if (canvas)
        memset(canvas->pixels, 0, sizeof(struct rgba) * canvas->width * canvas->height);
    return canvas != NULL;
}

/* However little a frame changes, it costs a pass over the whole canvas. */
static bool count_frame(struct playing *playing, struct error *err)
{
    const GifImageDesc *image = &playing->gif->Image;
    const struct raster *canvas = playing->canvas;
    playing->pixel_count += MAX(canvas->width * canvas->height, image->Width * image->Height);
    if (++playing->frame_count > PICTURE_FRAMES_MAX)
        return FAIL(err, ERROR_TOO_LARGE, "the GIF has over %d frames; shorten it",
                    PICTURE_FRAMES_MAX);
    return playing->pixel_count <= PICTURE_PIXELS_MAX ||
           FAIL(err, ERROR_TOO_LARGE,
                "the GIF has over %d million pixels in all; shrink it from %dx%d, or shorten it "
                "to %d frames",
                PICTURE_PIXELS_MAX / 1000000, canvas->width, canvas->height,
                playing->frame_count - 1);
}

/* The part of the frame that lies on the canvas. */
static struct rect frame_area(const struct playing *playing)
{
    const GifImageDesc *image = &playing->gif->Image;
    int width = MIN(image->Width, playing->canvas->width - image->Left);
    int height = MIN(image->Height, playing->canvas->height - image->Top);
    return width > 0 && height > 0 ? (struct rect){image->Left, image->Top, width, height}
                                   : (struct rect){0};
}

static struct rgba *area_row(const struct playing *playing, struct rect area, int y)
{
    return &playing->canvas->pixels[(area.y + y) * playing->canvas->width + area.x];
}

static bool draw_row(struct playing *playing, const ColorMapObject *palette, int y,
                     struct error *err)
{
    GifPixelType indices[PICTURE_SIDE_MAX_PX];
    if (!check(playing, DGifGetLine(playing->gif, indices, playing->gif->Image.Width), err))
        return false;
    struct rect area = frame_area(playing);
    for (int x = 0; y < area.height && x < area.width; x++) {
        if (indices[x] == playing->control.TransparentColor)
            continue;
        GifColorType colour =
            indices[x] < palette->ColorCount ? palette->Colors[indices[x]] : (GifColorType){0};
        area_row(playing, area, y)[x] =
            (struct rgba){colour.Red, colour.Green, colour.Blue, UINT8_MAX};
    }
    return true;
}

static bool draw_frame(struct playing *playing, struct error *err)
{
    static const struct pass {
        int first_row, step;
    } plain[] = {{0, 1}, {0}}, interlaced[] = {{0, 8}, {4, 8}, {2, 4}, {1, 2}, {0}};
    const GifImageDesc *image = &playing->gif->Image;
    const ColorMapObject *palette = image->ColorMap ?: playing->gif->SColorMap;
    if (!palette)
        return fail_damaged("it has no colours", err);
    for (const struct pass *pass = image->Interlace ? interlaced : plain; pass->step; pass++)
        for (int y = pass->first_row; y < image->Height; y += pass->step)
            if (!draw_row(playing, palette, y, err))
                return false;
    return true;
}

/* Draws the frame, shows it, and takes it away again if it asks for that. */
static bool play_frame(struct playing *playing, struct error *err)
{
    const GraphicsControlBlock *control = &playing->control;
    struct rect area = frame_area(playing);
    size_t row_size = area.width * sizeof(struct rgba);
    AUTO_FREE uint8_t *covered =
        control->DisposalMode == DISPOSE_PREVIOUS ? xcalloc(area.height, row_size) : NULL;
    for (int y = 0; covered && y < area.height; y++)
        memcpy(covered + y * row_size, area_row(playing, area, y), row_size);

    int64_t delay = control->DelayTime < DELAY_UNITS_MIN ? DELAY_UNITS_DEFAULT : control->DelayTime;
    if (!draw_frame(playing, err) ||
        !playing->on_frame(playing->context, playing->canvas, delay * US_PER_DELAY_UNIT, err))
        return false;

    for (int y = 0; y < area.height; y++) {
        if (covered)
            memcpy(area_row(playing, area, y), covered + y * row_size, row_size);
        else if (control->DisposalMode == DISPOSE_BACKGROUND)
            memset(area_row(playing, area, y), 0, row_size);
    }
    playing->control = no_control;
    return true;
}

static bool read_frame(struct playing *playing, struct error *err)
{
    const GifImageDesc *image = &playing->gif->Image;
    return check(playing, DGifGetImageDesc(playing->gif), err) &&
           raster_check_size(image->Width, image->Height, err) &&
           (playing->canvas || make_canvas(playing, err)) && count_frame(playing, err) &&
           play_frame(playing, err);
}

/* Some tools end a block with a zero too many. Returns whether anything follows. */
static bool skip_zeros(struct playing *playing)
{
    const struct picture_file *file = playing->file;
    while (playing->offset < file->size && !file->bytes[playing->offset])
        playing->offset++;
    return playing->offset < file->size;
}

static bool read_records(struct playing *playing, struct error *err)
{
    /* Some tools leave out the mark at the end. */
    while (skip_zeros(playing) || !playing->frame_count) {
        GifRecordType type;
        if (!check(playing, DGifGetRecordType(playing->gif, &type), err))
            return false;
        if (type == TERMINATE_RECORD_TYPE)
            break;
        if (!(type == IMAGE_DESC_RECORD_TYPE ? read_frame : read_extension)(playing, err))
            return false;
    }
    return playing->frame_count || fail_damaged("it has no frame", err);
}

bool gif_play(const struct picture_file *file, frame_fn *on_frame, void *context, struct error *err)
{
    struct playing playing = {file, .on_frame = on_frame, context, .control = no_control};
    int code = 0;
    playing.gif = DGifOpen(&playing, on_read, &code);
    if (!playing.gif)
        return fail_reading(&playing, code, err);
    bool sound = read_records(&playing, err);
    DGifCloseFile(playing.gif, &code);
    raster_free(playing.canvas);
    return sound;
}
