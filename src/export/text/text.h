/* The writers of the formats that are text and need no layout.
 *
 * Each writes as it goes and leaves @stream open. A refusal is TUTTI_ERROR_UNSUPPORTED, and comes
 * before the first byte. Each @budget may be NULL, for the default limits. */

#pragma once

#include "formats/writer.h"
#include "synthesis/control/controller.h"

/* The generated C holds no more than this. */
#define TUTTI_C_MAX_STATES 65535
#define TUTTI_C_MAX_ENTRIES 2000000

/* These three write Aldebaran, which has labels alone: “action [guard]” and “action !device”. */
gboolean tutti_export_machine_aut (const TuttiMachine *machine, TuttiWriter *writer,
                                   GError **error);
gboolean tutti_export_approximation_aut (const TuttiSolution *solution, TuttiWriter *writer,
                                         GError **error);
gboolean tutti_export_controller_aut (const TuttiSolution *solution, TuttiBudget *budget,
                                      TuttiWriter *writer, GError **error);

/* The devices and one target as a game for the model checker MCMAS. Refuses an environment, final
 * states and essential transitions. */
gboolean tutti_export_ispl (const TuttiModel *model, guint target, TuttiWriter *writer,
                            GError **error);

/* Writes the controller as one C99 file or, without definitions, as its header.
 * @name: the file's name, perhaps with a folder and a suffix; identifiers start with its stem */
gboolean tutti_export_controller_c (const TuttiSolution *solution, const char *name,
                                    gboolean with_definitions, TuttiBudget *budget,
                                    TuttiWriter *writer, GError **error);
