#include "tests/unit/render/support.h"

static const struct picture_options ample = {PICTURE_SIDE_MAX_PX, PICTURE_SIDE_MAX_PX};

struct bitmap *bitmap_from_art(const char *art)
{
    int width = strcspn(art, "\n");
    struct bitmap *bitmap = bitmap_new(width, strlen(art) / (width + 1));
    for (int i = 0; art[i]; i++)
        bitmap_set(bitmap, i % (width + 1), i / (width + 1), art[i] == '#');
    return bitmap;
}

void assert_art(const struct bitmap *bitmap, const char *art)
{
    AUTO_FREE char *found = bitmap_to_art(bitmap);
    if (strcmp(found, art) != 0)
        fail_msg("expected\n%sbut found\n%s", art, found);
}

void assert_same(const struct bitmap *bitmap, const struct bitmap *expected)
{
    AUTO_FREE char *art = bitmap_to_art(expected);
    assert_art(bitmap, art);
    assert_true(bitmap_equal(bitmap, expected));
}

struct bitmap *decode_for(const void *bytes, size_t size, int room_width, int room_height)
{
    struct error err = {0};
    AUTO(picture_free)
    struct picture *picture =
        picture_decode(bytes, size, &(struct picture_options){room_width, room_height}, &err);
    assert_string_equal(err.text, "");
    assert_int_equal(picture->frame_count, 1);
    assert_int_equal(picture->width, picture->frames->bitmap->width);
    assert_int_equal(picture->height, picture->frames->bitmap->height);
    return TAKE(picture->frames->bitmap);
}

void assert_decodes(const void *bytes, size_t size, const char *art)
{
    AUTO(bitmap_free) struct bitmap *bitmap = decode_for(bytes, size, ample.width, ample.height);
    assert_art(bitmap, art);
}

void assert_refused(const void *bytes, size_t size, enum error_kind kind, const char *words)
{
    /* With no byte to spare, so that the address sanitizer sees a read past the end. */
    AUTO_FREE uint8_t *exact = memcpy(NEW_ARRAY(uint8_t, size), bytes, size);
    struct error err = {0};
    AUTO(picture_free) struct picture *picture = picture_decode(exact, size, &ample, &err);
    assert_null(picture);
    assert_contains(err.text, words);
    assert_int_equal(err.kind, kind);
}

struct moment after_steps(int steps)
{
    return (struct moment){steps * US_PER_S, 1};
}
