/* plain.h: reads the plain XML that nearly every SVG file is, several times faster than expat and without
 * copying it. It gives up at anything else, errors too, which expat then judges. */
#pragma once

#include "lib/dom/xml/builder.h"

/* `text` is valid UTF-8. False if it is not plain or the job failed; the builder's document is then of no
 * use. */
bool dom_read_plain(dom_builder *builder, scan_cursor text);
