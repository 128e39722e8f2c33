/* The odds as JSON. */

#pragma once

#include "formats/writer.h"
#include "synthesis/odds/odds.h"

void tutti_json_put_odds (TuttiWriter *out, const TuttiOdds *odds);
