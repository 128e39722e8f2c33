#include "base/natural.h"

#define BASE 1000000000

/* Adds @carry from digit number @index on. */
static void
carry_on (TuttiNatural *number, gsize index, guint64 carry)
{
  for (; carry > 0; carry /= BASE, index++)
    {
      if (index == number->digits.len)
        tutti_push (number->digits, 0);
      carry += number->digits.at[index];
      number->digits.at[index] = carry % BASE;
    }
}

void
tutti_natural_add (TuttiNatural *sum, const TuttiNatural *other, guint32 factor)
{
  guint64 carry = 0;

  while (factor > 0 && sum->digits.len < other->digits.len)
    tutti_push (sum->digits, 0);
  for (gsize i = 0; factor > 0 && i < other->digits.len; i++, carry /= BASE)
    {
      carry += sum->digits.at[i] + (guint64) other->digits.at[i] * factor;
      sum->digits.at[i] = carry % BASE;
    }
  carry_on (sum, other->digits.len, carry);
}

void
tutti_natural_add_small (TuttiNatural *sum, guint64 other)
{
  carry_on (sum, 0, other);
}

void
tutti_natural_multiply (TuttiNatural *number, guint32 factor)
{
  g_return_if_fail (factor > 0);

  tutti_natural_add (number, number, factor - 1);
}

guint64
tutti_natural_clamp (const TuttiNatural *number, guint64 most)
{
  guint64 value = 0;

  for (gsize i = number->digits.len; i-- > 0;)
    if (!g_uint64_checked_mul (&value, value, BASE)
        || !g_uint64_checked_add (&value, value, number->digits.at[i]))
      return most;
  return MIN (value, most);
}

char *
tutti_natural_to_string (const TuttiNatural *number)
{
  GString *text = g_string_new (number->digits.len > 0 ? NULL : "0");

  for (gsize i = number->digits.len; i-- > 0;)
    g_string_append_printf (text, "%0*u", text->len > 0 ? 9 : 1, number->digits.at[i]);
  return g_string_free (text, FALSE);
}

void
tutti_natural_clear (TuttiNatural *number)
{
  tutti_release (number->digits);
}
