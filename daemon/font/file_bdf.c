/* Finds the fault in a BDF file that FreeType has refused. FreeType does not give the line. */
#include <string.h>

#include "daemon/font/file.h"

#define LINE_ENDS "\r\n"

/* The lines that a file must have, in order. Those from STARTCHAR to ENDCHAR make one glyph. */
enum part {
    STARTFONT,
    FONT,
    SIZE,
    FONTBOUNDINGBOX,
    CHARS,
    STARTCHAR,
    ENCODING,
    BBX,
    BITMAP,
    ENDCHAR,
    ENDFONT,
    PART_COUNT,
};

static const struct {
    const char *keyword;
    bool has_value;
} parts[PART_COUNT] = {
    {"STARTFONT", true}, {"FONT", true},      {"SIZE", true},     {"FONTBOUNDINGBOX", true},
    {"CHARS", true},     {"STARTCHAR", true}, {"ENCODING", true}, {"BBX", true},
    {"BITMAP"},          {"ENDCHAR"},         {"ENDFONT"},
};

struct checker {
    const char *line;
    int line_number;
    enum part expected;
    bool in_properties;
};

static int keyword_size(const char *line)
{
    return (int)strcspn(line, " \t" LINE_ENDS);
}

static bool starts_with(const char *line, const char *keyword)
{
    return (size_t)keyword_size(line) == strlen(keyword) && !memcmp(line, keyword, strlen(keyword));
}

static enum part part_of(const char *line)
{
    enum part part = STARTFONT;
    while (part < PART_COUNT && !starts_with(line, parts[part].keyword))
        part++;
    return part;
}

static bool fail_for_lack(const struct checker *self, const char *keyword, struct error *err)
{
    return FAIL(err, ERROR_INVALID, "lacks %s before line %d; add it there", keyword,
                self->line_number);
}

static bool check_part(struct checker *self, enum part part, struct error *err)
{
    if (part != self->expected && !(part == ENDFONT && self->expected == STARTCHAR))
        return fail_for_lack(self, parts[self->expected].keyword, err);
    const char *value = self->line + keyword_size(self->line);
    if (parts[part].has_value && !keyword_size(value + strspn(value, " \t")))
        return FAIL(err, ERROR_INVALID, "has no value after %s on line %d; add one",
                    parts[part].keyword, self->line_number);
    if (part == ENDFONT && !strpbrk(value, LINE_ENDS))
        return FAIL(err, ERROR_INVALID, "has no line end after ENDFONT; add one");
    self->expected = part == ENDCHAR ? STARTCHAR : part + 1;
    return true;
}

static bool check_other(struct checker *self, struct error *err)
{
    const char *line = self->line;
    self->in_properties = starts_with(line, "STARTPROPERTIES");
    if (self->in_properties || self->expected == ENDCHAR)
        return true;
    if (starts_with(line, "SWIDTH") || starts_with(line, "DWIDTH"))
        return self->expected > ENCODING || fail_for_lack(self, parts[self->expected].keyword, err);
    if (!keyword_size(line))
        return FAIL(err, ERROR_INVALID, "is indented on line %d; remove the indent",
                    self->line_number);
    if (self->expected == BITMAP &&
        (int)strspn(line, "0123456789ABCDEFabcdef") == keyword_size(line))
        return fail_for_lack(self, parts[BITMAP].keyword, err);
    return FAIL(err, ERROR_INVALID,
                "has %.*s on line %d, which FreeType does not take there; remove that line",
                MIN(keyword_size(line), 40), line, self->line_number);
}

static bool check_line(struct checker *self, struct error *err)
{
    if (strchr("#" LINE_ENDS, *self->line) || starts_with(self->line, "COMMENT"))
        return true;
    enum part part = part_of(self->line);
    if (!self->in_properties)
        return part == PART_COUNT ? check_other(self, err) : check_part(self, part, err);
    self->in_properties = !starts_with(self->line, "ENDPROPERTIES");
    return (part != CHARS && part != STARTCHAR) || fail_for_lack(self, "ENDPROPERTIES", err);
}

bool bdf_check(const char *text, struct error *err)
{
    if (!starts_with(text, parts[STARTFONT].keyword) && !strstr(text, "\nSTARTCHAR"))
        return true;
    struct checker self = {.line = text};
    while (*self.line && self.expected < PART_COUNT) {
        self.line_number++;
        if (!check_line(&self, err))
            return false;
        self.line += strcspn(self.line, LINE_ENDS);
        self.line += *self.line == '\r';
        self.line += *self.line == '\n';
    }
    return self.expected == PART_COUNT ||
           FAIL(err, ERROR_INVALID, "ends on line %d, before ENDFONT; copy it again",
                self.line_number);
}
