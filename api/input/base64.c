#include "api/input/base64.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

bool base64_decode(const char *text, struct buffer *out)
{
    unsigned bits = 0, bit_count = 0;
    for (; *text && *text != '='; text++) {
        if (isspace((unsigned char)*text))
            continue;
        const char *digit = strchr(alphabet, *text == '-' ? '+' : (*text == '_' ? '/' : *text));
        if (!digit)
            return false;
        bits = bits << 6 | (digit - alphabet);
        bit_count += 6;
        if (bit_count >= 8) {
            bit_count -= 8;
            buffer_append(out, &(uint8_t){bits >> bit_count}, 1);
        }
    }
    return text[strspn(text, "= \t\r\n")] == '\0';
}
