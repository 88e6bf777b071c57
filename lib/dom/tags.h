/* tags.h: the elements of SVG's namespace that have a meaning here. */
#pragma once

/* clang-format off */
#define DOM_TAGS(X) \
    X(DOM_A, "a") \
    X(DOM_ALT_GLYPH, "altGlyph") \
    X(DOM_ANIMATE, "animate") \
    X(DOM_ANIMATE_COLOR, "animateColor") \
    X(DOM_ANIMATE_MOTION, "animateMotion") \
    X(DOM_ANIMATE_TRANSFORM, "animateTransform") \
    X(DOM_AUDIO, "audio") \
    X(DOM_CANVAS, "canvas") \
    X(DOM_CIRCLE, "circle") \
    X(DOM_CLIP_PATH, "clipPath") \
    X(DOM_COLOR_PROFILE, "color-profile") \
    X(DOM_CURSOR, "cursor") \
    X(DOM_DEFS, "defs") \
    X(DOM_DESC, "desc") \
    X(DOM_DISCARD, "discard") \
    X(DOM_ELLIPSE, "ellipse") \
    X(DOM_FE_BLEND, "feBlend") \
    X(DOM_FE_COLOR_MATRIX, "feColorMatrix") \
    X(DOM_FE_COMPONENT_TRANSFER, "feComponentTransfer") \
    X(DOM_FE_COMPOSITE, "feComposite") \
    X(DOM_FE_CONVOLVE_MATRIX, "feConvolveMatrix") \
    X(DOM_FE_DIFFUSE_LIGHTING, "feDiffuseLighting") \
    X(DOM_FE_DISPLACEMENT_MAP, "feDisplacementMap") \
    X(DOM_FE_DISTANT_LIGHT, "feDistantLight") \
    X(DOM_FE_DROP_SHADOW, "feDropShadow") \
    X(DOM_FE_FLOOD, "feFlood") \
    X(DOM_FE_FUNC_A, "feFuncA") \
    X(DOM_FE_FUNC_B, "feFuncB") \
    X(DOM_FE_FUNC_G, "feFuncG") \
    X(DOM_FE_FUNC_R, "feFuncR") \
    X(DOM_FE_GAUSSIAN_BLUR, "feGaussianBlur") \
    X(DOM_FE_IMAGE, "feImage") \
    X(DOM_FE_MERGE, "feMerge") \
    X(DOM_FE_MERGE_NODE, "feMergeNode") \
    X(DOM_FE_MORPHOLOGY, "feMorphology") \
    X(DOM_FE_OFFSET, "feOffset") \
    X(DOM_FE_POINT_LIGHT, "fePointLight") \
    X(DOM_FE_SPECULAR_LIGHTING, "feSpecularLighting") \
    X(DOM_FE_SPOT_LIGHT, "feSpotLight") \
    X(DOM_FE_TILE, "feTile") \
    X(DOM_FE_TURBULENCE, "feTurbulence") \
    X(DOM_FILTER, "filter") \
    X(DOM_FLOW_DIV, "flowDiv") \
    X(DOM_FLOW_LINE, "flowLine") \
    X(DOM_FLOW_PARA, "flowPara") \
    X(DOM_FLOW_REGION, "flowRegion") \
    X(DOM_FLOW_ROOT, "flowRoot") \
    X(DOM_FLOW_SPAN, "flowSpan") \
    X(DOM_FONT, "font") \
    X(DOM_FONT_FACE, "font-face") \
    X(DOM_FOREIGN_OBJECT, "foreignObject") \
    X(DOM_G, "g") \
    X(DOM_IFRAME, "iframe") \
    X(DOM_IMAGE, "image") \
    X(DOM_LINE, "line") \
    X(DOM_LINEAR_GRADIENT, "linearGradient") \
    X(DOM_MARKER, "marker") \
    X(DOM_MASK, "mask") \
    X(DOM_METADATA, "metadata") \
    X(DOM_MPATH, "mpath") \
    X(DOM_PATH, "path") \
    X(DOM_PATTERN, "pattern") \
    X(DOM_POLYGON, "polygon") \
    X(DOM_POLYLINE, "polyline") \
    X(DOM_RADIAL_GRADIENT, "radialGradient") \
    X(DOM_RECT, "rect") \
    X(DOM_SCRIPT, "script") \
    X(DOM_SET, "set") \
    X(DOM_STOP, "stop") \
    X(DOM_STYLE, "style") \
    X(DOM_SVG, "svg") \
    X(DOM_SWITCH, "switch") \
    X(DOM_SYMBOL, "symbol") \
    X(DOM_TEXT, "text") \
    X(DOM_TEXT_PATH, "textPath") \
    X(DOM_TITLE, "title") \
    X(DOM_TREF, "tref") \
    X(DOM_TSPAN, "tspan") \
    X(DOM_USE, "use") \
    X(DOM_VIDEO, "video") \
    X(DOM_VIEW, "view")
/* clang-format on */

#define DOM_TAG_CONSTANT(constant, name) constant,
typedef enum {
    DOM_TEXT_NODE,
    DOM_FOREIGN, /* An element of another namespace. */
    DOM_UNKNOWN, /* An element of SVG's namespace that is not listed. */
    DOM_TAGS(DOM_TAG_CONSTANT)
} dom_tag;
