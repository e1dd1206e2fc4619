#pragma once

#include <pthread.h>

#include "chipdrv/base/memory.h"

DEFINE_AUTO(pthread_mutex_t, pthread_mutex_unlock)

/* Holds the mutex until the end of the scope. */
#define HOLD(mutex) \
    AUTO(pthread_mutex_unlock) pthread_mutex_t *held_ = (pthread_mutex_lock(mutex), (mutex))
