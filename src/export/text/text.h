/* The writers of the formats that are text and need no layout.
 *
 * Each writes as it goes and leaves @stream open. A refusal is TUTTI_ERROR_UNSUPPORTED, and comes
 * before the first byte. Each @budget may be NULL, for the default limits. */

#pragma once

#include "formats/import/chart/text.h"
#include "formats/writer.h"
#include "synthesis/control/policy.h"
#include "synthesis/control/product-policy.h"

/* Refuses, by name, what neither Aldebaran nor ISPL can hold: chores, events, completions, joint
 * actions, replies and must_finish. */
gboolean tutti_export_check_plain (const TuttiModel *model, guint target, const char *format,
                                   GError **error);

/* These three write Aldebaran, which has labels alone: “action [guard]” and “action !device”. */
gboolean tutti_export_machine_aut (const TuttiMachine *machine, TuttiWriter *writer,
                                   GError **error);
gboolean tutti_export_approximation_aut (const TuttiSolution *solution, TuttiWriter *writer,
                                         GError **error);
gboolean tutti_export_controller_aut (const TuttiSolution *solution, TuttiBudget *budget,
                                      TuttiWriter *writer, GError **error);

/* These three write a state diagram of Mermaid or PlantUML, which imports again. */
void tutti_export_model_diagram (const TuttiModel *model, TuttiDialect dialect,
                                 TuttiWriter *writer);
void tutti_export_losses_diagram (const TuttiSolution *solution, TuttiDialect dialect,
                                  TuttiWriter *writer);
void tutti_export_approximation_diagram (const TuttiSolution *solution, TuttiDialect dialect,
                                         TuttiWriter *writer);

/* The devices and one target as a game for the model checker MCMAS. Refuses an environment, final
 * states and essential transitions. */
gboolean tutti_export_ispl (const TuttiModel *model, guint target, TuttiWriter *writer,
                            GError **error);

/* The table of analysis/control/table.h. An apostrophe keeps a cell text that would not stay so. */
gboolean tutti_export_controller_csv (const TuttiSolution *solution, TuttiBudget *budget,
                                      TuttiWriter *writer, GError **error);

/* As tutti_export_policy_c(), for an answer in parts. */
void tutti_export_product_policy_c (const TuttiProductPolicy *policy, const char *name,
                                    gboolean with_definitions, TuttiWriter *writer);

/* Writes @policy as one C99 file or, without definitions, as its header.
 * @policy: within TUTTI_POLICY_MAX_STATES
 * @name: the file's name, perhaps with a folder and a suffix; identifiers start with its stem */
void tutti_export_policy_c (const TuttiPolicy *policy, const char *name, gboolean with_definitions,
                            TuttiWriter *writer);

/* An episode of the odds as a Markov decision process, with the rewards “value” and “cost”. */
gboolean tutti_export_prism (const TuttiModel *model, guint target, TuttiBudget *budget,
                             TuttiWriter *writer, GError **error);
