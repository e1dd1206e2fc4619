#include <utf8proc.h>

#include "chipdrv/base/memory.h"
#include "daemon/font/glyph.h"

/* Unicode's compatibility forms (ligatures, full width, ℃ and so on) need no row. */
static const struct {
    char32_t any_of[12];
    char32_t instead[4];
} lookalikes[] = {
    {U"‘’‛′ʹʻʼʽ", U"'"}, {U"“”‟ʺ", U"\""},
    {U"‚", U","},        {U"„", U",,"},
    {U"‹⟨〈", U"<"},     {U"›⟩〉", U">"},
    {U"‐‒–—―⁃−➖", U"-"}, {U"⁄∕", U"/"},
    {U"∖", U"\\"},       {U"∗⁎✱", U"*"},
    {U"∣│", U"|"},       {U"∶꞉", U":"},
    {U"∼〜", U"~"},      {U"∙⋅・", U"·"},
    {U"。", U"."},       {U"、", U","},
    {U"✕", U"×"},        {U"♡", U"♥"},
    {U"☆", U"★"},        {U"∆", U"Δ"},
    {U"∑", U"Σ"},        {U"⌀∅", U"Ø"},
    {U"ẞ", U"SS"},       {U"⇐⇦⟵", U"←"},
    {U"⇑⇧", U"↑"},       {U"⇒⇨⟶➔➜⮕", U"→"},
    {U"⇓⇩", U"↓"},       {U"⬉⇖", U"↖"},
    {U"⬈⇗➚", U"↗"},      {U"⬊⇘➘", U"↘"},
    {U"⬋⇙", U"↙"},       {U"▴", U"▲"},
    {U"▾", U"▼"},        {U"▸►", U"▶"},
    {U"◂◄", U"◀"},
};

bool lookalike_is_space(char32_t codepoint)
{
    utf8proc_category_t category = utf8proc_category((int32_t)codepoint);
    return codepoint == '\t' ||
           (category >= UTF8PROC_CATEGORY_ZS && category <= UTF8PROC_CATEGORY_ZP);
}

const char32_t *lookalike_find(char32_t codepoint)
{
    for (size_t i = 0; i < COUNT_OF(lookalikes); i++)
        for (const char32_t *each = lookalikes[i].any_of; *each; each++)
            if (*each == codepoint)
                return lookalikes[i].instead;
    return NULL;
}
