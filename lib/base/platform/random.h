/* random.h: bits that an input file cannot guess. */
#pragma once

#include <stdint.h>

void random_secret(uint64_t secret[2]);
