/* charset.h: converts legacy encodings to UTF-8 with iconv, and guesses which one a text is in. */
#pragma once

#include "lib/base/scan.h"
#include "lib/base/vector.h"

enum { DOM_CHARSET_SIZE = 40 };

/* iconv's name for what browsers understand by a label, however loosely it is spelled. False for a label of
 * Unicode or ASCII, which tells nothing about bytes that are not UTF-8, and for one that iconv lacks. */
bool dom_charset_of_label(scan_cursor label, char charset[DOM_CHARSET_SIZE]);

/* Appends `bytes` as UTF-8. What means nothing in the encoding becomes U+FFFD, and is counted. False if iconv
 * lacks the encoding, or the job failed. */
bool dom_charset_decode(job_context *job, const char *charset, scan_cursor bytes, vector_bytes *out,
                        size_t *errors);

/* What a byte means in windows-1252. */
uint32_t dom_charset_western(unsigned char byte);

/* The encoding in which the bytes read most like words of some language. */
const char *dom_charset_guess(job_context *job, scan_cursor bytes);
