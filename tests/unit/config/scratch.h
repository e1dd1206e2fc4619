/* Configs written to a scratch folder and loaded from there. */
#pragma once

#include "config/config.h"
#include "tests/unit/unit.h"

/* For cmocka_run_group_tests. */
int scratch_create(void **state);
int scratch_remove(void **state);

/* Returns the file's path, which holds until the next call. */
const char *scratch_write(const char *name, const void *bytes, size_t size);

/* Fails the test if the config is refused. */
struct config *load(const char *yaml);
struct config *load_from(struct config_source source);
/* Fails the test if the config is taken. */
struct error refusal_of(struct config_source source);

/* In `yaml`, a ^ stands just before the character whose line and column the error must give. */
struct mistake {
    const char *yaml, *what, *fix;
};

/* The error must be the same with and without `simulate`. */
void assert_refused(struct mistake mistake);
#define assert_all_refused(mistakes)                \
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) \
    assert_refused((mistakes)[i])
