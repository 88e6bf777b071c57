/* calc.c: math functions (CSS Values 4 §10). All is worked out at once, except comparisons of percentages,
 * which wait in a small tree for what the percentages measure. */
#include "lib/style/values/reader.h"

#define LARGEST 1e300
enum { MOST_NODES = 32 }; /* In one length, so that resolving it is quick and shallow. */

typedef enum { SUM, SMALLER, LARGER } calc_operation;

struct css_calc { /* Stands for factor × operation(a, b). */
    css_length a, b;
    double factor;
    calc_operation operation;
};

static double make_finite(double value) {
    return isnan(value) ? 0 : number_clamp(value, -LARGEST, LARGEST);
}

double css_resolve_length(css_length length, double hundred_percent) {
    if (!length.has_percent)
        return length.px;
    double pixels = length.px + length.percent * hundred_percent / 100;
    const css_calc *calc = length.calc;
    if (calc) {
        double a = css_resolve_length(calc->a, hundred_percent),
               b = css_resolve_length(calc->b, hundred_percent);
        pixels += calc->factor * (calc->operation == SUM       ? a + b
                                  : calc->operation == SMALLER ? number_min(a, b)
                                                               : number_max(a, b));
    }
    return make_finite(pixels);
}

static const css_calc *share_node(css_reader *reader, const css_calc *node) {
    return css_intern(reader->store, node, sizeof *node);
}

static css_length defer(css_reader *reader, calc_operation operation, css_length a, css_length b) {
    bool fits = ++reader->calc_nodes <= MOST_NODES;
    return (css_length){.calc = fits ? share_node(reader, &(css_calc){a, b, 1, operation}) : NULL,
                        .has_percent = true};
}

static css_length scale(css_reader *reader, css_length length, double factor) {
    length.px *= factor;
    length.percent = length.percent == 0 ? 0 : length.percent * factor;
    if (length.calc && factor != 1) {
        css_calc scaled = *length.calc;
        scaled.factor *= factor;
        length.calc = share_node(reader, &scaled);
    }
    return length;
}

css_length css_add_lengths(css_reader *reader, css_length a, css_length b, double factor) {
    b = scale(reader, b, factor);
    if (a.calc && b.calc)
        return defer(reader, SUM, a, b);
    return (css_length){.px = a.px + b.px,
                        .percent = a.percent + b.percent,
                        .calc = a.calc ? a.calc : b.calc,
                        .has_percent = a.has_percent || b.has_percent};
}

static bool compare(css_reader *reader, calc_operation operation, css_quantity *a, const css_quantity *b) {
    if (a->amount.has_percent || b->amount.has_percent)
        a->amount = defer(reader, operation, a->amount, b->amount);
    else
        a->amount.px = (operation == SMALLER ? number_min : number_max)(a->amount.px, b->amount.px);
    return a->type == b->type;
}

static bool read_sum(css_reader *reader, scan_cursor *in, unsigned accepted, css_quantity *out);

static bool read_comparison(css_reader *reader, scan_cursor in, unsigned accepted, calc_operation operation,
                            css_quantity *out) {
    if (!read_sum(reader, &in, accepted, out))
        return false;
    for (css_quantity next; css_take_symbol(&in, ',');)
        if (!read_sum(reader, &in, accepted, &next) || !compare(reader, operation, out, &next))
            return false;
    return css_at_end(in);
}

static bool read_clamp(css_reader *reader, scan_cursor in, unsigned accepted, css_quantity *out) {
    css_quantity low, high;
    bool has_low = !css_take(&in, "none");
    if ((has_low && !read_sum(reader, &in, accepted, &low)) || !css_take_symbol(&in, ',') ||
        !read_sum(reader, &in, accepted, out) || !css_take_symbol(&in, ','))
        return false;
    if (!css_take(&in, "none") &&
        !(read_sum(reader, &in, accepted, &high) && compare(reader, SMALLER, out, &high)))
        return false;
    return (!has_low || compare(reader, LARGER, out, &low)) && css_at_end(in);
}

#define FUNCTION_NAMES \
    "calc min max clamp abs hypot round mod rem sign atan2 sin cos tan asin acos atan pow sqrt log exp"
/* clang-format off */
typedef enum {
    CALC, MIN, MAX, CLAMP,
    ABS, HYPOT, ROUND, MOD, REM, SIGN, ATAN2, /* Of any type. */
    SIN, COS, TAN,                            /* Of an angle or a number. */
    ASIN, ACOS, ATAN, POW, SQRT, LOG, EXP,    /* Of numbers. */
} math_function;
/* clang-format on */

static double round_to_step(int strategy, double value, double step) {
    enum { UP, DOWN, TO_ZERO };
    double steps = value / fabs(step);
    return fabs(step) * (strategy == UP        ? ceil(steps)
                         : strategy == DOWN    ? floor(steps)
                         : strategy == TO_ZERO ? trunc(steps)
                                               : floor(steps + 0.5));
}

static double evaluate(math_function function, double a, double b) {
    switch (function) {
    case ABS: return fabs(a);
    case HYPOT: return hypot(a, b);
    case MOD: return a - b * floor(a / b);
    case REM: return fmod(a, b);
    case SIGN: return (a > 0) - (a < 0);
    case ATAN2: return number_degrees(atan2(a, b));
    case SIN: return sin(a);
    case COS: return cos(a);
    case TAN: return tan(a);
    case ASIN: return number_degrees(asin(a));
    case ACOS: return number_degrees(acos(a));
    case ATAN: return number_degrees(atan(a));
    case POW: return pow(a, b);
    case SQRT: return sqrt(a);
    case LOG: return log(a) / log(b);
    default: return exp(a);
    }
}

/* The functions of one or two arguments, which cannot wait for a percentage. */
static bool read_arithmetic(css_reader *reader, scan_cursor in, unsigned accepted, math_function function,
                            css_quantity *out) {
    int strategy = function == ROUND ? css_take_word(&in, "up down to-zero nearest") : -1;
    if ((strategy >= 0 && !css_take_symbol(&in, ',')) || !read_sum(reader, &in, accepted, out))
        return false;
    css_quantity second = {.type = out->type, .amount.px = function == LOG ? M_E : function == ROUND};
    bool needs_two = function == MOD || function == REM || function == ATAN2 || function == POW;
    bool takes_two = needs_two || function == HYPOT || function == ROUND || function == LOG;
    if (takes_two && css_take_symbol(&in, ',') ? !read_sum(reader, &in, accepted, &second) : needs_two)
        return false;
    if (second.type != out->type || out->amount.has_percent || second.amount.has_percent || !css_at_end(in))
        return false;
    double a = out->amount.px, b = second.amount.px;
    if (function >= SIN && function <= TAN && out->type == CSS_TYPE_ANGLE)
        a = number_radians(a);
    else if (function >= SIN && out->type != CSS_TYPE_NUMBER)
        return false;
    out->amount.px = function == ROUND ? round_to_step(strategy, a, b) : evaluate(function, a, b);
    if (function >= SIGN)
        out->type =
            function == ATAN2 || (function >= ASIN && function <= ATAN) ? CSS_TYPE_ANGLE : CSS_TYPE_NUMBER;
    return true;
}

static bool read_function(css_reader *reader, scan_cursor in, unsigned accepted, int function,
                          css_quantity *out) {
    if (function < 0 || !css_may_nest(reader->store, reader->depth))
        return false;
    reader->depth++;
    bool is_valid = function == CALC    ? read_sum(reader, &in, accepted, out) && css_at_end(in)
                    : function == MIN   ? read_comparison(reader, in, accepted, SMALLER, out)
                    : function == MAX   ? read_comparison(reader, in, accepted, LARGER, out)
                    : function == CLAMP ? read_clamp(reader, in, accepted, out)
                                        : read_arithmetic(reader, in, accepted, function, out);
    reader->depth--;
    out->is_calculated = true;
    return is_valid;
}

static bool read_constant(const css_reader *reader, const css_token *token, bool in_function, double *out) {
    static const double constants[] = {M_PI, M_E, INFINITY, -INFINITY, NAN};
    int constant = in_function ? css_match(token, "pi e infinity -infinity nan") : -1;
    int channel = reader->channels ? css_match(token, reader->channels->names) : -1;
    if (constant >= 0 || channel >= 0)
        *out = constant >= 0 ? constants[constant] : reader->channels->values[channel];
    return constant >= 0 || channel >= 0;
}

static bool read_operand(css_reader *reader, scan_cursor *in, unsigned accepted, bool in_function,
                         css_quantity *out) {
    css_token token = css_next(in);
    *out = (css_quantity){.type = CSS_TYPE_NUMBER, .amount.px = token.number};
    switch (token.kind) {
    case CSS_TOKEN_NUMBER: return true;
    case CSS_TOKEN_PERCENTAGE:
        out->type = CSS_TYPE_PERCENTAGE;
        if (accepted & CSS_TYPE_PERCENTAGE && accepted & CSS_TYPE_LENGTH)
            *out = (css_quantity){.type = CSS_TYPE_LENGTH, .amount = css_percent(token.number)};
        return true;
    case CSS_TOKEN_DIMENSION: return css_convert_unit(reader, &token, out);
    case CSS_TOKEN_IDENT: return read_constant(reader, &token, in_function, &out->amount.px);
    case CSS_TOKEN_FUNCTION:
        return read_function(reader, token.inside, accepted, css_match(&token, FUNCTION_NAMES), out);
    case CSS_TOKEN_BLOCK:
        return in_function && token.symbol == '(' && read_function(reader, token.inside, accepted, CALC, out);
    default: return false;
    }
}

static bool multiply(css_reader *reader, css_quantity *a, const css_quantity *b) {
    if (b->type == CSS_TYPE_NUMBER)
        a->amount = scale(reader, a->amount, b->amount.px);
    else if (a->type == CSS_TYPE_NUMBER)
        *a = (css_quantity){.type = b->type, .amount = scale(reader, b->amount, a->amount.px)};
    else
        return false;
    return true;
}

static bool divide(css_reader *reader, css_quantity *a, const css_quantity *b) {
    if (b->type != CSS_TYPE_NUMBER) {
        if (a->type != b->type || a->amount.has_percent || b->amount.has_percent)
            return false;
        a->type = CSS_TYPE_NUMBER;
    }
    if (a->amount.has_percent)
        a->amount = scale(reader, a->amount, 1 / b->amount.px);
    else
        a->amount.px /= b->amount.px;
    return true;
}

static bool read_product(css_reader *reader, scan_cursor *in, unsigned accepted, css_quantity *out) {
    if (!read_operand(reader, in, accepted, true, out))
        return false;
    for (css_quantity next;;) {
        bool divides = css_take_symbol(in, '/');
        if (!divides && !css_take_symbol(in, '*'))
            return true;
        if (!read_operand(reader, in, accepted, true, &next) ||
            !(divides ? divide(reader, out, &next) : multiply(reader, out, &next)))
            return false;
    }
}

static bool read_sum(css_reader *reader, scan_cursor *in, unsigned accepted, css_quantity *out) {
    if (!read_product(reader, in, accepted, out))
        return false;
    for (css_quantity next;;) {
        scan_cursor rest = *in;
        css_token sign = css_next(&rest);
        if (sign.symbol != '+' && sign.symbol != '-')
            return true;
        if (!sign.follows_space || !css_skip_blanks(&rest) || !read_product(reader, &rest, accepted, &next) ||
            next.type != out->type)
            return false;
        out->amount = css_add_lengths(reader, out->amount, next.amount, sign.symbol == '+' ? 1 : -1);
        *in = rest;
    }
}

bool css_read_quantity(css_reader *reader, scan_cursor *in, unsigned accepted, css_quantity *out) {
    scan_cursor rest = *in;
    reader->calc_nodes = 0;
    if (!read_operand(reader, &rest, accepted, false, out) || !(out->type & accepted) ||
        reader->calc_nodes > MOST_NODES)
        return false;
    out->amount.px = make_finite(out->amount.px);
    out->amount.percent = make_finite(out->amount.percent);
    *in = rest;
    return true;
}
