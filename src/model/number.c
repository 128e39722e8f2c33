#include "config.h"

#include "model/number.h"

#include "base/error.h"
#include "model/check/limits.h"
#include "model/check/names.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

#define refuse(error, ...)                                                                         \
  (g_set_error (error, TUTTI_ERROR, TUTTI_ERROR_INVALID, __VA_ARGS__), FALSE)

gboolean
tutti_number_parse (const char *text, double *number, GError **error)
{
  static const char form[] = "^[-+]?([0-9]+[.,]?[0-9]*|[.,][0-9]+)([eE][-+]?[0-9]+)?\\h*%?$";
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *clean = tutti_name_clean (valid);

  if (strlen (clean) > TUTTI_MAX_NUMBER_LENGTH || !g_regex_match_simple (form, clean, 0, 0))
    return refuse (error, _ ("“%s” is not a number. Write it like 0.9 or 90%%."), clean);
  if (g_regex_match_simple ("^[-+]?[1-9][0-9]{0,2},[0-9]{3}\\h*%?$", clean, 0, 0))
    return refuse (error,
                   _ ("The comma in “%s” could mean two things. Leave it out, or write a point."),
                   clean);

  char *end = NULL;
  double read = g_ascii_strtod (g_strdelimit (clean, ",", '.'), &end);
  if (*end != '\0' && strpbrk (clean, "eE") == NULL)
    {
      /* Dividing would round twice, and 99.9% would not be 0.999. */
      g_autofree char *shifted = g_strdup_printf ("%.*se-2", (int) (end - clean), clean);
      read = g_ascii_strtod (shifted, NULL);
    }
  else if (*end != '\0')
    read /= 100;
  if (!isfinite (read))
    return refuse (error, _ ("The number is further from 0 than the limit of %g"),
                   TUTTI_MAX_NUMBER);

  *number = read;
  return TRUE;
}

char *
tutti_number_format (double number, gboolean as_percentage)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  /* Adding zero turns −0 into 0. */
  g_ascii_formatd (digits, sizeof digits, "%.12g", number * (as_percentage ? 100 : 1) + 0.0);
  return g_strconcat (digits, as_percentage ? "%" : "", NULL);
}

static gboolean
check_count (double number, TuttiValueType type, GError **error)
{
  int least = type == TUTTI_VALUE_BOUND ? 0 : 1;

  if (number < least || number != floor (number))
    return refuse (error, _ ("Expected a whole number, at least %d"), least);
  if (type == TUTTI_VALUE_COPIES && number > TUTTI_MAX_COPIES)
    return refuse (error, _ ("There are more copies than the limit of %d"), TUTTI_MAX_COPIES);
  return number <= TUTTI_MAX_COUNT
         || refuse (error, _ ("The number is above the limit of %d"), TUTTI_MAX_COUNT);
}

gboolean
tutti_number_check (TuttiValueType type, double number, GError **error)
{
  if (type < TUTTI_VALUE_COORDINATE)
    return check_count (number, type, error);
  if (type == TUTTI_VALUE_DISCOUNT && !(number >= 0 && number < 1))
    return refuse (error, _ ("Expected a chance from 0 to below 1, such as 0.99 or 99%%"));
  if (type == TUTTI_VALUE_WEIGHT && !(number > 0))
    return refuse (error, _ ("Expected a number above 0"));
  if (type != TUTTI_VALUE_GAIN && !(number >= 0))
    return refuse (error, _ ("Expected a number, 0 or more"));
  return fabs (number) <= TUTTI_MAX_NUMBER
         || refuse (error, _ ("The number is further from 0 than the limit of %g"),
                    TUTTI_MAX_NUMBER);
}
