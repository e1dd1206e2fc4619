#include <gif_lib.h>

#include "tests/unit/render/support.h"

/* A frame is one row, of # for white, + for grey, a dot for black and a space for transparent. */
struct patch {
    const char *row;
    int left, disposal, delay_cs;
};

static int on_write(GifFileType *gif, const GifByteType *bytes, int size)
{
    buffer_append(gif->UserData, bytes, size);
    return size;
}

static struct buffer gif_of(int width, int height, const struct patch *patches)
{
    static const char marks[] = ".#+ ";
    GifColorType colours[] = {{0, 0, 0}, {255, 255, 255}, {60, 60, 60}, {255, 255, 255}};
    struct buffer file = {0};
    GifFileType *gif = EGifOpen(&file, on_write, NULL);
    EGifPutScreenDesc(gif, width, height, 2, 0, &(ColorMapObject){4, 2, false, colours});
    for (const struct patch *patch = patches; patch->row; patch++) {
        GifByteType control[4], indices[16];
        EGifGCBToExtension(&(GraphicsControlBlock){patch->disposal, false, patch->delay_cs, 3},
                           control);
        EGifPutExtension(gif, GRAPHICS_EXT_FUNC_CODE, sizeof control, control);
        int length = strlen(patch->row);
        for (int x = 0; x < length; x++)
            indices[x] = strchr(marks, patch->row[x]) - marks;
        EGifPutImageDesc(gif, patch->left, 0, length, 1, false, NULL);
        EGifPutLine(gif, indices, length);
    }
    EGifCloseFile(gif, NULL);
    return file;
}

#define GIF(width, ...) gif_of(width, 1, (struct patch[]){__VA_ARGS__, {NULL}})

/* Takes the file. `expected` is each frame's row and its milliseconds. */
static void assert_plays(struct buffer file, const char *expected)
{
    struct error err = {0};
    AUTO(picture_free)
    struct picture *picture =
        picture_decode((uint8_t *)file.bytes, file.size, &(struct picture_options){32, 8}, &err);
    buffer_clear(&file);
    assert_string_equal(err.text, "");
    AUTO(buffer_clear) struct buffer found = {0};
    for (size_t i = 0; i < picture->frame_count; i++) {
        AUTO_FREE char *art = bitmap_to_art(picture->frames[i].bitmap);
        buffer_printf(&found, "%s%.*s %d", i ? ", " : "", picture->width, art,
                      (int)(picture->frames[i].duration_us / 1000));
    }
    assert_string_equal(found.bytes, expected);
}

static void a_partial_frame_leaves_the_rest_and_shows_through(void **state UNUSED)
{
    assert_plays(GIF(5, {"##..."}, {" .#", 1}, {". ", 0}), "##... 100, ##.#. 100, .#.#. 100");
}

static void a_frame_is_disposed_of_as_it_asks(void **state UNUSED)
{
    assert_plays(GIF(4, {"##.."}, {".#", 1, DISPOSE_DO_NOT}, {"#", 3}),
                 "##.. 100, #.#. 100, #.## 100");
    assert_plays(GIF(4, {"##.."}, {".#", 1, DISPOSE_BACKGROUND}, {"#", 3}),
                 "##.. 100, #.#. 100, #..# 100");
    assert_plays(GIF(4, {"##.."}, {".#", 1, DISPOSE_PREVIOUS}, {"#", 3}),
                 "##.. 100, #.#. 100, ##.# 100");
}

static void delays_under_20_ms_are_100_ms(void **state UNUSED)
{
    assert_plays(GIF(2, {"#.", .delay_cs = 0}, {".#", .delay_cs = 1}, {"#.", .delay_cs = 2},
                     {".#", .delay_cs = 65535}),
                 "#. 100, .# 100, #. 20, .# 655350");
}

static void frames_that_look_alike_become_one(void **state UNUSED)
{
    assert_plays(GIF(2, {"#."}, {"#."}, {".#"}), "#. 200, .# 100");
}

static void light_is_judged_once_for_all_frames(void **state UNUSED)
{
    assert_plays(GIF(3, {"+.."}, {".+."}), "#.. 100, .#. 100");
    assert_plays(GIF(3, {"+.."}, {"+.#"}), "... 100, ..# 100");
}

static void only_the_first_frame_can_widen_the_canvas(void **state UNUSED)
{
    assert_plays(GIF(0, {"#.."}, {"###", 2, DISPOSE_PREVIOUS}, {"#", 60000, DISPOSE_PREVIOUS}),
                 "#.. 100, #.# 100, #.. 100");
}

static void a_gif_cut_within_a_frame_is_refused_but_needs_no_end_mark(void **state UNUSED)
{
    struct buffer file = GIF(4, {"#..#"});
    file.size--;
    for (size_t size = strlen("GIF8"); size < file.size; size++)
        assert_refused(file.bytes, size, ERROR_INVALID, "the GIF is damaged (it is cut short)");
    assert_plays(file, "#..# 100");
}

static void stray_zeros_between_blocks_are_passed_over(void **state UNUSED)
{
    AUTO(buffer_clear) struct buffer sound = GIF(2, {"#."}, {".#"});
    struct buffer padded = {0};
    size_t blocks = 0;
    for (size_t i = 0; i < sound.size; i++) {
        const char *at = sound.bytes + i;
        if (strncmp(at, "!\xf9", 2) == 0 || strcmp(at, ",") == 0 || i == sound.size - 1)
            buffer_append(&padded, "\0\0\0\0\0", ++blocks);
        buffer_append(&padded, at, 1);
    }
    assert_int_equal(blocks, 5);
    assert_plays(padded, "#. 100, .# 100");
}

static struct buffer blinking(int width, int height, int count)
{
    AUTO_FREE struct patch *patches = NEW_ARRAY(struct patch, count + 1);
    for (int i = 0; i < count; i++)
        patches[i].row = i % 2 ? "#." : ".#";
    return gif_of(width, height, patches);
}

static void assert_too_large(struct buffer file, const char *words)
{
    assert_refused(file.bytes, file.size, ERROR_TOO_LARGE, words);
    buffer_clear(&file);
}

static void an_animation_may_reach_the_limits(void **state UNUSED)
{
    AUTO(buffer_clear) struct buffer file = blinking(128, 16, PICTURE_FRAMES_MAX);
    struct error err;
    AUTO(picture_free)
    struct picture *picture =
        picture_decode((uint8_t *)file.bytes, file.size, &(struct picture_options){128, 16}, &err);
    assert_non_null(picture);
    assert_int_equal(picture->frame_count, PICTURE_FRAMES_MAX);
}

static void an_animation_past_a_limit_is_too_large(void **state UNUSED)
{
    assert_too_large(blinking(2, 1, PICTURE_FRAMES_MAX + 1), "over 512 frames");
    assert_too_large(blinking(65535, 65535, 1), "65535x65535");
    assert_too_large(blinking(2000, 2000, 5), "shorten it to 4 frames");
    assert_too_large(blinking(128, 32, 257), "257 frames are too many; send at most 256");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_partial_frame_leaves_the_rest_and_shows_through),
        cmocka_unit_test(a_frame_is_disposed_of_as_it_asks),
        cmocka_unit_test(delays_under_20_ms_are_100_ms),
        cmocka_unit_test(frames_that_look_alike_become_one),
        cmocka_unit_test(light_is_judged_once_for_all_frames),
        cmocka_unit_test(only_the_first_frame_can_widen_the_canvas),
        cmocka_unit_test(a_gif_cut_within_a_frame_is_refused_but_needs_no_end_mark),
        cmocka_unit_test(stray_zeros_between_blocks_are_passed_over),
        cmocka_unit_test(an_animation_may_reach_the_limits),
        cmocka_unit_test(an_animation_past_a_limit_is_too_large),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
