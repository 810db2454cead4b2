#include "Pipeline/Scattered/SitePieces.h"

#include "Pipeline/Input/Selection.h"
#include "Pipeline/Scattered/CellSites.h"
#include "Pipeline/Scattered/TableSites.h"

namespace bounded
{

SitePieces PlaceSites(Job& job, const std::string& xColumn, const std::string& yColumn,
  const std::function<bool()>& onCells)
{
  SitePieces sites;
  if (auto* rows = vtkTable::GetData(job.InputInformation[0]))
  {
    const TableSites ofTable = SitesOfTable(rows, xColumn, yColumn);
    job.Pieces.assign(ofTable.Points ? 1 : 0, ofTable.Points);
    sites.Owned.emplace_back(ofTable.Points);
    sites.Doubts = ofTable.Doubts;
  }
  sites.OnCells = onCells();
  if (sites.OnCells)
  {
    sites.Cells = job.Pieces;
    for (vtkDataSet*& piece : job.Pieces)
    {
      piece = sites.Owned.emplace_back(CentresOfCells(piece));
    }
  }
  const auto named = NameAttributes(job);
  sites.Owned.insert(sites.Owned.end(), named.begin(), named.end());
  return sites;
}

}
