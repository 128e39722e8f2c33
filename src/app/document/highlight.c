#include "app/document/highlight.h"

#include "app/document/places.h"
#include "app/document/signals.h"

struct _TuttiHighlight
{
  GObject parent_instance;

  TuttiPlaces layers[TUTTI_N_HIGHLIGHTS];
};

G_DEFINE_FINAL_TYPE (TuttiHighlight, tutti_highlight, G_TYPE_OBJECT)

static guint changed_signal;

static void
tutti_highlight_finalize (GObject *object)
{
  for (guint i = 0; i < TUTTI_N_HIGHLIGHTS; i++)
    tutti_places_clear (&TUTTI_HIGHLIGHT (object)->layers[i]);

  G_OBJECT_CLASS (tutti_highlight_parent_class)->finalize (object);
}

static void
tutti_highlight_class_init (TuttiHighlightClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = tutti_highlight_finalize;

  changed_signal = tutti_signal_new (klass, "changed", G_TYPE_UINT);
}

static void
tutti_highlight_init (TuttiHighlight *self)
{
}

void
tutti_highlight_set (TuttiHighlight *self, TuttiHighlightLayer layer, const TuttiPlace *places,
                     guint n_places)
{
  g_return_if_fail (TUTTI_IS_HIGHLIGHT (self) && layer < TUTTI_N_HIGHLIGHTS);

  if (tutti_places_set (&self->layers[layer], places, n_places))
    g_signal_emit (self, changed_signal, 0, layer);
}

const TuttiPlace *
tutti_highlight_get (TuttiHighlight *self, TuttiHighlightLayer layer, guint *n_places)
{
  *n_places = self->layers[layer].len;
  return self->layers[layer].places;
}

gboolean
tutti_highlight_contains (TuttiHighlight *self, TuttiHighlightLayer layer, TuttiPlace place)
{
  return tutti_places_contain (&self->layers[layer], place);
}
