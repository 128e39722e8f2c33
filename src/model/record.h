/* States, transitions, actions, machines and models are records. Each has one table of attributes,
 * which makes its struct and drives copying, comparing, reading and writing. A row is
 *
 *   X (C type, name and key in the file, TuttiValueType, default, TuttiAspects)
 *
 * Every string is an interned GRefString, so equal names are equal pointers. */

#pragma once

#include "base/vector.h"

/* What an attribute bears on. */
typedef enum
{
  TUTTI_IDENTITY = 1 << 0, /* it tells a record from its neighbours */
  TUTTI_MEANING = 1 << 1,  /* it changes the answer in another way */
  TUTTI_ODDS = 1 << 2,     /* it changes the best effort, and never the guarantee */
  TUTTI_DRAWING = 1 << 3,
  TUTTI_KEPT = 1 << 4,      /* it is only saved */
  TUTTI_VERSION_2 = 1 << 5, /* besides: a file of version 1 does not have it */
  TUTTI_LATE = 1 << 6, /* besides: it came without a new version, so an author may use its key */

  TUTTI_GUARANTEE = TUTTI_IDENTITY | TUTTI_MEANING,
  TUTTI_ALL_ASPECTS = 0xff,
} TuttiAspects;

/* In the order of their C types: strings, a GPtrArray, integers, doubles. */
typedef enum
{
  TUTTI_VALUE_NAME,
  TUTTI_VALUE_TITLE, /* a name that may be blank */
  TUTTI_VALUE_EXTRA, /* the file's unknown keys, as a JSON object */
  TUTTI_VALUE_GUARD, /* or any other list of names */
  TUTTI_VALUE_FLAG,
  TUTTI_VALUE_STATE,
  TUTTI_VALUE_KIND,
  TUTTI_VALUE_COPIES,
  TUTTI_VALUE_OPTION,
  TUTTI_VALUE_BOUND,
  TUTTI_VALUE_HAS_POINT, /* a flag: whether the two coordinates after it count */
  TUTTI_VALUE_COORDINATE,
  TUTTI_VALUE_WEIGHT,
  TUTTI_VALUE_AMOUNT,
  TUTTI_VALUE_GAIN, /* an amount that may be negative */
  TUTTI_VALUE_DISCOUNT,
} TuttiValueType;

typedef struct
{
  const char *key;
  gsize offset;
  TuttiValueType type;
  TuttiAspects aspects;
} TuttiAttribute;

typedef struct
{
  const TuttiAttribute *attributes;
  guint n_attributes;
  gconstpointer defaults;
} TuttiRecordType;

#define TUTTI_MEMBER(Type, name, type, fallback, aspects) Type name;
#define TUTTI_DEFAULT(Type, name, type, fallback, aspects) .name = (fallback),
#define TUTTI_FROM_ORIGINAL(Type, name, type, fallback, aspects) .name = original->name,
#define TUTTI_ATTRIBUTE(Type, name, type, fallback, aspects)                                       \
  { #name, offsetof (Record, name), TUTTI_VALUE_##type, aspects },

/* Defines the function @getter, which describes the struct @Struct that was made from @TABLE. */
#define TUTTI_DEFINE_RECORD_TYPE(Struct, getter, TABLE)                                            \
  const TuttiRecordType *getter (void)                                                             \
  {                                                                                                \
    typedef Struct Record;                                                                         \
    static const Record defaults = { TABLE (TUTTI_DEFAULT) };                                      \
    static const TuttiAttribute attributes[] = { TABLE (TUTTI_ATTRIBUTE) };                        \
    static const TuttiRecordType type = { attributes, G_N_ELEMENTS (attributes), &defaults };      \
    return &type;                                                                                  \
  }

#define TUTTI_VALUE(Type, record, attribute) G_STRUCT_MEMBER (Type, record, (attribute)->offset)

/* Replaces the interned string in @slot by @text, which may be NULL. */
void tutti_name_set (char **slot, const char *text);

/* Whether its name is a key of the file. Points and unknown keys have forms of their own. */
static inline gboolean
tutti_attribute_has_key (const TuttiAttribute *attribute)
{
  return attribute->type != TUTTI_VALUE_EXTRA && attribute->type != TUTTI_VALUE_HAS_POINT
         && attribute->type != TUTTI_VALUE_COORDINATE;
}

/* Returns: where @record keeps its unknown keys, which are the last attribute of every table */
static inline char **
tutti_record_extra (const TuttiRecordType *type, gconstpointer record)
{
  return &TUTTI_VALUE (char *, record, &type->attributes[type->n_attributes - 1]);
}

/* Makes a plain struct copy of a record own what it points to. */
void tutti_record_acquire (const TuttiRecordType *type, gpointer record);
void tutti_record_clear (const TuttiRecordType *type, gpointer record);

/* Whether two records agree in @attribute. */
gboolean tutti_attribute_matches (const TuttiAttribute *attribute, gconstpointer a,
                                  gconstpointer b);

/* Whether two records agree in every attribute that has one of @aspects. */
gboolean tutti_record_matches (const TuttiRecordType *type, gconstpointer a, gconstpointer b,
                               TuttiAspects aspects);

/* Records that match in @aspects have the same hash. Guards and the drawing do not enter it. */
guint tutti_record_hash (const TuttiRecordType *type, gconstpointer record, TuttiAspects aspects);
