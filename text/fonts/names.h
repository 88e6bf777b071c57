/* names.h: guesses a substitute from a font's name when no font has that name. */
#pragma once

#include "text/fonts/catalog.h"

/* The families that were drawn to the same metrics as this one, ending with NULL. */
const char *const *text_metric_twins(const char *family);

/* Reads a PostScript or full name, such as "TimesNewRomanPS-BoldMT" or "Inter Semi Bold", as a family and
 * changes to `*look`. False if the name is no more than a family. */
bool text_split_face_name(const char *name, char family[TEXT_NAME_SIZE], text_look *look);
