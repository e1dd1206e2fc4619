#include "config/boards/lists.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

#define BETWEEN_WORDS " \t\n,"

static size_t word_length(const char *word)
{
    const char *end = word + strcspn(word, BETWEEN_WORDS);
    for (const char *next;
         *end == ' ' && *(next = end + strspn(end, " ")) && (end[-1] == '+' || *next == '+');)
        end = next + strcspn(next, BETWEEN_WORDS);
    return end - word;
}

bool words_read(const struct node *value, struct words *words, struct error *err)
{
    for (size_t i = 0; i < node_length(value); i++) {
        const struct node *item = node_item(value, i);
        if (!node_expect_scalar(item, err))
            return false;
        for (const char *c = item->text; *(c += strspn(c, BETWEEN_WORDS));) {
            if (words->count == BOARD_SIDE_MAX)
                return FAIL_NODE(value, err, "this lists more than %d; shorten it", BOARD_SIDE_MAX);
            size_t length = word_length(c);
            words->all = xreallocarray(words->all, words->count + 1, sizeof *words->all);
            words->all[words->count++] = (struct word){xmemdup(c, length), item};
            c += length;
        }
    }
    return true;
}

void words_clear(struct words *words)
{
    for (size_t i = 0; i < words->count; i++)
        free(words->all[i].text);
    free(words->all);
}

bool is_gap(const char *word)
{
    return strcmp(word, ".") == 0 || strcmp(word, "-") == 0;
}

bool scan_number(const char **text, int *number)
{
    if (!isdigit((unsigned char)**text))
        return false;
    char *end;
    unsigned long read = strtoul(*text, &end, strncasecmp(*text, "0x", 2) == 0 ? 16 : 10);
    *text = end;
    *number = (int)MIN(read, UINT16_MAX);
    return read <= UINT16_MAX;
}

static bool order_add(struct order *order, int number, struct error *err)
{
    for (int i = 0; number != GAP && i < order->count; i++)
        if (order->numbers[i] == number)
            return FAIL(err, ERROR_INVALID, "%d is listed twice; list each once", number);
    if (order->count == BOARD_SIDE_MAX)
        return FAIL(err, ERROR_INVALID, "this lists more than %d; shorten it", BOARD_SIDE_MAX);
    order->numbers[order->count++] = number;
    return true;
}

bool scan_range(const char **text, int *first, int *last)
{
    if (!scan_number(text, first))
        return false;
    *last = *first;
    if (strncmp(*text, "..", 2) != 0)
        return true;
    *text += 2;
    return scan_number(text, last);
}

static bool order_add_word(struct order *order, const char *word, int limit, struct error *err)
{
    if (is_gap(word))
        return order_add(order, GAP, err);
    int first, last;
    const char *rest = word;
    if (!scan_range(&rest, &first, &last) || *rest || MAX(first, last) >= limit)
        return FAIL(err, ERROR_INVALID,
                    "\"%.40s\" does not fit; write numbers from 0 to %d, or runs such as %d..0",
                    word, limit - 1, limit - 1);
    for (int i = 0; i <= abs(last - first); i++)
        if (!order_add(order, first < last ? first + i : first - i, err))
            return false;
    return true;
}

bool order_read(const struct node *value, int limit, struct order *order, struct error *err)
{
    AUTO(words_clear) struct words words = {0};
    order->count = 0;
    if (!words_read(value, &words, err))
        return false;
    for (size_t i = 0; i < words.count; i++)
        if (!order_add_word(order, words.all[i].text, limit, err))
            return BLAME(words.all[i].node, err);
    return true;
}
