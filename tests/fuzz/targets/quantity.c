/* A number as people write it. */
#include "daemon/content/quantity.h"

#include <math.h>

#include "daemon/util/value.h"
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    AUTO_FREE char *text = xmemdup(bytes, size);
    AUTO(quantity_clear) struct quantity quantity;
    struct error err = {0};
    double plain;
    bool is_plain = value_number(text, (struct range){-1e300, 1e300}, &plain, &(struct error){0});
    if (!quantity_read(text, &quantity, &err)) {
        REQUIRE(*err.text && !is_plain);
        return 0;
    }
    char *end;
    double value = strtod(quantity.number, &end);
    REQUIRE(!*end && isfinite(value));
    REQUIRE(!is_plain || (value == plain && !quantity.prefix && !quantity.unit));
    REQUIRE(!quantity.unit || strlen(quantity.unit) <= AFFIX_SIZE_MAX);
    return 0;
}
