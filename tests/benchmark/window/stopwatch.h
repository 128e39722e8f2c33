/* How long the main loop is busy: between two frames, and between two looks at its input. */

#pragma once

#include <gtk/gtk.h>

/* Watches the default main context, and the frames of @widget's window. */
void stopwatch_attach (GtkWidget *widget);

/* Forgets what has been measured. */
void stopwatch_reset (void);

/* These two print a row of the table for the time since the last reset. */
void stopwatch_report_frames (const char *what);
void stopwatch_report_stalls (const char *what);

void stopwatch_print_header (void);

/* In milliseconds: on the clock, and of this thread's processor time. */
typedef struct
{
  double wall, cpu;
} Span;

Span stopwatch_now (void);

/* Appends the time since @start to @spans (element-type Span). */
void stopwatch_lap (GArray *spans, Span start);

/* Prints a row of the table. */
void stopwatch_print (const char *what, GArray *spans);
