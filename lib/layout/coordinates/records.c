#include "lib/layout/coordinates/records.h"

#include "lib/layout/content.h"
#include "lib/layout/context.h"

typedef struct {
    bool has_node;
    scene_node node; /* A copy: the original goes on to take the element's transform. */
    geom_matrix to_viewport, to_screen;
    geom_matrix painted_to_screen;
} record;

struct layout_records {
    uintptr_t document; /* Only ever compared. */
    size_t count;
    record **by_index;
    geom_matrix screen_to_output;
    layout_boxes boxes;
};

static void release_records(void *object) {
    layout_records *records = object;
    layout_boxes_release(&records->boxes);
}

layout_records *layout_records_create(arena *memory, const dom_document *document,
                                      geom_matrix screen_to_output) {
    layout_records *records = ARENA_NEW(memory, layout_records);
    if (!records || !arena_adopt(memory, records, release_records))
        return NULL;
    records->document = (uintptr_t)document;
    records->screen_to_output = screen_to_output;
    records->count = document->element_count;
    records->by_index = ARENA_ARRAY(memory, record *, records->count);
    return records->by_index ? records : NULL;
}

void layout_record(const layout_state *state, const dom_node *element, const scene_node *node) {
    record *entry = state->is_recorded ? ARENA_NEW(state->memory, record) : NULL;
    if (!entry)
        return;
    *entry = (record){.has_node = node != NULL,
                      .to_viewport = state->to_viewport,
                      .to_screen = state->to_screen,
                      .painted_to_screen = state->to_screen};
    if (node) {
        entry->node = *node;
        entry->node.role = SCENE_GEOMETRY;
    }
    state->context->records->by_index[element->index] = entry;
}

void layout_record_matrices(const layout_state *state, const dom_node *element, geom_matrix to_parent) {
    const dom_node *subtree = element->tag == DOM_TEXT ? element : NULL; /* Spans share their text's space. */
    for (; element; element = subtree ? dom_following(element, subtree) : NULL) {
        record *entry = dom_is_element(element) ? state->context->records->by_index[element->index] : NULL;
        if (entry) {
            entry->to_viewport = geom_then(to_parent, state->to_viewport);
            entry->to_screen = geom_then(to_parent, state->to_screen);
        }
    }
}

bool layout_measure(job_context *job, layout_result *result, const dom_node *element, bool clipped,
                    layout_geometry *out) {
    layout_records *records = result->records;
    if (!records)
        return job_fail(job, JOB_ERROR_ARGUMENT, JOB_NOWHERE, "the picture was made without RETICLE_MEASURE");
    if (records->document != (uintptr_t)element->document || element->index >= records->count)
        return job_fail(job, JOB_ERROR_ARGUMENT, JOB_NOWHERE,
                        "the element is not from the picture's document");
    const record *entry = records->by_index[element->index];
    if (!entry)
        return false;

    const scene_node *node = entry->has_node ? &entry->node : NULL;
    layout_boxes *boxes = &records->boxes;
    geom_matrix to_output = geom_then(entry->painted_to_screen, records->screen_to_output);
    *out = (layout_geometry){
        .object = geom_rect_of(layout_box(job, boxes, node, GEOM_IDENTITY, LAYOUT_OBJECT_BOX, clipped)),
        .stroke = geom_rect_of(layout_box(job, boxes, node, GEOM_IDENTITY, LAYOUT_STROKE_BOX, clipped)),
        .decorated = geom_rect_of(layout_box(job, boxes, node, GEOM_IDENTITY, LAYOUT_DECORATED_BOX, clipped)),
        .to_viewport = entry->to_viewport,
        .to_screen = entry->to_screen,
        .to_output = to_output,
        .ink = geom_rect_of(layout_box(job, boxes, node, to_output, LAYOUT_INK_BOX, true)),
    };
    return job_ok(job);
}
