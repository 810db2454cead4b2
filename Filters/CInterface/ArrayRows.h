#ifndef BoundedSurfaces_CInterface_ArrayRows_h
#define BoundedSurfaces_CInterface_ArrayRows_h

#include "CInterface/Arguments.h"

namespace bounded::cinterface
{

/// The rows among a call's arguments, as a RowSource or as a `Source` that extends it.
template <typename Source>
class ArrayRows : public Source
{
public:
  explicit ArrayRows(const Arguments& arguments)
    : Given(arguments)
  {
  }

  PointSource Sites() const override { return this->Given.Points("Points"); }
  PointSource CellCorners() const override { return this->Given.Points("CellCorners"); }
  PointSource Probe() const override { return this->Given.Points("ProbePoints"); }

  Buffer<double> Values(std::size_t which) const override
  {
    return this->Given.Tables("Values")[which].Column(this->Sites().Count);
  }

  Buffer<double> Column(const std::string& /*name*/, const char* property) const override
  {
    return this->Given.Required(property).Column(this->Sites().Count);
  }

protected:
  const Arguments& Given;
};

}

#endif
