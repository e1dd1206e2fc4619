#include <string.h>

#include "api/keys/widgets/widgets.h"

#define NUMBER_MAX 1e300
enum { DECIMALS_MAX = 15 };

enum { UNIT_SIZE_MAX = 64 };

bool builder_read_number(struct content_builder *builder, const json_t *value, struct error *err)
{
    AUTO_FREE char *text = json_as_text(value, err);
    if (!text)
        return false;
    free(builder->content->number);
    builder->content->number = NEW(struct number);
    if (value_is_unknown(text))
        return true;
    AUTO_FREE char *plain = value_number_text(text, (struct range){-NUMBER_MAX, NUMBER_MAX}, err);
    if (!plain) {
        error_append(err, "; send the number alone, and any unit as unit");
        return false;
    }
    *builder->content->number = (struct number){true, decimal_parse(plain)};
    return true;
}

bool builder_read_decimals(struct content_builder *builder, const json_t *value, struct error *err)
{
    builder->content->has_decimals = true;
    return json_as_whole(value, (struct range){0, DECIMALS_MAX}, &builder->content->decimals, err);
}

bool builder_read_unit(struct content_builder *builder, const json_t *value, struct error *err)
{
    char *unit = json_as_text(value, err);
    if (!unit || !text_take(&builder->content->unit, unit, err))
        return false;
    return strlen(unit) <= UNIT_SIZE_MAX ||
           FAIL(err, ERROR_TOO_LARGE,
                "%zu bytes are too many; use at most %d, and put the rest in text", strlen(unit),
                UNIT_SIZE_MAX);
}
