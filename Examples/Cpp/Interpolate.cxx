// Writes the smooth, non-negative surface through a table: interpolate TABLE SURFACE.vtp [kriging]

#include <vtkBoundedKriging.h>
#include <vtkNonNegativeCloughTocher.h>
#include <vtkScatteredPointsReader.h>

#include <vtkFieldData.h>
#include <vtkNew.h>
#include <vtkVariant.h>
#include <vtkXMLPolyDataWriter.h>

#include <cstdlib>
#include <iostream>
#include <string>

int main(int argc, char* argv[])
{
  if (argc != 3 && (argc != 4 || std::string(argv[3]) != "kriging"))
  {
    std::cerr << "usage: interpolate TABLE SURFACE.vtp [kriging]\n";
    return EXIT_FAILURE;
  }

  vtkNew<vtkScatteredPointsReader> reader;
  reader->SetFileName(argv[1]);
  reader->Update();
  if (reader->GetErrorCode() != 0)
  {
    return EXIT_FAILURE;
  }

  vtkNew<vtkNonNegativeCloughTocher> cloughTocher;
  vtkNew<vtkBoundedKriging> kriging;
  vtkScatteredSurfaceFilter* surface = cloughTocher;
  if (argc == 4)
  {
    surface = kriging;
  }
  surface->SetInputConnection(reader->GetOutputPort());
  surface->SetLowerBoundMode(vtkBoundedSurfaceFilter::BOUND_CONSTANT);
  surface->SetLowerBound(0);
  surface->Update();
  if (surface->GetErrorCode() != 0)
  {
    return EXIT_FAILURE;
  }
  vtkFieldData* report = surface->GetOutputDataObject(0)->GetFieldData();
  std::cout << report->GetAbstractArray("Summary")->GetVariantValue(0).ToString() << "\n";

  vtkNew<vtkXMLPolyDataWriter> writer;
  writer->SetInputConnection(surface->GetOutputPort());
  writer->SetFileName(argv[2]);
  // Debian 12's ParaView cannot read back the default, appended data.
  writer->SetDataModeToBinary();
  return writer->Write() ? EXIT_SUCCESS : EXIT_FAILURE;
}
