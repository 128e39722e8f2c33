/* Tables with a row for each state and a column for each event, or the other way round. */

#pragma once

#include "formats/import/importer.h"

/* Reads the importer's text if it is a grid: if most of its cells name the head of a row, or most
 * the head of a column. Returns: whether it is one, or has a fault */
gboolean tutti_table_read_grid (TuttiImporter *importer);
