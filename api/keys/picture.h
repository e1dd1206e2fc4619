/* The keys for a picture. */
#pragma once

#include "api/keys/keys.h"

key_reader builder_read_bitmap, builder_read_fit, builder_read_threshold, builder_read_dither;
