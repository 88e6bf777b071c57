/* external.h: runs another renderer on a test case. File names never pass through a shell. */
#pragma once

#include "tools/command/compare/pixmap.h"

typedef struct {
    const string_list *command; /* Its words, with {svg}, {png}, {width}, {height} and {args} in them. */
    const char *svg;
    uint32_t width, height;  /* Of the picture that is expected. */
    const string_list *args; /* The words of the case's NAME.args. */
} external_call;

/* Splits COMMAND into words, and explains the wrong usage if it cannot serve. */
bool external_parse(const char *command, string_list *words);

/* The PNG comes from {png}, or from stdout if the command has no {png}. */
bool external_render(pixmap *image, const external_call *call, const command_renderer *renderer,
                     message_log *log);
