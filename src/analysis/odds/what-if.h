/* What if one number of the model were different? The odds, solved again for each setting. */

#pragma once

#include "synthesis/odds/odds.h"

typedef enum
{
  TUTTI_PARAMETER_RATE,
  TUTTI_PARAMETER_WEIGHT,
  TUTTI_PARAMETER_COST,
  TUTTI_PARAMETER_VALUE,
  TUTTI_PARAMETER_COPIES,
} TuttiParameterKind;

/* One number of a model. */
typedef struct
{
  TuttiParameterKind kind;
  guint machine, transition; /* an id and an index, where the kind has them */
  char *action;              /* for a rate */
  char *name;     /* “cost:Mill:idle:cut:busy”: unique, and the same in all languages */
  char *title;    /* for people */
  double setting; /* in the model */
  gboolean is_default;
} TuttiParameter;

typedef struct
{
  double setting;
  double value, cost, precision;
  gboolean has_controller; /* without one, the rest is 0 */
  double asked, served, refusal;
} TuttiWhatIfPoint;

typedef struct
{
  GArray *points;   /* of TuttiWhatIfPoint, in the order of the settings */
  TuttiLimit limit; /* it leaves the last point rough, and the later settings out */
} TuttiWhatIf;

/* Returns: (transfer full) (element-type TuttiParameter): the numbers that bear on @target */
GPtrArray *tutti_parameters_list (const TuttiModel *model, guint target);

/* Returns: (transfer none) (nullable): the one of @parameters that is called @name */
const TuttiParameter *tutti_parameters_find (const GPtrArray *parameters, const char *name);

/* Returns: FALSE, with a TUTTI_ERROR_INVALID, if the parameter cannot be @setting */
gboolean tutti_parameter_check (const TuttiParameter *parameter, double setting, GError **error);

/* Returns: (transfer full) (element-type double): rising settings, with the present one */
GArray *tutti_parameter_suggest (const TuttiParameter *parameter);

/* @parameter: of @model. @settings: (element-type double)
 * Returns: (transfer full): the points; or NULL if a setting is refused, the model is unfinished
 * or the work is cancelled */
TuttiWhatIf *tutti_what_if (const TuttiModel *model, guint target, const TuttiParameter *parameter,
                            const GArray *settings, TuttiBudget *budget, GError **error);

void tutti_what_if_free (TuttiWhatIf *what_if);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (TuttiWhatIf, tutti_what_if_free)
