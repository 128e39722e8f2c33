#include "diagram/palette.h"

#include <math.h>

#define RGB(hex)                                                                                   \
  {                                                                                                \
    ((hex) >> 16) / 255.0, (((hex) >> 8) & 0xff) / 255.0, ((hex) &0xff) / 255.0                    \
  }

/* The devices' colours keep away from red and amber, which mean lost and limited. Every colour
 * that text can have meets a contrast of 4.5 on its paper. */
#define LIGHT_DEVICES                                                                              \
  {                                                                                                \
    RGB (0x0b7a83), RGB (0x8a3fb0), RGB (0x2a7a2e), RGB (0x2f55c4), RGB (0xb02a7c),                \
        RGB (0x7a5535), RGB (0x646f00), RGB (0x4a6278)                                             \
  }
#define DARK_DEVICES                                                                               \
  {                                                                                                \
    RGB (0x58cfd6), RGB (0xd39bf0), RGB (0x86d98a), RGB (0x9bb4ff), RGB (0xf592cb),                \
        RGB (0xd6b08c), RGB (0xc5d15c), RGB (0xa7bdd1)                                             \
  }

static const TuttiPalette light_palette = {
  .board = RGB (0xf3f3f5),
  .paper = RGB (0xffffff),
  .border = RGB (0xd9d9de),
  .state = RGB (0xf5f6f9),
  .ink = RGB (0x24242b),
  .line = RGB (0x555661),
  .faint = RGB (0x6f707a),
  .accent = RGB (0x1c71d8),
  .limited = RGB (0xa86400),
  .lost = RGB (0xc81e2b),
  .good = RGB (0x1b7f4c),
  .decision = RGB (0x813d9c),
  .devices = LIGHT_DEVICES,
  .line_width = 1.4,
};

static const TuttiPalette dark_palette = {
  .board = RGB (0x1c1c1e),
  .paper = RGB (0x29292c),
  .border = RGB (0x414146),
  .state = RGB (0x38383d),
  .ink = RGB (0xf2f2f4),
  .line = RGB (0xb9bac3),
  .faint = RGB (0xa2a3ad),
  .accent = RGB (0x78aeed),
  .limited = RGB (0xf5bb45),
  .lost = RGB (0xff8478),
  .good = RGB (0x7ee2a0),
  .decision = RGB (0xd9a0ec),
  .devices = DARK_DEVICES,
  .line_width = 1.4,
};

static const TuttiPalette light_contrast = {
  .board = RGB (0xf0f0f0),
  .paper = RGB (0xffffff),
  .border = RGB (0x555555),
  .state = RGB (0xffffff),
  .ink = RGB (0x000000),
  .line = RGB (0x000000),
  .faint = RGB (0x505050),
  .accent = RGB (0x0b4fa8),
  .limited = RGB (0x804a00),
  .lost = RGB (0xa5101c),
  .good = RGB (0x0c5f35),
  .decision = RGB (0x613583),
  .devices = LIGHT_DEVICES,
  .line_width = 2,
};

static const TuttiPalette dark_contrast = {
  .board = RGB (0x000000),
  .paper = RGB (0x121212),
  .border = RGB (0xb0b0b0),
  .state = RGB (0x121212),
  .ink = RGB (0xffffff),
  .line = RGB (0xffffff),
  .faint = RGB (0xc4c4c4),
  .accent = RGB (0x99c1f1),
  .limited = RGB (0xffd166),
  .lost = RGB (0xff9d94),
  .good = RGB (0x8ff0a4),
  .decision = RGB (0xe6b8f5),
  .devices = DARK_DEVICES,
  .line_width = 2,
};

const TuttiPalette *
tutti_palette_get (gboolean dark, gboolean high_contrast)
{
  if (high_contrast)
    return dark ? &dark_contrast : &light_contrast;
  return dark ? &dark_palette : &light_palette;
}

TuttiColour
tutti_palette_get_device (const TuttiPalette *palette, guint behavior)
{
  return palette->devices[behavior % TUTTI_N_DEVICE_COLOURS];
}

TuttiColour
tutti_palette_get_status (const TuttiPalette *palette, TuttiStatus status)
{
  if (status == TUTTI_STATUS_KEPT)
    return palette->line;
  if (status == TUTTI_STATUS_PARTIAL)
    return palette->limited;
  return status == TUTTI_STATUS_LOST ? palette->lost : palette->faint;
}

TuttiColour
tutti_colour_mix (TuttiColour a, TuttiColour b, double share)
{
  return (TuttiColour){ a.red + (b.red - a.red) * share, a.green + (b.green - a.green) * share,
                        a.blue + (b.blue - a.blue) * share };
}

const char *
tutti_colour_format (TuttiColour colour, char buffer[8])
{
  g_snprintf (buffer, 8, "#%02lx%02lx%02lx", lround (colour.red * 255), lround (colour.green * 255),
              lround (colour.blue * 255));
  return buffer;
}
