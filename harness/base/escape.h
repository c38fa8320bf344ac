/* Names come from users' files, and stay text wherever they are written. Each function appends. */
#ifndef HARNESS_BASE_ESCAPE_H
#define HARNESS_BASE_ESCAPE_H

#include "netgen/base/text.h"

/* One RFC 4180 field. A name that a spreadsheet would run as a formula gets a leading apostrophe.
 */
void escape_csv(struct text *out, const char *name);

/* A field as read, without the apostrophe that `escape_csv` added. */
const char *unescape_csv(const char *field);

/* These three show control characters, and bytes that are not UTF-8, as \xNN. */
void escape_terminal(struct text *out, const char *name);
void escape_xml(struct text *out, const char *name);  /* HTML and SVG too, attributes included */
void escape_json(struct text *out, const char *name); /* with its quotes */

/* One word of a shell command, quoted only where it must be. */
void escape_shell(struct text *out, const char *word);

#endif
