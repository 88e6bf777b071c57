/* raster.h: the fast back end. It paints what render/cairo paints, with a rasterizer of its own. */
#pragma once

#include "render/canvas/painter.h"

extern const canvas_backend raster_backend;
