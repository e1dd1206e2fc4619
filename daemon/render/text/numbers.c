#include <string.h>

#include "chipdrv/base/memory.h"
#include "daemon/render/text/lettering.h"

static const char *skip_sign(const char *text)
{
    static const char *const signs[] = {"-", "+", "−"};
    for (size_t i = 0; i < COUNT_OF(signs); i++)
        if (*text == *signs[i] && strncmp(text, signs[i], strlen(signs[i])) == 0)
            return text + strlen(signs[i]);
    return text;
}

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

/* The bytes of the number that the text starts with, or 0. */
static size_t number_size(const char *text)
{
    const char *start = skip_sign(text), *end = start;
    while (is_digit(*end) || ((*end == '.' || *end == ',') && is_digit(end[1])))
        end++;
    return end == start ? 0 : end - text;
}

bool text_starts_with_number(const char *text)
{
    return number_size(text + strspn(text, " ")) > 0;
}

bool texts_differ_only_in_numbers(const char *a, const char *b)
{
    while (*a && *b) {
        size_t size_a = number_size(a), size_b = number_size(b);
        if (size_a && size_b) {
            a += size_a;
            b += size_b;
        } else if (*a++ != *b++) {
            return false;
        }
    }
    return *a == *b;
}
