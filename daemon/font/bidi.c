#include "daemon/font/bidi.h"

#include <fribidi.h>
#include <utf8proc.h>

#include "chipdrv/base/memory.h"

enum { ARABIC_TATWEEL = 0x0640 };

/* FriBidi works on parallel arrays. */
struct paragraph {
    FriBidiStrIndex count;
    FriBidiParType direction;
    FriBidiCharType *types;
    FriBidiLevel *levels;
};

bool bidi_is_right_to_left(uint32_t codepoint)
{
    return FRIBIDI_IS_RTL(fribidi_get_bidi_type(codepoint));
}

bool bidi_joins_right(uint32_t codepoint)
{
    if (codepoint <= ARABIC_TATWEEL)
        return codepoint == ARABIC_TATWEEL;
    int form = utf8proc_get_property((int32_t)codepoint)->decomp_type;
    return form == UTF8PROC_DECOMP_TYPE_FINAL || form == UTF8PROC_DECOMP_TYPE_MEDIAL;
}

/* Left to the algorithm, the sign of -5 would go to the right of the digits, like a hyphen. */
static void bind_signs(const struct paragraph *paragraph)
{
    FriBidiCharType *types = paragraph->types;
    for (FriBidiStrIndex i = 0; i + 1 < paragraph->count; i++) {
        bool follows_word =
            i && (FRIBIDI_IS_LETTER(types[i - 1]) || FRIBIDI_IS_NUMBER(types[i - 1]));
        if (types[i] == FRIBIDI_TYPE_ES && FRIBIDI_IS_NUMBER(types[i + 1]) && !follows_word)
            types[i] = types[i + 1];
    }
}

static void find_levels(struct paragraph *paragraph, const uint32_t *text)
{
    FriBidiStrIndex count = paragraph->count;
    AUTO_FREE FriBidiBracketType *brackets = NEW_ARRAY(FriBidiBracketType, count);
    fribidi_get_bidi_types(text, count, paragraph->types);
    fribidi_get_bracket_types(text, count, paragraph->types, brackets);
    bind_signs(paragraph);
    if (!fribidi_get_par_embedding_levels_ex(paragraph->types, brackets, count,
                                             &paragraph->direction, paragraph->levels))
        abort(); /* memory has run out */
}

/* Replaces each character with its joined or mirrored form. */
static void choose_forms(const struct paragraph *paragraph, bool ligates, FriBidiChar *text)
{
    FriBidiStrIndex count = paragraph->count;
    AUTO_FREE FriBidiArabicProp *joins = NEW_ARRAY(FriBidiArabicProp, count);
    fribidi_get_joining_types(text, count, joins);
    fribidi_join_arabic(paragraph->types, count, paragraph->levels, joins);
    fribidi_shape(FRIBIDI_FLAG_SHAPE_MIRRORING | FRIBIDI_FLAG_SHAPE_ARAB_PRES |
                      (ligates ? FRIBIDI_FLAG_SHAPE_ARAB_LIGA : 0),
                  paragraph->levels, count, joins, text);
}

static bool reorder(const uint32_t *text, size_t count, bool ligates, struct bidi_place *places)
{
    AUTO_FREE FriBidiCharType *types = NEW_ARRAY(FriBidiCharType, count);
    AUTO_FREE FriBidiLevel *levels = NEW_ARRAY(FriBidiLevel, count);
    AUTO_FREE FriBidiChar *forms = NEW_ARRAY(FriBidiChar, count);
    AUTO_FREE FriBidiStrIndex *order = NEW_ARRAY(FriBidiStrIndex, count);
    struct paragraph paragraph = {(FriBidiStrIndex)count, FRIBIDI_PAR_ON, types, levels};
    for (FriBidiStrIndex i = 0; i < paragraph.count; i++) {
        forms[i] = text[i];
        order[i] = i;
    }
    find_levels(&paragraph, text);
    choose_forms(&paragraph, ligates, forms);
    if (!fribidi_reorder_line(0, types, paragraph.count, 0, paragraph.direction, levels, NULL,
                              order))
        abort(); /* memory has run out */

    for (size_t i = 0; i < count; i++) {
        FriBidiChar form = forms[order[i]];
        places[i] = (struct bidi_place){order[i], form == FRIBIDI_CHAR_FILL ? 0 : form};
    }
    return FRIBIDI_IS_RTL(paragraph.direction);
}

bool bidi_arrange(const uint32_t *text, size_t count, bool ligates, struct bidi_place *places)
{
    for (size_t i = 0; i < count; i++) {
        if (bidi_is_right_to_left(text[i]))
            return reorder(text, count, ligates, places);
        places[i] = (struct bidi_place){i, text[i]};
    }
    return false;
}
