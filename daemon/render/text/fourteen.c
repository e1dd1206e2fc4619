/* The fourteen-segment alphabet. */
#include <string.h>
#include <wchar.h>

#include "daemon/render/text/segments.h"

/*
 * Each shape lists its segments by these letters:
 *
 *      aaaaa
 *     fh i jb
 *     f hij b
 *      gg GG
 *     e klm c
 *     ek l mc
 *      ddddd
 *
 * A point, a comma and a colon have no shape here, because they take a dot of the digit before.
 */
static const char letters[] = "abcdefgGhijklm";

/* clang-format off */
static const struct {
    wchar_t character;
    const char *segments;
} shapes[] = {
    {L'0', "abcdef"}, {L'1', "bc"}, {L'2', "abdegG"}, {L'3', "abcdG"}, {L'4', "bcfgG"},
    {L'5', "acdfgG"}, {L'6', "acdefgG"}, {L'7', "abc"}, {L'8', "abcdefgG"}, {L'9', "abcdfgG"},
    {L'A', "abcefgG"}, {L'B', "abcdGil"}, {L'C', "adef"}, {L'D', "abcdil"}, {L'E', "adefg"},
    {L'F', "aefg"}, {L'G', "acdefG"}, {L'H', "bcefgG"}, {L'I', "adil"}, {L'J', "bcde"},
    {L'K', "efgjm"}, {L'L', "def"}, {L'M', "bcefhj"}, {L'N', "bcefhm"}, {L'O', "abcdef"},
    {L'P', "abefgG"}, {L'Q', "abcdefm"}, {L'R', "abefgGm"}, {L'S', "acdGh"}, {L'T', "ail"},
    {L'U', "bcdef"}, {L'V', "efjk"}, {L'W', "bcefkm"}, {L'X', "hjkm"}, {L'Y', "hjl"},
    {L'Z', "adjk"}, {L'a', "degl"}, {L'b', "cdefgG"}, {L'c', "degG"}, {L'd', "bcdegG"},
    {L'e', "degk"}, {L'f', "gGjl"}, {L'g', "bcdGj"}, {L'h', "cefgG"}, {L'i', "l"},
    {L'j', "eik"}, {L'k', "ijlm"}, {L'l', "ef"}, {L'm', "cegGl"}, {L'n', "cegG"},
    {L'o', "cdegG"}, {L'p', "efgh"}, {L'q', "bcGj"}, {L'r', "eg"}, {L's', "dGm"},
    {L't', "defg"}, {L'u', "cde"}, {L'v', "ek"}, {L'w', "cekm"}, {L'x', "hjkm"},
    {L'y', "bcdGi"}, {L'z', "dgk"}, {L'!', "di"}, {L'"', "fi"}, {L'#', "bcdgGil"},
    {L'$', "acdfgGil"}, {L'%', "cfgGhjkm"}, {L'&', "adeghjm"}, {L'\'', "i"}, {L'(', "jm"},
    {L')', "hk"}, {L'*', "gGhijklm"}, {L'+', "gGil"}, {L'-', "gG"}, {L'/', "jk"},
    {L';', "ik"}, {L'<', "jm"}, {L'=', "dgG"}, {L'>', "hk"}, {L'?', "abGl"},
    {L'@', "abdefGi"}, {L'[', "adef"}, {L'\\', "hm"}, {L']', "abcd"}, {L'^', "km"},
    {L'_', "d"}, {L'`', "h"}, {L'{', "adghk"}, {L'|', "il"}, {L'}', "adGjm"},
    {L'~', "gGjk"}, {L'°', "abfgG"}, {L'µ', "befgG"},
};
/* clang-format on */

uint16_t fourteen_shape(int32_t code)
{
    for (size_t i = 0; i < COUNT_OF(shapes); i++) {
        if ((int32_t)shapes[i].character != code)
            continue;
        uint16_t cell = 0;
        for (const char *letter = shapes[i].segments; *letter; letter++)
            cell |= 1U << led_of_fourteen((int)(strchr(letters, *letter) - letters));
        return cell;
    }
    return 0;
}

uint16_t fourteen_from_seven(uint16_t cell)
{
    return cell & SEGMENT_G ? cell | 1U << LED_G2 : cell;
}
