/* platelab-cli info: the facts of the body and of its section. */
#include "command.h"
#include "model/regions.h"

#include <glib/gi18n.h>

static double
get_mass (const PlPlate *plate)
{
  double mass = pl_plate_get_own_mass (plate);

  for (int i = 0; i < plate->n_masses; i++)
    mass += plate->masses[i].mass;
  for (int i = 0; i < plate->n_absorbers; i++)
    mass += plate->absorbers[i].mass;
  return mass;
}

/* The indices are those of laminate theory: 6 is xy, 4 is yz and 5 is xz. The section is the one outside the
 * regions. */
static GBytes *
execute (const PlPlate *plate, G_GNUC_UNUSED GError **error)
{
  const PlGeometry *geometry = plate->geometry;
  const PlSection *section = plate->sections;
  const struct
  {
    const char *name;
    double value;
    const char *unit;
  } rows[] = {
    { "area", geometry->area, "m^2" },
    { "mass", get_mass (plate), "kg" },
    { "width", geometry->high.x - geometry->low.x, "m" },
    { "height", geometry->high.y - geometry->low.y, "m" },
    { "edges", plate->n_shape_edges, "" },
    { "holes", geometry->n_loops - 1, "" },
    { "d11", section->bending[0][0], "N*m" },
    { "d12", section->bending[0][1], "N*m" },
    { "d22", section->bending[1][1], "N*m" },
    { "d66", section->bending[2][2], "N*m" },
    { "d16", section->bending[0][2], "N*m" },
    { "d26", section->bending[1][2], "N*m" },
    { "a44", section->shear[1][1], "N/m" },
    { "a45", section->shear[0][1], "N/m" },
    { "a55", section->shear[0][0], "N/m" },
  };
  GString *text = g_string_new ("quantity,value,unit\n");
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    g_string_append_printf (text, "%s,%s,%s\n", rows[i].name,
                            g_ascii_formatd (digits, sizeof digits, "%.14g", rows[i].value + 0.0),
                            rows[i].unit);
  return g_string_free_to_bytes (text);
}

const PlCommand pl_command_info = {
  .name = "info",
  .summary = N_ ("The area, the mass, the size and the stiffnesses of the plate"),
  .examples = { "washer.plate" },
  .execute = execute,
};
