/* The keys for a picture. */
#pragma once

#include "api/keys/keys.h"

key_reader key_bitmap, key_fit, key_threshold, key_dither;
