#include "IO/Table/Formats/Formats.h"
#include "IO/Table/Text/Rows.h"

namespace bounded::table
{

namespace
{

/// Vertices alone, "v 1 2 3", are a table of points. Anything else of OBJ's makes it a mesh.
bool IsObjMesh(const FileHead& head)
{
  RowReader reader(head.Input, Delimiter::Spaces, { "#" });
  bool hasVertices = false;
  for (Row row; reader.Next(row);)
  {
    const std::string_view key = row.Fields[0];
    if (key == "f" || key == "l" || key == "vn" || key == "vt")
    {
      return hasVertices;
    }
    if (key != "v" && key != "o" && key != "g" && key != "s" && key != "mtllib" && key != "usemtl")
    {
      return false;
    }
    hasVertices =
      hasVertices || (key == "v" && CountNumbers(Names(row.Fields.begin(), row.Fields.end())) >= 3);
  }
  return false;
}

}

void RefuseMeshes(const FileHead& head)
{
  if (IsObjMesh(head))
  {
    throw InputError(
      Message("This is an OBJ mesh, and not a table of points.")
        .Remedy("open it with ParaView's Wavefront OBJ Reader; the filters take its output"));
  }
}

}
