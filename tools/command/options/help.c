#include "tools/command/options/help.h"

enum { HELP_COLUMN = 30 };

static void write_option(FILE *out, const option *row) {
    int width = row->letter ? fprintf(out, "  -%c, ", row->letter) : fprintf(out, "      ");
    width += fprintf(out, "--%s", row->name);
    if (row->placeholder)
        width += fprintf(out, " %s", row->placeholder);
    if (width + 2 > HELP_COLUMN) {
        fputc('\n', out);
        width = 0;
    }
    fprintf(out, "%*s%s\n", HELP_COLUMN - width, "", row->help);
}

static void write_overview(FILE *out) {
    fputs("Usage: reticle [OPTIONS] [INPUT [OUTPUT]]\n"
          "       reticle [OPTIONS] --output-dir DIR INPUT...\n"
          "       reticle COMMAND [OPTIONS] ...\n"
          "Convert SVG to pixels, PDF or PostScript. INPUT is an .svg, an .svgz or XML\n"
          "that holds an SVG, with an optional #fragment; - or none is stdin.\n"
          "\n"
          "  reticle logo.svg logo.png\n"
          "  reticle -w 1024 -b white chart.svg -o chart.jpg\n"
          "  reticle -a -w 256 -h 256 --output-dir previews artwork/\n"
          "\n"
          "Commands, each with its own --help:\n",
          out);
    for (const command *other = commands_table + 1; other->run; other++)
        fprintf(out, "  %-11s%s\n", other->name, other->summary);
}

void help_write(FILE *out, const command *subject) {
    if (subject->name)
        fprintf(out, "Usage: reticle %s [OPTIONS] %s\n%s.\n", subject->name, subject->operands,
                subject->summary);
    else
        write_overview(out);
    for (const option_group *group = options_table; group->title; group++) {
        if (!(group->id & subject->options))
            continue;
        fprintf(out, "\n%s:\n", group->title);
        for (const option *row = group->options; row->name; row++)
            if (row->help)
                write_option(out, row);
    }
    fprintf(out, "\nExit status: %s. More in `man reticle`.\n",
            subject->trouble == COMMAND_FAILED ? "0 done, 1 an input failed, 2 wrong usage"
                                               : "0 alike, 1 different, 2 trouble");
}
