#include "api/input/words.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "chipdrv/base/memory.h"

enum { COMPARED_MAX = 64 };

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* The fewest insertions, deletions, changes and swaps of neighbours that turn a into b. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t rows = strnlen(a, COMPARED_MAX), columns = strnlen(b, COMPARED_MAX);
    unsigned char cost[COMPARED_MAX + 1][COMPARED_MAX + 1] = {0};

    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            int best = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
            best = MIN(best, cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                best = MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

void suggestion_offer(struct suggestion *suggestion, const char *word)
{
    size_t distance = edit_distance(suggestion->typed, word);
    /* Of two that are as near, the longer has more in common with what was typed. */
    if (!suggestion->nearest || distance < suggestion->distance ||
        (distance == suggestion->distance && strlen(word) > strlen(suggestion->nearest))) {
        suggestion->nearest = word;
        suggestion->distance = distance;
    }

    static const char more[] = ", ...";
    size_t used = strlen(suggestion->offered);
    size_t room = sizeof suggestion->offered - used;
    if (strstr(suggestion->offered, more))
        return;
    if (strlen(", ") + strlen(word) + sizeof more <= room)
        snprintf(suggestion->offered + used, room, "%s%s", used ? ", " : "", word);
    else
        snprintf(suggestion->offered + used, room, "%s", more);
}

void suggestion_append(const struct suggestion *suggestion, struct error *err)
{
    if (!suggestion->nearest)
        return;
    size_t length = MAX(strlen(suggestion->typed), strlen(suggestion->nearest));
    if (suggestion->distance <= length / 2)
        error_append(err, "; did you mean \"%s\"?", suggestion->nearest);
    else
        error_append(err, "; use one of %s", suggestion->offered);
}
