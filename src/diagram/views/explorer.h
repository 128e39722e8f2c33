/* Makes a scene of a graph that may be huge: whole if it is small, or else around one state. */

#pragma once

#include "diagram/scene/builder.h"
#include "diagram/view.h"

/* One way from a state to another. */
typedef struct
{
  guint to;
  guint choice; /* the outcomes of one move share it, and are listed side by side */
  TuttiMove move;
  guint reply;   /* in the controller; or TUTTI_NONE */
  guint n_alike; /* teams of other copies that would do the same */
} TuttiWay;

typedef struct _TuttiGraphSource TuttiGraphSource;

struct _TuttiGraphSource
{
  guint initial;
  gboolean on_demand; /* if so, the sizes count only what has been met */
  gsize n_states, n_transitions;

  /* Appends to @ways (element-type TuttiWay). Returns: FALSE on failure */
  gboolean (*list_ways) (TuttiGraphSource *source, guint state, GArray *ways, GError **error);

  /* Returns: the node that it added to @scene */
  TuttiSceneNode *(*add_state) (TuttiGraphSource *source, TuttiScene *scene, guint state);

  /* Returns: an arc whose ends and choice the caller sets */
  TuttiArc (*describe) (TuttiGraphSource *source, TuttiScene *scene, guint state,
                        const TuttiWay *way);

  const char *size; /* nullable: in words, of one whose states are too many to run through */
};

/* Returns: (transfer full) (nullable): a scene that is not laid out */
TuttiScene *tutti_explore (TuttiGraphSource *source, const TuttiExtent *extent, GError **error);

gboolean tutti_extent_holds (const TuttiExtent *extent, gsize n_states, gsize n_transitions);

/* Adds a sentence to the scene's caption. */
void tutti_scene_add_caption (TuttiScene *scene, const char *sentence);
