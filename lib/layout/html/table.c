/* table.c: the automatic layout of tables (CSS 2 §17.5). */
#include "lib/layout/html/sizing.h"

enum { MOST_COLUMNS = 1000 }; /* The largest colspan, as in HTML. */

typedef struct {
    html_box *box;
    size_t row, column, rows, columns;
} table_cell;

typedef struct {
    html_widths widths;
    double percent;
    bool is_fixed;    /* A cell gave it a width. */
    size_t free_from; /* The first row that no cell from above covers. */
    double x, width;
} table_column;

typedef struct {
    html_box *box;
    double y, height, baseline;
} table_row;

typedef struct html_grid {
    VECTOR(table_cell) cells;
    VECTOR(table_column) columns;
    VECTOR(table_row) rows;
    geom_size spacing;
} html_grid;

/* ---- The grid ---- */

static void release_grid(void *object) {
    html_grid *grid = object;
    VECTOR_RELEASE(&grid->cells);
    VECTOR_RELEASE(&grid->columns);
    VECTOR_RELEASE(&grid->rows);
}

static size_t span_attribute(const html_box *cell, const char *name, size_t most, size_t for_zero) {
    const char *text = cell->is_anonymous ? NULL : dom_get(cell->element, name);
    scan_cursor in = scan_trim(scan_string(text ? text : ""));
    double number;
    if (!scan_number(&in, &number))
        return 1;
    return number == 0 ? for_zero : (size_t)number_clamp(number, 1, (double)most);
}

static bool add_cells(html_context *context, html_grid *grid, size_t row) {
    job_context *job = context->state->job;
    size_t column = 0, rows_left = grid->rows.count - row;
    HTML_FOR_EACH (box, grid->rows.items[row].box->children) {
        size_t first_free = column;
        while (column < grid->columns.count && grid->columns.items[column].free_from > row)
            column++;
        table_cell cell = {box, row, column, span_attribute(box, "rowspan", rows_left, rows_left),
                           span_attribute(box, "colspan", MOST_COLUMNS, 1)};
        if (!layout_spend(context->state, BUDGET_ITEM, column - first_free + cell.rows + cell.columns,
                          box->element) ||
            !VECTOR_PUSH(job, &grid->cells, cell))
            return false;
        for (; column < cell.column + cell.columns; column++) {
            if (column == grid->columns.count && !VECTOR_PUSH(job, &grid->columns, (table_column){0}))
                return false;
            grid->columns.items[column].free_from = row + cell.rows;
        }
    }
    return true;
}

static html_grid *make_grid(html_context *context, const html_box *table) {
    html_grid *grid = ARENA_NEW(&context->memory, html_grid);
    if (!grid || !arena_adopt(&context->memory, grid, release_grid))
        return NULL;
    geom_size spacing = table->shares_borders ? (geom_size){0, 0} : table->style->text->border_spacing;
    grid->spacing = (geom_size){html_length((css_length)CSS_PX(spacing.width), 0),
                                html_length((css_length)CSS_PX(spacing.height), 0)};
    HTML_FOR_EACH (row, table->children)
        if (!VECTOR_PUSH(context->state->job, &grid->rows, (table_row){.box = row}))
            return NULL;
    for (size_t row = 0; row < grid->rows.count; row++)
        if (!add_cells(context, grid, row))
            return NULL;
    if (grid->cells.count == 0)
        return NULL;
    for (table_cell *cell = grid->cells.items; cell < grid->cells.items + grid->cells.count; cell++) {
        cell->box->shares_borders = table->shares_borders;
        if (cell->box->style->display == CSS_TABLE_CAPTION)
            cell->columns = grid->columns.count - cell->column;
    }
    return grid;
}

/* ---- Columns ---- */

static html_widths widths_of_cell(html_context *context, html_box *box) {
    html_resolve_edges(box, (geom_size){NAN, NAN});
    html_widths widths = html_content_widths(context, box);
    double wanted = html_or(html_preferred_size(box, box->style->width, false), widths.most);
    return (html_widths){html_limit_width(context, box, widths.least),
                         html_limit_width(context, box, number_max(wanted, widths.least))};
}

static void widen_column(html_context *context, table_column *column, html_box *cell) {
    html_widths own = widths_of_cell(context, cell);
    css_length width = cell->style->width;
    bool is_fixed = !width.keyword && !width.has_percent;
    double most = is_fixed == column->is_fixed ? number_max(column->widths.most, own.most)
                  : is_fixed                   ? own.most
                                               : column->widths.most;
    column->widths.least = number_max(column->widths.least, own.least);
    column->widths.most = number_max(column->widths.least, most);
    column->percent = number_clamp(width.percent, column->percent, 100);
    column->is_fixed |= is_fixed;
}

static html_widths sum_columns(const table_column *columns, size_t count) {
    html_widths sum = {0, 0};
    for (size_t i = 0; i < count; i++)
        sum = (html_widths){sum.least + columns[i].widths.least, sum.most + columns[i].widths.most};
    return sum;
}

static void widen_columns(html_context *context, html_grid *grid, const table_cell *cell) {
    table_column *columns = grid->columns.items + cell->column;
    html_widths own = widths_of_cell(context, cell->box), sum = sum_columns(columns, cell->columns);
    double gaps = grid->spacing.width * (double)(cell->columns - 1);
    for (html_widths *widths; columns < grid->columns.items + cell->column + cell->columns; columns++) {
        widths = &columns->widths;
        double share = sum.most > 0 ? widths->most / sum.most : 1 / (double)cell->columns;
        widths->least += share * number_max(own.least - gaps - sum.least, 0);
        widths->most =
            number_max(widths->least, widths->most + share * number_max(own.most - gaps - sum.most, 0));
    }
}

static double total_spacing(const html_grid *grid) {
    return grid->spacing.width * (double)(grid->columns.count + 1);
}

static html_widths measure(html_context *context, html_box *box) {
    html_grid *grid = box->grid = make_grid(context, box);
    if (!grid)
        return (html_widths){0, 0};
    const table_cell *end = grid->cells.items + grid->cells.count;
    for (const table_cell *cell = grid->cells.items; cell < end; cell++)
        if (cell->columns == 1)
            widen_column(context, &grid->columns.items[cell->column], cell->box);
    for (const table_cell *cell = grid->cells.items; cell < end; cell++)
        if (cell->columns > 1)
            widen_columns(context, grid, cell);
    html_widths sum = sum_columns(grid->columns.items, grid->columns.count);
    return (html_widths){sum.least + total_spacing(grid), sum.most + total_spacing(grid)};
}

/* Columns grow in stages: those with a percentage, those with a width, the rest, and then past what they ask
 * for (CSS Tables 3 §3.9.3). */
typedef enum { TO_PERCENTAGES, TO_FIXED, TO_MOST, PAST_AUTO, PAST_ANY, EQUALLY, STAGES } growth_stage;

static double wish_of(const table_column *column, growth_stage stage, double room) {
    bool is_auto = !column->is_fixed && column->percent == 0;
    switch (stage) {
    case TO_PERCENTAGES: return number_max(room * column->percent / 100 - column->width, 0);
    case TO_FIXED: return column->is_fixed ? number_max(column->widths.most - column->width, 0) : 0;
    case TO_MOST: return is_auto ? column->widths.most - column->width : 0;
    case PAST_AUTO: return is_auto ? number_max(column->width, 1e-6) : 0;
    case PAST_ANY: return column->width;
    default: return 1;
    }
}

static void size_columns(html_grid *grid, geom_rect content, bool is_rtl) {
    table_column *first = grid->columns.items, *end = first + grid->columns.count;
    double room = content.width - total_spacing(grid), left = room, x = grid->spacing.width;
    for (table_column *column = first; column < end; column++)
        left -= column->width = column->widths.least;
    for (growth_stage stage = TO_PERCENTAGES; stage < STAGES && left > 0; stage++) {
        double wishes = 0;
        for (const table_column *column = first; column < end; column++)
            wishes += wish_of(column, stage, room);
        double granted = wishes <= 0 ? 0 : stage >= PAST_AUTO ? left : number_min(left, wishes);
        for (table_column *column = first; granted > 0 && column < end; column++)
            column->width += wish_of(column, stage, room) / wishes * granted;
        left -= granted;
    }
    for (table_column *column = first; column < end; x += column++->width + grid->spacing.width)
        column->x = is_rtl ? content.width - x - column->width : x;
}

/* ---- Rows ---- */

static bool sits_on_baseline(const html_box *cell) {
    css_keyword align = cell->style->box->vertical_align.keyword;
    return align != CSS_TOP && align != CSS_MIDDLE && align != CSS_BOTTOM;
}

static double baseline_of(const html_box *cell) {
    return html_or(cell->first_baseline,
                   cell->rect.height - cell->border[HTML_BOTTOM] - cell->padding[HTML_BOTTOM]);
}

/* Lays a cell out at the height of its content alone. */
static void size_cell(html_context *context, html_grid *grid, const table_cell *cell, double table_width) {
    const table_column *first = &grid->columns.items[cell->column], *last = first + cell->columns - 1;
    table_row *row = &grid->rows.items[cell->row];
    html_box *box = cell->box;
    html_resolve_edges(box, (geom_size){table_width, NAN});
    box->rect.x = number_min(first->x, last->x);
    double width = number_max(first->x + first->width, last->x + last->width) - box->rect.x;
    box->is_laid_out = false; /* Force a new layout: the previous pass moved its children. */
    html_lay_out(context, box, width, 0 * html_preferred_size(box, box->style->height, true));
    if (sits_on_baseline(box))
        row->baseline = number_max(row->baseline, baseline_of(box));
}

static double spanned_height(const html_grid *grid, const table_cell *cell) {
    double height = -grid->spacing.height;
    for (size_t i = 0; i < cell->rows; i++)
        height += grid->rows.items[cell->row + i].height + grid->spacing.height;
    return height;
}

static void heighten_rows(html_grid *grid, const table_cell *cell) {
    const html_box *box = cell->box;
    table_row *rows = &grid->rows.items[cell->row];
    double needed = box->rect.height + (sits_on_baseline(box) ? rows->baseline - baseline_of(box) : 0);
    double lack =
        number_max(html_preferred_size(box, box->style->height, true), needed) - spanned_height(grid, cell);
    for (size_t i = 0; lack > 0 && i < cell->rows; i++)
        rows[i].height += lack / (double)cell->rows;
}

/* Returns the height of the whole, which is at least the content box's. */
static double place_rows(html_grid *grid, geom_rect content) {
    table_row *first = grid->rows.items, *end = first + grid->rows.count;
    double gap = grid->spacing.height, rows = 0, y = gap;
    for (const table_row *row = first; row < end; row++)
        rows += row->height;
    double extra = number_max(content.height - rows - gap * (double)(grid->rows.count + 1), 0);
    for (table_row *row = first; row < end; y += row++->height + gap) {
        row->height += extra * (rows > 0 ? row->height / rows : 1 / (double)grid->rows.count);
        row->box->rect = (geom_rect){content.x, content.y + y, content.width, row->height};
    }
    return y;
}

static void align_cell(const html_grid *grid, const table_cell *cell) {
    html_box *box = cell->box;
    css_keyword align = box->style->box->vertical_align.keyword;
    double height = spanned_height(grid, cell), free = height - box->rect.height;
    double shift = sits_on_baseline(box) ? grid->rows.items[cell->row].baseline - baseline_of(box)
                   : align == CSS_TOP    ? 0
                   : align == CSS_MIDDLE ? free / 2
                                         : free;
    HTML_FOR_EACH (child, box->children)
        child->rect.y += shift;
    box->first_baseline = baseline_of(box) + shift;
    box->rect.y = 0;
    box->rect.height = height;
}

static double arrange(html_context *context, html_box *box, geom_rect content) {
    html_content_widths(context, box);
    html_grid *grid = box->grid;
    if (!grid)
        return 0;
    const table_cell *first = grid->cells.items, *end = first + grid->cells.count;
    size_columns(grid, content, box->style->text->direction == CSS_RTL);
    for (table_row *row = grid->rows.items; row < grid->rows.items + grid->rows.count; row++)
        *row =
            (table_row){.box = row->box, .height = number_max(html_length(row->box->style->height, NAN), 0)};
    for (const table_cell *cell = first; cell < end; cell++)
        size_cell(context, grid, cell, content.width);
    for (int spanning = 0; spanning <= 1; spanning++)
        for (const table_cell *cell = first; cell < end; cell++)
            if ((cell->rows > 1) == spanning)
                heighten_rows(grid, cell);
    double height = place_rows(grid, content);
    for (const table_cell *cell = first; cell < end; cell++)
        align_cell(grid, cell);
    box->first_baseline = box->last_baseline =
        grid->rows.items[first->row].box->rect.y + first->box->first_baseline;
    return height;
}

const html_layout html_table_layout = {measure, arrange};
