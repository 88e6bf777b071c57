/** @file reticle.h
 *  Reticle, an SVG rasterizer: load a document, lay it out as a picture, and render or encode that.
 *
 *  **Ownership.** No call keeps a pointer to its arguments unless it says so. What a call puts in `*out` is
 *  the caller's to free, and is NULL on failure. Every `_free` function accepts NULL.
 *
 *  **Failure.** A call that can fail returns a status; if it takes options, it also explains the failure
 *  through their `report`. A missing or out-of-range argument gives RETICLE_ERROR_ARGUMENT. The library never
 *  prints, exits or reads the locale.
 *
 *  **Threads.** There is no global state. Threads may share an object as long as all of them take it as
 *  `const`; a call that takes it without `const` needs it alone.
 *
 *  **Growth.** Signatures and enum values stay as they are; new values may appear. A struct that starts with
 *  `size` only gains fields at its end: zero it, set `size` to its `sizeof`, and zero means the default. Such
 *  an input may also be NULL. Fields past `size` are not read; an input's `size` of 0 stands for that of
 *  version 0.1. Fields and flags that are newer than the running library are ignored. A struct that
 *  the library lends by pointer may gain fields too, so never make one yourself.
 */
#ifndef RETICLE_H
#define RETICLE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__)
#define RETICLE_API __attribute__((visibility("default")))
#else
#define RETICLE_API
#endif

#define RETICLE_VERSION_MAJOR 0
#define RETICLE_VERSION_MINOR 2

/** The running library's version, such as "0.2.0". Static. */
RETICLE_API const char *reticle_version(void);

/* ---- Status and diagnostics ---- */

typedef enum {
    RETICLE_OK = 0,
    RETICLE_ERROR_MEMORY = 1,
    RETICLE_ERROR_XML = 2,     /**< The input is malformed. */
    RETICLE_ERROR_NOT_SVG = 3, /**< The input is something else. */
    RETICLE_ERROR_IO = 4,
    RETICLE_ERROR_LIMIT = 5,
    RETICLE_ERROR_TIMEOUT = 6,
    RETICLE_ERROR_CANCELLED = 7,
    RETICLE_ERROR_ARGUMENT = 8,
    RETICLE_ERROR_SIZE = 9,       /**< The picture would have no pixels, or more than its format holds. */
    RETICLE_ERROR_NOT_FOUND = 10, /**< No such element, view, box, value or font. */
    RETICLE_ERROR_READ_ONLY = 11,
    RETICLE_ERROR_FORMAT = 12,     /**< A font or an image is damaged. */
    RETICLE_ERROR_CRS = 13,        /**< A coordinate reference system is missing or cannot be used. */
    RETICLE_ERROR_UNAVAILABLE = 14 /**< A library that is loaded on demand is not installed. */
} reticle_status;

/** A few English words for a status. Static; never NULL. */
RETICLE_API const char *reticle_status_text(reticle_status status);
/** A word for programs, such as "not-svg", which no release changes. Static. */
RETICLE_API const char *reticle_status_code(reticle_status status);

/** Lent to the callback for the length of the call. */
typedef struct {
    reticle_status status; /**< RETICLE_OK marks a warning: the work goes on. */
    uint32_t line, column; /**< Counted from 1; 0 if there is no position. */
    const char *file;      /**< NULL if the input has no name. */
    const char *message;   /**< UTF-8 without control characters. Its wording may change. */
    const char *option; /**< The field of reticle_options that decided it, such as "max_pixels"; or NULL. */
} reticle_diagnostic;

/* ---- Small values. These never grow. ---- */

typedef struct {
    double x, y, width, height;
} reticle_rect;
/** Whole pixels of a picture, counted from its top left. It may reach outside the picture. */
typedef struct {
    int32_t x, y;
    uint32_t width, height;
} reticle_window;

/** As in SVG's matrix(a b c d e f). */
typedef struct {
    double a, b, c, d, e, f;
} reticle_matrix;
/** Column by column, as in matrix3d(): m[12] and m[13] are the translation. */
typedef struct {
    double m[16];
} reticle_matrix4;
/** sRGB, not premultiplied, each from 0 to 1. */
typedef struct {
    float red, green, blue, alpha;
} reticle_color;

/** Parses any CSS colour. RETICLE_ERROR_ARGUMENT if it is none. */
RETICLE_API reticle_status reticle_color_parse(const char *text, reticle_color *out);
/** Parses a number or an absolute CSS length, such as "10cm", to pixels; a `dpi` of 0 means 96. */
RETICLE_API reticle_status reticle_length_parse(const char *text, double dpi, double *out);

/* ---- Options: how a call may work ---- */

typedef struct reticle_fonts reticle_fonts;
typedef struct reticle_cancel reticle_cancel;
typedef struct reticle_reply reticle_reply;

#define RETICLE_UNLIMITED UINT64_MAX

/** The two give the same picture, apart from anti-aliasing. */
typedef enum {
    RETICLE_BACKEND_FAST = 0, /**< Reticle's own XML reader, rasterizer and deflate, where they apply. */
    RETICLE_BACKEND_CAIRO = 1 /**< expat reads every byte, cairo paints every shape, libpng writes PNG. */
} reticle_backend;

typedef enum {
    RETICLE_RESOLVE_DEFAULT = 0, /**< Apply the usual rule for linked files. */
    RETICLE_RESOLVE_DONE = 1,    /**< The reply holds the file. */
    RETICLE_RESOLVE_REFUSE = 2
} reticle_resolution;

/** One set of options can serve every call; each reads the fields that concern it. No object remembers
 *  them: fonts and links are read by reticle_picture_create(), and a limit holds for one call. */
typedef struct {
    size_t size;
    /** Receives each warning and error. It may run on a worker thread, but one call never runs it
     *  concurrently. */
    void (*report)(void *user, const reticle_diagnostic *diagnostic);
    /** Is asked about each link other than a data: URL. `base` is the path or URL of the file that holds the
     *  link, or NULL. Both are lent for the length of the call. */
    reticle_resolution (*resolve)(void *user, const char *url, const char *base, reticle_reply *reply);
    void *user;                   /**< For both callbacks. */
    const reticle_fonts *fonts;   /**< Default: the system's, looked up anew for each picture with text. */
    const char *resources_dir;    /**< Links load from here and below. Default: a loaded file's folder. */
    const reticle_cancel *cancel; /**< Default: none. */
    double deadline;              /**< On reticle_clock(). Default: none. */
    uint64_t max_input_bytes;     /**< After gunzip and entity expansion. Default: 512 MiB. */
    uint64_t max_depth;           /**< Of elements and references. Default: 1,024. */
    uint64_t max_elements;        /**< After use, markers and patterns expand. Default: 5 million. */
    uint64_t max_pixels;          /**< In the output or in one image. Default: 16,384 squared. */
    uint64_t max_layer_bytes;     /**< For each of: live layers, images and links, fonts. Default: 1.5 GiB. */
    uint32_t threads;             /**< Default: the cores available. The pixels never depend on it. */
    uint32_t flags;               /**< RETICLE_NO_RESOURCES. */
    reticle_backend backend;      /**< For loading, painting and encoding. */
    uint32_t reserved;            /**< Zero. */
} reticle_options;

enum { RETICLE_NO_RESOURCES = 1 /**< Read no linked file. `resolve` is still asked. */ };

/** Gives a resolver's answer, which is copied. The reply is valid only during the callback. */
RETICLE_API reticle_status reticle_reply_set(reticle_reply *reply, const void *data, size_t length);

/** Monotonic seconds: `options.deadline = reticle_clock() + 5`. */
RETICLE_API double reticle_clock(void);

/** Creates a cancellation token for `options.cancel`. It cannot be reset. */
RETICLE_API reticle_status reticle_cancel_create(reticle_cancel **out);
/** Stops every call that uses it, now or later. Any thread or signal handler may call this at any time. */
RETICLE_API void reticle_cancel_request(reticle_cancel *cancel);
/** No call may still be using it. */
RETICLE_API void reticle_cancel_free(reticle_cancel *cancel);

/* ---- Fonts ---- */

/** Makes an empty font set. Fill it first; then any number of threads and documents may share it. */
RETICLE_API reticle_status reticle_fonts_create(reticle_fonts **out);
/** Pictures made with the set stay valid. */
RETICLE_API void reticle_fonts_free(reticle_fonts *fonts);
/** Adds the system's fonts, after all others. They are not looked at until text needs one. */
RETICLE_API reticle_status reticle_fonts_add_system(reticle_fonts *fonts);
/** Adds a TTF, OTF, collection, WOFF or WOFF2 file; RETICLE_ERROR_IO if it cannot be read. It is not parsed
 *  until text needs a font, and damage is then a warning. */
RETICLE_API reticle_status reticle_fonts_add_file(reticle_fonts *fonts, const char *path,
                                                  const reticle_options *options);
/** The same for every font in a folder and below. */
RETICLE_API reticle_status reticle_fonts_add_directory(reticle_fonts *fonts, const char *path,
                                                       const reticle_options *options);
/** Adds a copy of a font file's bytes; RETICLE_ERROR_FORMAT if they hold no font. */
RETICLE_API reticle_status reticle_fonts_add_memory(reticle_fonts *fonts, const void *data, size_t length,
                                                    const reticle_options *options);
/** Says what a generic family such as "serif" means; RETICLE_ERROR_ARGUMENT if CSS has no such generic. */
RETICLE_API reticle_status reticle_fonts_set_generic(reticle_fonts *fonts, const char *generic,
                                                     const char *family);
/** Sets the family to use when none of the families that a text asks for is available. */
RETICLE_API reticle_status reticle_fonts_set_last_resort(reticle_fonts *fonts, const char *family);

/** Lent to the callback for the length of the call. */
typedef struct {
    const char *family, *style; /**< Such as "Noto Sans" and "Bold Italic". */
    const char *file;           /**< NULL for a font from memory. */
    uint32_t index;             /**< In a collection. */
    double weight, stretch;     /**< As in CSS: 400 and 100 are normal. */
    bool italic;
} reticle_face;
typedef void reticle_face_fn(void *user, const reticle_face *face);

/** Calls `visit` for every face. */
RETICLE_API reticle_status reticle_fonts_list(const reticle_fonts *fonts, const reticle_options *options,
                                              reticle_face_fn *visit, void *user);
/** Calls `visit` for the face that regular text in `family` gets, warning if that is a fallback.
 *  RETICLE_ERROR_NOT_FOUND if the set has no font at all. */
RETICLE_API reticle_status reticle_fonts_match(const reticle_fonts *fonts, const char *family,
                                               const reticle_options *options, reticle_face_fn *visit,
                                               void *user);

/* ---- Documents ---- */

typedef struct reticle_document reticle_document;

/** Parses SVG, svgz, or XML that holds an `svg` element. `name` (may be NULL) is only for messages.
 *  Its links are relative to `resources_dir`; without one, only `resolve` can supply them. */
RETICLE_API reticle_status reticle_document_load(const void *data, size_t length, const char *name,
                                                 const reticle_options *options, reticle_document **out);
/** The same from a file, whose folder its links are then relative to. */
RETICLE_API reticle_status reticle_document_load_file(const char *path, const reticle_options *options,
                                                      reticle_document **out);
/** Also frees its elements and their transform lists. Pictures stay valid. */
RETICLE_API void reticle_document_free(reticle_document *document);

/* ---- Pictures ---- */

typedef enum {
    RETICLE_HOST_DEFAULT = 0, /**< The screen for non-scaling-stroke alone; otherwise the viewport. */
    RETICLE_HOST_VIEWPORT = 1,
    RETICLE_HOST_SCREEN = 2
} reticle_host;

enum {
    RETICLE_KEEP_ASPECT_RATIO = 1, /**< Fit inside `width` and `height`, and do not stretch. */
    RETICLE_CROP_TO_INK = 2,       /**< Crop to the drawing, before sizing. */
    RETICLE_DARK = 4,              /**< prefers-color-scheme: dark. */
    RETICLE_MEASURE = 8,           /**< For reticle_picture_measure(). Changes no pixel. */
    RETICLE_WINDOWED = 16,         /**< Only windows will be painted, so the whole may pass `max_pixels`. */
    RETICLE_FOR_PAPER =
        32 /**< For a vector format: sizes are not rounded to pixels, or held to `max_pixels`. */
};

/** What to show of a document, and how large. Lengths are in pixels. */
typedef struct {
    size_t size;
    double width, height;  /**< One keeps the ratio; both stretch. With a zoom, upper bounds. */
    double zoom_x, zoom_y; /**< Magnifies everything, like a denser display. */
    double viewport_width, viewport_height; /**< The root's viewport, as a page would give it. */
    double dpi_x, dpi_y;                    /**< What an inch is. Default: 96. */
    double page_width, page_height;         /**< A canvas to place the picture on... */
    double left, top;                       /**< ...and where. */
    reticle_rect area;                      /**< A window of the output's pixels: a tile. */
    reticle_color background;               /**< Default: transparent. */
    const reticle_color *current_color;     /**< The root's currentColor. Default: black. */
    const char *fragment;                   /**< A view's id, or svgView(...). */
    const char *element_id;                 /**< Draw only this element, cropped to its ink. */
    const char *stylesheet;                 /**< The text of a user style sheet. */
    const char *languages;                  /**< For systemLanguage, such as "de,en". Default: "en". */
    reticle_host vector_effect_host;        /**< For a vector-effect with no host keyword. */
    uint32_t flags;                         /**< RETICLE_KEEP_ASPECT_RATIO and the rest. */
    const char *stylesheet_name;            /**< What messages call the user style sheet. */
    /** Pixels in an inch of paper. It magnifies everything by its ratio to `dpi_x`. With RETICLE_FOR_PAPER it
     * only says how fine those parts are that the format needs as pixels; default: 300. */
    double resolution;
} reticle_view;

/** A document laid out at one size. It needs neither the document nor the fonts any more, and later edits
 *  do not show in it. */
typedef struct reticle_picture reticle_picture;

/** Resolves styles, loads linked files and sets text. Most warnings come from here. */
RETICLE_API reticle_status reticle_picture_create(const reticle_document *document, const reticle_view *view,
                                                  const reticle_options *options, reticle_picture **out);
RETICLE_API void reticle_picture_free(reticle_picture *picture);

/** Lent for the life of the picture. */
typedef struct {
    uint32_t width, height; /**< The output's pixels. */
    /** By SVG 2 §8.12; each is 0 if the document has none. */
    double intrinsic_width, intrinsic_height, intrinsic_ratio;
    bool has_view_box;
    reticle_rect view_box;        /**< Of the active view, or the root. */
    reticle_matrix user_to_pixel; /**< From the root's user space, inside its viewBox. */
} reticle_picture_info;
/** NULL only if `picture` is. */
RETICLE_API const reticle_picture_info *reticle_picture_get_info(const reticle_picture *picture);

typedef enum {
    RETICLE_RGBA = 0,                 /**< The bytes R, G, B, A; not premultiplied. */
    RETICLE_ARGB32_PREMULTIPLIED = 1, /**< A native-endian 0xAARRGGBB, as in cairo and Qt. */
    RETICLE_RGBA_PREMULTIPLIED = 2    /**< The bytes R, G, B, A, as for a texture. */
} reticle_pixel_format;

/** Replaces the caller's pixels: `height` rows, `stride` bytes apart, of 4 times `width` bytes. After a
 *  failure, some of them may have been written. */
RETICLE_API reticle_status reticle_picture_render(const reticle_picture *picture, void *pixels, size_t stride,
                                                  reticle_pixel_format format,
                                                  const reticle_options *options);

/** The same for one window, whose pixels equal those of the whole picture. Outside the picture, it shows
 *  the background. With `view.area`, it counts from that area's corner, and may reach beyond it. */
RETICLE_API reticle_status reticle_picture_render_window(const reticle_picture *picture,
                                                         reticle_window window, void *pixels, size_t stride,
                                                         reticle_pixel_format format,
                                                         const reticle_options *options);

typedef enum {
    RETICLE_FORMAT_PNG = 0,
    RETICLE_FORMAT_JPEG = 1, /**< Transparency is composited over white. */
    RETICLE_FORMAT_WEBP = 2,
    RETICLE_FORMAT_RGBA = 3, /**< Bare rows of RETICLE_RGBA. */
    RETICLE_FORMAT_PDF = 4,
    RETICLE_FORMAT_PS = 5,
    RETICLE_FORMAT_EPS = 6,
    RETICLE_FORMAT_SVG = 7 /**< With everything resolved, and text as outlines. */
} reticle_format;

/** The format that a file name's extension stands for, in any case. RETICLE_ERROR_NOT_FOUND, with `*out` as
 *  it was, if it has no known one. */
RETICLE_API reticle_status reticle_format_of_path(const char *path, reticle_format *out);

/** Whether a format holds vectors. Make its pictures with RETICLE_FOR_PAPER. */
RETICLE_API bool reticle_format_is_vector(reticle_format format);

/** The usual extension, with its dot. Static; NULL for an unknown format. */
RETICLE_API const char *reticle_format_extension(reticle_format format);

typedef enum {
    RETICLE_COMPRESSION_DEFAULT = 0,
    RETICLE_COMPRESSION_FAST = 1,
    RETICLE_COMPRESSION_BEST = 2
} reticle_compression;

typedef struct {
    size_t size;
    reticle_format format;
    reticle_compression compression;
    double quality;          /**< 1 to 100. Default: 90 for JPEG, lossless for WebP. */
    const char *const *text; /**< PNG text chunks: key, value, key, value, NULL. */
    reticle_window window;   /**< What to write. Default: the whole picture. */
    const int64_t *date;     /**< Of a PDF or PostScript file, in seconds since 1970. Default: now. */
    uint32_t flags;          /**< RETICLE_TEXT_TO_PATHS and the rest. */
    uint32_t reserved;       /**< Zero. */
} reticle_encoding;

enum {
    RETICLE_TEXT_TO_PATHS = 1, /**< Embed no font. */
    RETICLE_NO_IMAGE_DATA = 2, /**< Embed the pixels of a JPEG, and not its file. */
    RETICLE_PDF_1_4 = 4        /**< Instead of 1.5. */
};

/** Takes a file's bytes in order, perhaps on a worker thread. False stops with RETICLE_ERROR_IO. */
typedef bool reticle_write_fn(void *user, const void *data, size_t length);

/** Paints and encodes band by band, so that a PNG of any size needs little memory. */
RETICLE_API reticle_status reticle_picture_write(const reticle_picture *picture,
                                                 const reticle_encoding *encoding, reticle_write_fn *write,
                                                 void *user, const reticle_options *options);
/** The same into memory, which the caller frees with reticle_free(). */
RETICLE_API reticle_status reticle_picture_encode(const reticle_picture *picture,
                                                  const reticle_encoding *encoding,
                                                  const reticle_options *options, void **out, size_t *length);
/** The same into a file, which is replaced only on success; see reticle_file. With a NULL `encoding`, the
 *  format is the one of the path's extension, or else PNG. */
RETICLE_API reticle_status reticle_picture_save(const reticle_picture *picture, const char *path,
                                                const reticle_encoding *encoding,
                                                const reticle_options *options);

/** Frees bytes or text that a call has handed over. */
RETICLE_API void reticle_free(void *memory);

/* ---- Several pictures as the pages of one PDF or PostScript file ---- */

typedef struct reticle_pages reticle_pages;

/** Keeps `write` and `user`, and nothing of `encoding`. One thread at a time may use the pages. */
RETICLE_API reticle_status reticle_pages_create(const reticle_encoding *encoding, reticle_write_fn *write,
                                                void *user, const reticle_options *options,
                                                reticle_pages **out);

/** Adds a page of the picture's own size, and keeps nothing of the picture. The first one gives the title.
 * After a failure, the pages can only be freed. */
RETICLE_API reticle_status reticle_pages_add(reticle_pages *pages, const reticle_picture *picture,
                                             const reticle_options *options);

/** Writes the rest of the file. After this, the pages can only be freed. */
RETICLE_API reticle_status reticle_pages_finish(reticle_pages *pages, const reticle_options *options);

/** Writes nothing. */
RETICLE_API void reticle_pages_free(reticle_pages *pages);

/* ---- Files that appear whole, or not at all ---- */

/** A file that takes its name when it is committed. Pipes and devices are written directly. */
typedef struct reticle_file reticle_file;

enum { RETICLE_PRIVATE = 1 /**< Only its owner may read it. Otherwise a replaced file keeps its mode. */ };

/** A NULL `path` is standard output. The file keeps a pointer to `options->cancel`. */
RETICLE_API reticle_status reticle_file_create(const char *path, uint32_t flags,
                                               const reticle_options *options, reticle_file **out);

/** A reticle_write_fn for a reticle_file. A failure is final, and reticle_file_check() tells its cause. */
RETICLE_API bool reticle_file_write(void *file, const void *data, size_t length);

/** Reports the write that failed, if one did. */
RETICLE_API reticle_status reticle_file_check(const reticle_file *file, const reticle_options *options);

/** Checks the file, and puts it in place. After this, it can only be freed. */
RETICLE_API reticle_status reticle_file_commit(reticle_file *file, const reticle_options *options);

/** Leaves no trace of a file that was not committed. */
RETICLE_API void reticle_file_free(reticle_file *file);

/* ---- Settings: a view, an encoding and options, by the names of the command's long options ---- */

typedef struct reticle_settings reticle_settings;

/** Starts with the defaults, or with all that was set in `base`. */
RETICLE_API reticle_status reticle_settings_create(const reticle_settings *base, reticle_settings **out);

/** No call may still be using what reticle_settings_apply() filled in. */
RETICLE_API void reticle_settings_free(reticle_settings *settings);

/** What a setting takes, in words, such as "a number above 0". Static; NULL if there is no such setting. */
RETICLE_API const char *reticle_settings_describe(const char *name);

/** Sets "width" to "10cm", for example; "_" may stand for "-" in a name. A flag takes "true" or "false". The
 *  last value wins, except that fonts add up. An unknown name is RETICLE_ERROR_NOT_FOUND and a bad value is
 *  RETICLE_ERROR_ARGUMENT; both change nothing. */
RETICLE_API reticle_status reticle_settings_set(reticle_settings *settings, const char *name,
                                                const char *value, const reticle_options *options);

/** The last value that was set under this name, or NULL. Lent for the life of the settings. */
RETICLE_API const char *reticle_settings_get(const reticle_settings *settings, const char *name);

/** Reads the style sheet and registers the fonts that the settings name. Call it after the last change. */
RETICLE_API reticle_status reticle_settings_load(reticle_settings *settings, const reticle_options *options);

/** Overwrites each struct that is not NULL as far as its `size` reaches, and starts any "timeout". It keeps
 *  the callbacks, `user` and `cancel` of `options`. `path` (may be NULL) is the output's, for the format.
 *  RETICLE_ERROR_ARGUMENT unless the settings are loaded. */
RETICLE_API reticle_status reticle_settings_apply(const reticle_settings *settings, const char *path,
                                                  reticle_view *view, reticle_encoding *encoding,
                                                  reticle_options *options);

/* ---- Elements. They belong to their document, and changing one counts as changing the document. ---- */

typedef struct reticle_element reticle_element;

/** The `svg` element that is drawn. */
RETICLE_API reticle_element *reticle_document_root(const reticle_document *document);
/** The first element with this id, or NULL. */
RETICLE_API reticle_element *reticle_document_find(const reticle_document *document, const char *id);
/** The next element in document order, or NULL. */
RETICLE_API reticle_element *reticle_element_next(const reticle_element *element);
/** NULL at the top. */
RETICLE_API reticle_element *reticle_element_parent(const reticle_element *element);
/** The local name, such as "rect". Lent for the life of the document. */
RETICLE_API const char *reticle_element_tag(const reticle_element *element);
/** Where its start tag stands, counted from 1. */
RETICLE_API uint32_t reticle_element_line(const reticle_element *element);
/** NULL if it is absent. Lent until the attribute changes. `name` may start with "xlink:" or "xml:". */
RETICLE_API const char *reticle_element_get_attribute(const reticle_element *element, const char *name);
/** A NULL `value` removes it. */
RETICLE_API reticle_status reticle_element_set_attribute(reticle_element *element, const char *name,
                                                         const char *value);

/** Filled by the library, as far as `size` reaches. */
typedef struct {
    size_t size;
    reticle_rect bbox, stroke_bbox, decorated_bbox; /**< SVG 2 §8.10: tight, in the element's user space. */
    reticle_matrix ctm;                             /**< To its viewport. */
    reticle_matrix screen_ctm;                      /**< To CSS pixels. */
    reticle_matrix paint_matrix;                    /**< To output pixels, with vector effects. */
    reticle_rect pixel_bounds;                      /**< The box of what it paints, in output pixels. */
} reticle_geometry;

enum {
    RETICLE_CLIPPED = 1,     /**< Boxes are cut by clips and overflow. */
    RETICLE_ALL_ELEMENTS = 2 /**< A query also lists the elements that have no id. */
};

/** Measures an element of the picture's document; the picture must have been made with RETICLE_MEASURE.
 *  RETICLE_ERROR_NOT_FOUND, which is not reported, if this kind of element has no box. The picture keeps
 *  what it works out, so threads must take turns. */
RETICLE_API reticle_status reticle_picture_measure(reticle_picture *picture, const reticle_element *element,
                                                   uint32_t flags, const reticle_options *options,
                                                   reticle_geometry *geometry);

/** Makes the JSON that `reticle query` prints, to be freed with reticle_free(): sizes, the CRS, and the
 *  geometry of the elements, or with an `id` of that one alone. */
RETICLE_API reticle_status reticle_document_query(const reticle_document *document, const reticle_view *view,
                                                  const char *id, uint32_t flags,
                                                  const reticle_options *options, char **json);

/* ---- viewBox and preserveAspectRatio (SVG 2 §8.14.4). A setter rewrites the attribute. ---- */

/** RETICLE_ERROR_NOT_FOUND if it is absent or invalid. */
RETICLE_API reticle_status reticle_element_get_view_box(const reticle_element *element, reticle_rect *out);
/** A negative size is RETICLE_ERROR_ARGUMENT. */
RETICLE_API reticle_status reticle_element_set_view_box(reticle_element *element, reticle_rect view_box);

typedef enum {
    RETICLE_ALIGN_UNKNOWN = 0,
    RETICLE_ALIGN_NONE = 1,
    RETICLE_ALIGN_XMIN_YMIN = 2,
    RETICLE_ALIGN_XMID_YMIN = 3,
    RETICLE_ALIGN_XMAX_YMIN = 4,
    RETICLE_ALIGN_XMIN_YMID = 5,
    RETICLE_ALIGN_XMID_YMID = 6,
    RETICLE_ALIGN_XMAX_YMID = 7,
    RETICLE_ALIGN_XMIN_YMAX = 8,
    RETICLE_ALIGN_XMID_YMAX = 9,
    RETICLE_ALIGN_XMAX_YMAX = 10
} reticle_align;
typedef enum { RETICLE_FIT_UNKNOWN = 0, RETICLE_FIT_MEET = 1, RETICLE_FIT_SLICE = 2 } reticle_fit;
typedef struct {
    reticle_align align;
    reticle_fit fit;
} reticle_aspect_ratio;

/** "xMidYMid meet" if the attribute is absent or invalid. */
RETICLE_API reticle_aspect_ratio reticle_element_get_aspect_ratio(const reticle_element *element);
/** An unknown value is RETICLE_ERROR_ARGUMENT, and changes nothing. */
RETICLE_API reticle_status reticle_element_set_aspect_ratio(reticle_element *element,
                                                            reticle_aspect_ratio ratio);

/* ---- Transforms (SVG 2 §8.14.1 to §8.14.3) ----
 * A transform is detached, and then the caller's, or an item of a list, and then the list's. Changing an item
 * or its list rewrites the attribute; changing the attribute rebuilds the list and ends its items. Everything
 * that changes an animated value fails with RETICLE_ERROR_READ_ONLY. A failed change changes nothing. */

typedef struct reticle_transform reticle_transform;
typedef struct reticle_transform_list reticle_transform_list;

typedef enum {
    RETICLE_TRANSFORM_UNKNOWN = 0, /**< Such as matrix3d(). */
    RETICLE_TRANSFORM_MATRIX = 1,
    RETICLE_TRANSFORM_TRANSLATE = 2,
    RETICLE_TRANSFORM_SCALE = 3,
    RETICLE_TRANSFORM_ROTATE = 4,
    RETICLE_TRANSFORM_SKEW_X = 5,
    RETICLE_TRANSFORM_SKEW_Y = 6
} reticle_transform_type;

typedef enum { RETICLE_BASE_VALUE = 0, RETICLE_ANIMATED_VALUE = 1 } reticle_value_kind;

/** Makes a detached transform; with a NULL `matrix`, the identity. */
RETICLE_API reticle_status reticle_transform_create(const reticle_matrix4 *matrix, reticle_transform **out);
/** Frees a detached transform; does nothing to an item. */
RETICLE_API void reticle_transform_free(reticle_transform *transform);
RETICLE_API reticle_transform_type reticle_transform_get_type(const reticle_transform *transform);
/** In degrees; 0 unless it rotates or skews. */
RETICLE_API double reticle_transform_get_angle(const reticle_transform *transform);
RETICLE_API reticle_matrix4 reticle_transform_get_matrix(const reticle_transform *transform);
/** Makes it matrix(), or matrix3d() if the matrix is not 2D. */
RETICLE_API reticle_status reticle_transform_set_matrix(reticle_transform *transform,
                                                        const reticle_matrix4 *matrix);
RETICLE_API reticle_status reticle_transform_set_translate(reticle_transform *transform, double x, double y);
RETICLE_API reticle_status reticle_transform_set_scale(reticle_transform *transform, double x, double y);
RETICLE_API reticle_status reticle_transform_set_rotate(reticle_transform *transform, double degrees,
                                                        double cx, double cy);
RETICLE_API reticle_status reticle_transform_set_skew_x(reticle_transform *transform, double degrees);
RETICLE_API reticle_status reticle_transform_set_skew_y(reticle_transform *transform, double degrees);

/** Lends, for the life of the document, the list that reflects `transform`, `gradientTransform` or
 *  `patternTransform`, whichever the element takes. The same element and kind give the same list. */
RETICLE_API reticle_status reticle_element_get_transforms(reticle_element *element, reticle_value_kind kind,
                                                          reticle_transform_list **list);
RETICLE_API size_t reticle_transform_list_length(const reticle_transform_list *list);
/** Lends an item until it leaves the list; NULL past the end. */
RETICLE_API reticle_transform *reticle_transform_list_get(const reticle_transform_list *list, size_t index);
RETICLE_API reticle_status reticle_transform_list_clear(reticle_transform_list *list);
/** The next four put a copy of `transform` into the list; the original stays where it was. This one first
 *  clears the list. */
RETICLE_API reticle_status reticle_transform_list_initialize(reticle_transform_list *list,
                                                             const reticle_transform *transform);
/** An index past the end appends. */
RETICLE_API reticle_status reticle_transform_list_insert(reticle_transform_list *list, size_t index,
                                                         const reticle_transform *transform);
RETICLE_API reticle_status reticle_transform_list_replace(reticle_transform_list *list, size_t index,
                                                          const reticle_transform *transform);
RETICLE_API reticle_status reticle_transform_list_append(reticle_transform_list *list,
                                                         const reticle_transform *transform);
/** Detaches an item and hands it over in `*out`, or frees it if `out` is NULL. */
RETICLE_API reticle_status reticle_transform_list_remove(reticle_transform_list *list, size_t index,
                                                         reticle_transform **out);
/** Replaces the items by one matrix, their product. An empty list stays empty. */
RETICLE_API reticle_status reticle_transform_list_consolidate(reticle_transform_list *list);

/* ---- Maps ---- */

/** Identifies an entry in a registry such as EPSG. Each field may be NULL. This struct and the next four are
 *  only ever allocated by the library. */
typedef struct {
    const char *name, *code_space, *code, *edition, *uri;
} reticle_identity;

typedef struct {
    const char *direction;        /**< Such as "north". */
    const reticle_identity *unit; /**< May be NULL. */
} reticle_axis;

typedef struct {
    const reticle_identity *identity;
    double value;
    const reticle_identity *unit; /**< May be NULL. */
} reticle_parameter;

typedef struct {
    const reticle_identity *method, *base_crs; /**< Each may be NULL. */
    const reticle_parameter *const *parameters;
    size_t parameter_count;
} reticle_projection;

/** A coordinate reference system, as the document's metadata gives it. */
typedef struct {
    const reticle_identity *identity;
    const reticle_axis *const *axes; /**< None unless the metadata lists them. */
    size_t axis_count;
    const reticle_projection *projection; /**< NULL unless the metadata defines one. */
    reticle_matrix transform;             /**< svg:transform: from the CRS to user space. */
} reticle_crs;

/** Reads the document's CRS; RETICLE_ERROR_NOT_FOUND, which is not reported, if it declares none. */
RETICLE_API reticle_status reticle_crs_create(const reticle_document *document,
                                              const reticle_options *options, reticle_crs **out);
RETICLE_API void reticle_crs_free(reticle_crs *crs);
/** Between a picture's pixels and the CRS, in the CRS's own axis order. Either output may be NULL.
 *  RETICLE_ERROR_CRS if the mapping is singular. */
RETICLE_API reticle_status reticle_crs_get_mapping(const reticle_crs *crs, const reticle_picture *picture,
                                                   reticle_matrix *pixel_to_crs,
                                                   reticle_matrix *crs_to_pixel);
/** Makes the texts of a world file and of GDAL's .aux.xml, each to be freed with reticle_free(). Loads PROJ
 *  if it needs to. */
RETICLE_API reticle_status reticle_crs_georeference(const reticle_crs *crs, const reticle_picture *picture,
                                                    const reticle_options *options, char **world_file,
                                                    char **aux_xml);
/** Draws the map `layer` over a picture whose document has the CRS `crs`, reprojecting it through PROJ if
 *  the two differ. Of `view`, only what concerns style counts. On failure the picture is as it was. */
RETICLE_API reticle_status reticle_picture_overlay(reticle_picture *picture, const reticle_crs *crs,
                                                   const reticle_document *layer, const reticle_view *view,
                                                   const reticle_options *options);

#ifdef __cplusplus
}
#endif
#endif
