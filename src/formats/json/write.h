/* Writing JSON, the same in every locale. Commas, quotes and indentation are set here alone.
 *
 * A @key is NULL for an item of a list, and for the document itself, which ends with a newline. */

#pragma once

#include "formats/writer.h"

/* In a file that is read. */
#define TUTTI_MAX_JSON_VALUES 20000000

typedef enum
{
  TUTTI_JSON_OBJECT, /* on one line */
  TUTTI_JSON_LIST,   /* on one line */
  TUTTI_JSON_BLOCK,  /* an object with a line for each member */
  TUTTI_JSON_ROWS,   /* a list with a line for each item */
} TuttiJsonShape;

void tutti_json_open (TuttiWriter *out, const char *key, TuttiJsonShape shape);
void tutti_json_close (TuttiWriter *out);

/* Opens a document with its “format” and “version”. */
void tutti_json_open_document (TuttiWriter *out, const char *key, const char *format, int version);

/* Writes the UTF-8 @text with every control character escaped, or nothing at all for NULL. */
void tutti_json_put_string (TuttiWriter *out, const char *key, const char *text);

/* Writes a list of @length strings on one line. */
void tutti_json_put_strings (TuttiWriter *out, const char *key, const void *texts, guint length);

void tutti_json_put_integer (TuttiWriter *out, const char *key, gint64 number);

/* These two give the shortest decimal that reads back as @number, or 0 if it is not finite. */
const char *tutti_json_format_number (char digits[G_ASCII_DTOSTR_BUF_SIZE], double number);
void tutti_json_put_number (TuttiWriter *out, const char *key, double number);

void tutti_json_put_boolean (TuttiWriter *out, const char *key, gboolean value);

/* Writes true, or nothing at all. */
void tutti_json_put_flag (TuttiWriter *out, const char *key, gboolean value);

/* Writes @length bytes that are JSON already; all of @json if @length is negative. */
void tutti_json_put_verbatim (TuttiWriter *out, const char *key, const char *json, gssize length);
