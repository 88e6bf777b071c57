/* path_data.c: the grammar of path data (SVG 2 §9.3.9), with the bearing commands of SVG Paths. */
#include "lib/geom/path.h"

enum { MOST_ARGUMENTS = 7, COMMANDS_BETWEEN_CHECKS = 1 << 16 };

typedef struct {
    geom_builder *builder;
    char previous;      /* The last command, in lower case. */
    geom_point control; /* Its last control point. */
    double bearing;     /* In degrees: the x axis of relative coordinates. */
} parser;

/* -1 if the lower-case letter is no command. */
static int argument_count(char command) {
    switch (command) {
    case 'z': return 0;
    case 'b':
    case 'h':
    case 'v': return 1;
    case 'm':
    case 'l':
    case 't': return 2;
    case 's':
    case 'q': return 4;
    case 'c': return 6;
    case 'a': return 7;
    default: return -1;
    }
}

static bool read_flag(scan_cursor *data, double *out) {
    *out = scan_char(data, '1');
    return *out == 1 || scan_char(data, '0');
}

/* SVG 1.1 lets a number end in a point, and old files have such numbers. */
static bool read_coordinate(scan_cursor *data, double *out) {
    if (!scan_number(data, out))
        return false;
    if (scan_peek(data) == '.' && (scan_length(*data) == 1 || !scan_is_digit(data->at[1])))
        data->at++;
    return true;
}

/* Returns how many of the `count` it found. */
static int read_arguments(scan_cursor *data, char command, int count, double *out) {
    for (int i = 0; i < count; i++) {
        bool is_flag = command == 'a' && (i == 3 || i == 4);
        if (!(is_flag ? read_flag(data, &out[i]) : read_coordinate(data, &out[i])))
            return i;
        scan_separator(data);
    }
    return count;
}

static int first_coordinate(char command) {
    return command == 'a' ? 5 : 0;
}

/* A "Z" may stand for a command's remaining points, which are then the subpath's start (SVG 2 §9.3.4). */
static bool is_completed_by_close(scan_cursor rest, char command, int found) {
    int coordinates = found - first_coordinate(command);
    return scan_lower(scan_peek(&rest)) == 'z' && command != 'm' && argument_count(command) > 1 &&
           coordinates >= 0 && coordinates % 2 == 0;
}

/* Makes the arguments absolute, so that the segment ends exactly at the start. */
static void complete_arguments(const geom_builder *builder, char command, bool is_relative, int found,
                               double *v) {
    geom_point origin = is_relative ? builder->current : (geom_point){0};
    for (int i = first_coordinate(command); i < argument_count(command); i += 2) {
        v[i] = i < found ? origin.x + v[i] : builder->start.x;
        v[i + 1] = i < found ? origin.y + v[i + 1] : builder->start.y;
    }
}

/* The first control point of S or T: the previous one reflected, if the last command was a curve of the same
 * degree, and otherwise the current point. */
static geom_point smooth_control(const parser *state, char full, char smooth) {
    geom_point current = state->builder->current;
    bool follows_kin = state->previous == full || state->previous == smooth;
    return follows_kin ? geom_mix(state->control, current, 2) : current;
}

/* Turns a relative command's coordinates by the bearing, and returns the command that takes them. */
static char turn_arguments(double bearing, char command, double *v) {
    if (command == 'h' || command == 'v') {
        v[1] = command == 'v' ? v[0] : 0;
        v[0] = command == 'h' ? v[0] : 0;
        command = 'l';
    }
    for (int i = first_coordinate(command); i + 1 < argument_count(command); i += 2) {
        geom_point turned = geom_apply(geom_rotation(bearing), (geom_point){v[i], v[i + 1]});
        v[i] = turned.x;
        v[i + 1] = turned.y;
    }
    if (command == 'a')
        v[2] += bearing;
    return command;
}

static void run_command(parser *state, char command, bool is_relative, const double *v) {
    geom_builder *builder = state->builder;
    geom_point current = builder->current, origin = is_relative ? current : (geom_point){0};
    geom_point first = {origin.x + v[0], origin.y + v[1]}, second = {origin.x + v[2], origin.y + v[3]};
    switch (command) {
    case 'b': state->bearing = v[0] + (is_relative ? state->bearing : 0); break;
    case 'z': geom_close(builder); break;
    case 'm': geom_move_to(builder, first); break;
    case 'l': geom_line_to(builder, first); break;
    case 'h': geom_line_to(builder, (geom_point){first.x, current.y}); break;
    case 'v': geom_line_to(builder, (geom_point){current.x, origin.y + v[0]}); break;
    case 'c':
        geom_cubic_to(builder, first, second, (geom_point){origin.x + v[4], origin.y + v[5]});
        state->control = second;
        break;
    case 's':
        geom_cubic_to(builder, smooth_control(state, 'c', 's'), first, second);
        state->control = first;
        break;
    case 'q':
        geom_quadratic_to(builder, first, second);
        state->control = first;
        break;
    case 't':
        state->control = smooth_control(state, 'q', 't');
        geom_quadratic_to(builder, state->control, first);
        break;
    default:
        geom_arc_to(builder, (geom_size){v[0], v[1]}, v[2], v[3] == 1, v[4] == 1,
                    (geom_point){origin.x + v[5], origin.y + v[6]});
    }
    state->previous = command;
}

/* The command that further numbers repeat. */
static char implied_after(char letter) {
    return (char)(letter == 'M' ? 'L' : letter == 'm' ? 'l' : scan_lower(letter) == 'z' ? '\0' : letter);
}

bool geom_parse_path(geom_builder *builder, scan_cursor *data) {
    parser state = {.builder = builder};
    double arguments[MOST_ARGUMENTS] = {0};
    char letter = '\0';
    scan_spaces(data);
    for (size_t count = 1; data->at < data->end; count++) {
        scan_cursor c = *data;
        if (scan_is_letter(*c.at)) {
            letter = *c.at++;
            scan_spaces(&c);
        }
        char command = scan_lower(letter);
        int needed = argument_count(command), found = read_arguments(&c, command, needed, arguments);
        if (needed < 0 || (!state.previous && command != 'm') ||
            (found < needed && !is_completed_by_close(c, command, found)))
            return false;
        if (count % COMMANDS_BETWEEN_CHECKS == 0 && builder->job && !job_continue(builder->job))
            return false;
        bool is_relative = letter == command;
        if (is_relative && state.bearing != 0)
            command = turn_arguments(state.bearing, command, arguments);
        if (found < needed)
            complete_arguments(builder, command, is_relative, found, arguments);
        run_command(&state, command, is_relative && found == needed, arguments);
        letter = implied_after(letter);
        *data = c;
    }
    return true;
}
