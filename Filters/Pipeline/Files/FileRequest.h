#ifndef BoundedSurfaces_Pipeline_Files_FileRequest_h
#define BoundedSurfaces_Pipeline_Files_FileRequest_h

// What the readers and writers share.

#include "Pipeline/Execution/ControllerTeam.h"

#include <vtkAlgorithm.h>
#include <vtkDataObject.h>

#include <string>
#include <vector>

namespace bounded
{

/// The items of a property that is a list, trimmed, without the empty ones.
std::vector<std::string> SplitList(const std::string& list, char divider);

/// A field array of one string. Empty text stands for no array.
void SetTextField(vtkDataObject* data, const char* name, const std::string& text);
std::string GetTextField(vtkDataObject* data, const char* name);

/// The global controller if each of its ranks reads the piece of its own number, or else null. A
/// rank that cannot see the file then fails the others too: their part must not pass for the whole.
vtkMultiProcessController* RanksOfRequest(vtkInformation* outputInformation);

/// Runs `work` on the ranks, which may be null, and shows its one error or its warnings once, after
/// the file's name.
Outcome RunOnFile(vtkAlgorithm* algorithm, const std::string& fileName,
  vtkMultiProcessController* ranks, const std::function<std::vector<Message>(Team&)>& work);

}

#endif
