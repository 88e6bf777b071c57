/* entities.h: HTML's named characters. The table is made at build time by entities.py. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct {
    uint16_t name;   /* An offset in `dom_entity_names`, which spares the loader a pointer for each. */
    uint16_t second; /* 0 unless it stands for two characters. */
    uint32_t first;
} dom_entity;

extern const char dom_entity_names[];   /* Each ends in a NUL. */
extern const dom_entity dom_entities[]; /* In the order of strcmp(). */
extern const size_t dom_entity_count;
