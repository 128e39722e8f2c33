/* What an empty window shows: New, Open, the recent files and the examples. */

#pragma once

#include <adwaita.h>

#define TUTTI_TYPE_START_PAGE (tutti_start_page_get_type ())
G_DECLARE_FINAL_TYPE (TuttiStartPage, tutti_start_page, TUTTI, START_PAGE, AdwBin)
