#include "tests/unit/sim/waveform.h"

#include <ctype.h>
#include <stdio.h>

#define LEISURE_NS 5000
#define WAVEFORM_MAX 1024

/* By line number. */
static const char line_letters[] = "cdestr";

struct rig *rig_new(struct sim_wiring wiring)
{
    wiring.chip_count = 2;
    wiring.clock_line = LINE_CLOCK;
    wiring.data_line[0] = LINE_DATA;
    bool has_own_data = strcmp(wiring.chip, "tm1640") == 0 || strcmp(wiring.chip, "tm1637") == 0;
    wiring.data_line[1] = has_own_data ? LINE_SECOND_DATA : LINE_DATA;
    wiring.select_line[0] = LINE_SELECT;
    wiring.select_line[1] = LINE_SECOND_SELECT;
    wiring.read_line = LINE_READ;
    if (!wiring.slave_byte[0]) {
        wiring.slave_byte[0] = 0xE4;
        wiring.slave_byte[1] = 0xE7;
    }

    struct rig *rig = NEW(struct rig);
    rig->sim = sim_new(&wiring);
    rig->pins = sim_open_pins(rig->sim);
    rig->levels = UINT64_MAX;
    return rig;
}

void rig_free(struct rig *rig)
{
    sim_free(rig->sim);
    free(rig);
}

static void write_lines(struct rig *rig, const char *letters, int64_t gap_ns)
{
    for (; *letters; letters++) {
        const char *found = strchr(line_letters, tolower(*letters));
        assert_non_null(found);
        uint64_t line = UINT64_C(1) << (found - line_letters);
        rig->levels = isupper(*letters) ? rig->levels | line : rig->levels & ~line;
    }
    struct error err;
    rig->pins->wait_until(rig->pins, rig->pins->now_ns(rig->pins) + gap_ns);
    assert_true(rig->pins->write(rig->pins, rig->levels, &err));
}

static void clock_bit(struct rig *rig, bool bit)
{
    write_lines(rig, "c", LEISURE_NS);
    write_lines(rig, bit ? "D" : "d", LEISURE_NS);
    write_lines(rig, "C", LEISURE_NS);
}

static void clock_word(struct rig *rig, const char *word)
{
    if (word[0] == '=') {
        for (const char *digit = word + 1; *digit; digit++)
            if (*digit != '_')
                clock_bit(rig, *digit == '1');
        return;
    }
    unsigned long byte = strtoul(word + 1, NULL, 16);
    for (int i = 0; i < 8; i++)
        clock_bit(rig, byte >> (word[0] == '<' ? i : 7 - i) & 1);
    if (word[0] == '@')
        clock_bit(rig, true);
}

void rig_play(struct rig *rig, const char *format, ...)
{
    char text[WAVEFORM_MAX];
    va_list args;
    va_start(args, format);
    assert_in_range(vsnprintf(text, sizeof text, format, args), 1, sizeof text - 1);
    va_end(args);

    int64_t gap_ns = LEISURE_NS;
    char *rest = NULL;
    for (char *word = strtok_r(text, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        if (isalpha(*word))
            write_lines(rig, word, gap_ns);
        else if (!isdigit(*word))
            clock_word(rig, word);
        gap_ns = isdigit(*word) ? strtol(word, NULL, 10) : LEISURE_NS;
    }
}

struct sim_chip_state rig_chip(struct rig *rig, size_t chip)
{
    return sim_inspect(rig->sim, chip);
}

void rig_assert_clean(struct rig *rig)
{
    struct sim_report report = sim_get_report(rig->sim);
    assert_string_equal(report.first_violation, "");
    assert_int_equal(report.violations, 0);
}

void rig_assert_violation(struct rig *rig, const char *sentence)
{
    struct sim_report report = sim_get_report(rig->sim);
    assert_contains(report.first_violation, sentence);
    assert_int_not_equal(report.violations, 0);
}

static void check_fault(struct sim_wiring wiring, struct fault_case fault)
{
    AUTO(rig_free) struct rig *clean = rig_new(wiring);
    rig_play(clean, "%s", fault.clean);
    rig_assert_clean(clean);

    AUTO(rig_free) struct rig *faulty = rig_new(wiring);
    rig_play(faulty, "%s", fault.faulty);
    rig_assert_violation(faulty, fault.sentence);
    rig_assert_violation(faulty, wiring.chip);
}

void check_faults(struct sim_wiring wiring, const struct fault_case *cases, size_t count)
{
    for (size_t i = 0; i < count; i++)
        check_fault(wiring, cases[i]);
}

static char *fill_gap(const char *waveform, int gap_ns)
{
    int before = (int)strcspn(waveform, "?");
    assert_int_equal(waveform[before], '?');
    return xasprintf("%.*s%d%s", before, waveform, gap_ns, waveform + before + 1);
}

static char *describe_shortfall(struct gap_case gap)
{
    return xasprintf("%s is %d ns, under the minimum of %d ns", gap.rule, gap.minimum_ns - 1,
                     gap.minimum_ns);
}

void check_gaps(struct sim_wiring wiring, const struct gap_case *cases, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        AUTO_FREE char *sentence = describe_shortfall(cases[i]);
        AUTO_FREE char *clean = fill_gap(cases[i].waveform, cases[i].minimum_ns);
        AUTO_FREE char *faulty = fill_gap(cases[i].waveform, cases[i].minimum_ns - 1);
        check_fault(wiring, (struct fault_case){sentence, clean, faulty});
    }
}
