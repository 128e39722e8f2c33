/* Saves the steps of a run, in the form that `tutti-cli run` replays. */

#pragma once

#include <gtk/gtk.h>

#include "app/result/context.h"

/* Asks for a file over the window of @widget, and writes it in the background. */
void tutti_save_trace (GtkWidget *widget, TuttiContext *context, const TuttiTrace *trace);
