/* query_crs.h: the `crs` member of the answer to `reticle query`. */
#pragma once

#include "tools/command/drawing.h"
#include "lib/base/json.h"

bool query_crs_write(json_writer *json, const command_drawing *drawing);
