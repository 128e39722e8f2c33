/* The Odds page: what the best-effort controller can expect, in sentences and bars.
 *
 * Numbers never change the guarantee, so it follows the document itself, while it is shown. */

#pragma once

#include <gtk/gtk.h>

#include "app/result/context.h"

#define TUTTI_TYPE_ODDS_PAGE (tutti_odds_page_get_type ())
G_DECLARE_FINAL_TYPE (TuttiOddsPage, tutti_odds_page, TUTTI, ODDS_PAGE, GtkBox)

void tutti_odds_page_bind (TuttiOddsPage *self, TuttiContext *context);
