/* combine.h: kernels that join two spans: feComposite and feBlend. The result replaces `top`. */
#pragma once

#include "lib/scene/filter.h"
#include "render/filter/span.h"

/* SCENE_IN and SCENE_OUT read only the alpha of `bottom`. */
void filter_composite(bool avx2, const scene_composite *composite, filter_row row, float *top,
                      const float *bottom);
void filter_blend(bool avx2, scene_blend mode, filter_row row, float *top, const float *bottom);
