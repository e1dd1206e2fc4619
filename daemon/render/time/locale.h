/*
 * Day and month names, date formats and decimal signs. The build makes the tables from the C
 * library's locale sources, so the system needs no locale, and the process never sets one.
 */
#pragma once

#include <stdint.h>

#include "chipdrv/base/error.h"

/* It holds no pointer, so that the table needs no relocation and stays in shared pages. */
struct locale {
    char name[20];
    char decimal_sign;
    uint32_t texts_at; /* where its texts start in locale_texts, each with a NUL after it */
};

/* The first row is the C locale, and the last has an empty name. */
extern const struct locale locales[];
extern const char locale_texts[];

/* Where each list starts among a locale's texts. Days start at Sunday. */
enum locale_text {
    LOCALE_SHORT_DAYS = 0,
    LOCALE_DAYS = LOCALE_SHORT_DAYS + 7,
    /* Some languages inflect a month's name in a date. These are the forms for a date, */
    LOCALE_SHORT_MONTHS = LOCALE_DAYS + 7,
    LOCALE_MONTHS = LOCALE_SHORT_MONTHS + 12,
    /* and these are the forms that stand alone. */
    LOCALE_SHORT_LONE_MONTHS = LOCALE_MONTHS + 12,
    LOCALE_LONE_MONTHS = LOCALE_SHORT_LONE_MONTHS + 12,
    LOCALE_AM_PM = LOCALE_LONE_MONTHS + 12,
    /* The formats of %c, %x, %X and %r. None of them contains one of those four. */
    LOCALE_FORMATS = LOCALE_AM_PM + 2,
};

/* Takes de, de_DE, de-DE or de_DE.UTF-8, in any letter case. */
const struct locale *locale_find(const char *name, struct error *err);
const char *locale_text(const struct locale *locale, enum locale_text list, int index);
