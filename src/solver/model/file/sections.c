#include "model/file/sections.h"

#include <string.h>

#define NAMED(Record, array, n_records)                                                                      \
  .record_size = sizeof (Record), .id = offsetof (Record, id), .name = offsetof (Record, name),              \
  .records = offsetof (PlPlate, array), .count = offsetof (PlPlate, n_records)

static const PlFileSection kinds[] = {
  { "plate", .role = PL_ROLE_BODY },
  { "material", .role = PL_ROLE_BODY },
  { "core", .role = PL_ROLE_BODY },
  { "edges", .role = PL_ROLE_BODY },
  { "mesh", .role = PL_ROLE_BODY },
  { "time", .role = PL_ROLE_LOAD_CASE },
  { "initial", .role = PL_ROLE_LOAD_CASE },
  { "damping", .role = PL_ROLE_LOAD_CASE },
  { "lqr", .role = PL_ROLE_LOAD_CASE },
  { "measured", .role = PL_ROLE_MEASUREMENT },
  { "view", .role = PL_ROLE_VIEW },
  { "hole", .role = PL_ROLE_BODY, NAMED (PlHole, holes, n_holes) },
  { "region", .role = PL_ROLE_BODY, NAMED (PlRegion, regions, n_regions) },
  { "support", .role = PL_ROLE_BODY, NAMED (PlLocalSupport, local_supports, n_local_supports) },
  { "mass", .role = PL_ROLE_BODY, NAMED (PlMass, masses, n_masses) },
  { "absorber", .role = PL_ROLE_BODY, NAMED (PlDevice, absorbers, n_absorbers) },
  { "load", .role = PL_ROLE_LOAD_CASE, NAMED (PlLoad, loads, n_loads) },
  { "damper", .role = PL_ROLE_LOAD_CASE, NAMED (PlDamper, dampers, n_dampers) },
  { "probe", .role = PL_ROLE_LOAD_CASE, NAMED (PlProbe, probes, n_probes) },
  { "actuator", .role = PL_ROLE_LOAD_CASE, NAMED (PlDevice, actuators, n_actuators) },
};

const PlFileSection *
pl_file_section_get (int index)
{
  return index < (int) G_N_ELEMENTS (kinds) ? &kinds[index] : NULL;
}

const PlFileSection *
pl_file_section_find (const char *id)
{
  g_autofree char *keyword = g_strndup (id, strcspn (id, " "));

  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (g_str_equal (kinds[i].keyword, keyword))
      return &kinds[i];
  return NULL;
}

void
pl_plate_allocate_records (PlPlate *plate)
{
  for (const PlFileSection *kind = kinds; kind < kinds + G_N_ELEMENTS (kinds); kind++)
    if (kind->record_size > 0)
      {
        gpointer records = g_malloc0_n (plate->document->sections->len, kind->record_size);

        G_STRUCT_MEMBER (gpointer, plate, kind->records) = records;
        g_ptr_array_add (plate->storage, records);
      }
}

gpointer
pl_plate_add_record (PlPlate *plate, const PlFileSection *kind, const PlDocumentSection *section)
{
  int index = G_STRUCT_MEMBER (int, plate, kind->count)++;
  gpointer record = (gpointer) pl_plate_get_record (plate, kind, index);

  G_STRUCT_MEMBER (const char *, record, kind->id) = section->id;
  G_STRUCT_MEMBER (const char *, record, kind->name) = section->heading->value;
  return record;
}

gconstpointer
pl_plate_get_record (const PlPlate *plate, const PlFileSection *kind, int index)
{
  if (kind->record_size == 0)
    return index == 0 && kind->role != PL_ROLE_VIEW ? plate : NULL;
  if (index >= G_STRUCT_MEMBER (int, plate, kind->count))
    return NULL;
  return (const char *) G_STRUCT_MEMBER (gpointer, plate, kind->records) + kind->record_size * index;
}

gconstpointer
pl_plate_find_record (const PlPlate *plate, const char *id)
{
  const PlFileSection *kind = pl_file_section_find (id);
  gconstpointer record;

  for (int i = 0; kind != NULL && (record = pl_plate_get_record (plate, kind, i)) != NULL; i++)
    if (g_str_equal (kind->record_size > 0 ? G_STRUCT_MEMBER (const char *, record, kind->id) : kind->keyword,
                     id))
      return record;
  return NULL;
}
