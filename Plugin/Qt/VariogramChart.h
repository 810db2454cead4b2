#ifndef BoundedSurfaces_Qt_VariogramChart_h
#define BoundedSurfaces_Qt_VariogramChart_h

class pqDataRepresentation;

namespace bounded::gui
{

/// Makes a line chart of the Variogram output: the data as dots, and the model as a line.
void StyleVariogramChart(pqDataRepresentation* chart);

}

#endif
