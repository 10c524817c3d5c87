#include "formats/dxf-records.h"

#include <dxflib/dl_creationadapter.h>
#include <dxflib/dl_dxf.h>

namespace
{

char *
fold (const std::string &name)
{
  return g_ascii_strup (name.c_str (), -1);
}

void
clear_record (gpointer data)
{
  auto *record = static_cast<PlDxfRecord *> (data);

  g_free (record->name);
  g_free (record->layer);
  g_free (record->linetype);
  for (GArray *array : { record->points, record->fit_points, record->knots })
    if (array != nullptr)
      g_array_unref (array);
}

class Collector final : public DL_CreationAdapter
{
public:
  explicit Collector (GArray *array) : records (array) {}

  void
  setVariableInt (const std::string &, int value, int) override
  {
    add (PL_DXF_UNITS).flags = value;
  }

  void
  addLinetype (const DL_LinetypeData &data) override
  {
    add (PL_DXF_LINETYPE, data.name).flags = data.numberOfDashes;
  }

  void
  addLayer (const DL_LayerData &data) override
  {
    PlDxfRecord &layer = add (PL_DXF_LAYER, data.name);

    layer.flags = data.flags;
    layer.is_off = attributes.getColor () < 0;
  }

  void
  addBlock (const DL_BlockData &data) override
  {
    PlDxfRecord &block = add (PL_DXF_BLOCK, data.name);

    block.flags = data.flags;
    block.point = { data.bpx, data.bpy, data.bpz, 0 };
  }

  void
  endBlock () override
  {
    add (PL_DXF_END_BLOCK);
  }

  void
  addInsert (const DL_InsertData &data) override
  {
    PlDxfRecord &insert = add (PL_DXF_INSERT, data.name);

    insert.point = { data.ipx, data.ipy, data.ipz, 0 };
    insert.vector = { data.sx, data.sy, data.sz, 0 };
    insert.angles[0] = data.angle;
    insert.counts[0] = data.cols;
    insert.counts[1] = data.rows;
    insert.spacings[0] = data.colSp;
    insert.spacings[1] = data.rowSp;
  }

  void
  addLine (const DL_LineData &data) override
  {
    PlDxfRecord &line = add (PL_DXF_LINE);

    line.point = { data.x1, data.y1, data.z1, 0 };
    line.vector = { data.x2, data.y2, data.z2, 0 };
  }

  void
  addArc (const DL_ArcData &data) override
  {
    add_arc (PL_DXF_ARC, { data.cx, data.cy, data.cz, 0 }, data.radius, data.angle1, data.angle2);
  }

  void
  addCircle (const DL_CircleData &data) override
  {
    add_arc (PL_DXF_ARC, { data.cx, data.cy, data.cz, 0 }, data.radius, 0, 360);
  }

  void
  addEllipse (const DL_EllipseData &data) override
  {
    add_arc (PL_DXF_ELLIPSE, { data.cx, data.cy, data.cz, 0 }, data.ratio, data.angle1, data.angle2)
        .vector = { data.mx, data.my, data.mz, 0 };
  }

  void
  addPolyline (const DL_PolylineData &data) override
  {
    add_with_points (PL_DXF_POLYLINE).flags = data.flags;
  }

  void
  addVertex (const DL_VertexData &data) override
  {
    if (records->len > 0 && last ().kind == PL_DXF_POLYLINE)
      append (last ().points, { data.x, data.y, data.z, data.bulge });
  }

  void
  addSpline (const DL_SplineData &data) override
  {
    PlDxfRecord &spline = add_with_points (PL_DXF_SPLINE);

    spline.flags = data.flags;
    spline.degree = static_cast<int> (data.degree);
    spline.tangents[0] = { data.tangentStartX, data.tangentStartY, data.tangentStartZ, 0 };
    spline.tangents[1] = { data.tangentEndX, data.tangentEndY, data.tangentEndZ, 0 };
    spline.fit_points = g_array_new (FALSE, FALSE, sizeof (PlDxfPoint));
    spline.knots = g_array_new (FALSE, FALSE, sizeof (double));
  }

  void
  addControlPoint (const DL_ControlPointData &data) override
  {
    append (last ().points, { data.x, data.y, data.z, data.w });
  }

  void
  addFitPoint (const DL_FitPointData &data) override
  {
    append (last ().fit_points, { data.x, data.y, data.z, 0 });
  }

  void
  addKnot (const DL_KnotData &data) override
  {
    g_array_append_vals (last ().knots, &data.k, 1);
  }

private:
  GArray *records;

  static void
  append (GArray *points, const PlDxfPoint &point)
  {
    g_array_append_vals (points, &point, 1);
  }

  PlDxfRecord &
  last ()
  {
    return reinterpret_cast<PlDxfRecord *> (records->data)[records->len - 1];
  }

  PlDxfRecord &
  add (PlDxfKind kind, const std::string &name = "")
  {
    const double *normal = extrusion->getDirection ();
    PlDxfRecord record = {};

    record.kind = kind;
    record.name = fold (name);
    record.layer = fold (attributes.getLayer ());
    record.linetype = fold (attributes.getLinetype ());
    record.is_in_paper_space = attributes.isInPaperSpace ();
    record.normal = { normal[0], normal[1], normal[2], 0 };
    g_array_append_vals (records, &record, 1);
    return last ();
  }

  PlDxfRecord &
  add_with_points (PlDxfKind kind)
  {
    add (kind).points = g_array_new (FALSE, FALSE, sizeof (PlDxfPoint));
    return last ();
  }

  PlDxfRecord &
  add_arc (PlDxfKind kind, const PlDxfPoint &centre, double radius, double first, double second)
  {
    PlDxfRecord &arc = add (kind);

    arc.point = centre;
    arc.radius = radius;
    arc.angles[0] = first;
    arc.angles[1] = second;
    return arc;
  }
};

}

GArray *
pl_dxf_parse_records (const GString *text)
{
  GArray *records = g_array_new (FALSE, FALSE, sizeof (PlDxfRecord));

  g_array_set_clear_func (records, clear_record);
  try
    {
      std::istringstream stream (text->str);
      Collector collector (records);

      DL_Dxf ().in (stream, &collector);
      return records;
    }
  catch (const std::exception &)
    {
      g_array_unref (records);
      return nullptr;
    }
}
