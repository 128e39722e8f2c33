#include "config.h"

#include "app/shell/files/examples.h"

#include <glib/gi18n.h>

#include "app/ui.h"
#include "formats/model-json.h"

const TuttiExample tutti_examples[] = {
  { "first-steps", N_ ("First Steps"), N_ ("Two devices share the work of one target") },
  { "robot-cell", N_ ("Robot Cell"),
    N_ ("Hand-overs, a mill that jams, and a robot that may break") },
  { "spare-lamp", N_ ("Evening at Home"), N_ ("A lamp can burn out, and only one has a spare") },
  { "web-shop", N_ ("Web Shop"), N_ ("An order follows the replies of its services") },
  { "print-room", N_ ("Print Room"), N_ ("Odds and costs: a cheap printer that may jam") },
  { "house", N_ ("Smart House"), N_ ("What is lost, what is limited, and what to decide early") },
  { "painting-arms", N_ ("Painting Arms"), N_ ("An environment, and transitions with guards") },
  { "workshop", N_ ("Workshop"), N_ ("One more copy of a device makes it all possible") },
  { "unreliable", N_ ("Unreliable Device"),
    N_ ("A device that may fail, and an essential transition") },
  { NULL },
};

TuttiModel *
tutti_example_load (const char *id, GError **error)
{
  g_autofree char *path = g_strdup_printf (TUTTI_RESOURCE_PATH "/examples/%s.tutti.json", id);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, error);

  if (bytes == NULL)
    return NULL;
  return tutti_model_from_json (g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes),
                                id, NULL, error);
}
