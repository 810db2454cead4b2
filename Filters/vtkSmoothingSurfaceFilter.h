/**
 * @class vtkSmoothingSurfaceFilter
 * @brief What the filters for noisy measurements have in common.
 *
 * By default the noise is found from the data, and the surface keeps the data's sign and covers the
 * whole output. GradientMethod has no effect, and BOUND_LOCAL_RANGE is refused.
 */

#ifndef vtkSmoothingSurfaceFilter_h
#define vtkSmoothingSurfaceFilter_h

#include "vtkScatteredSurfaceFilter.h"

#include <optional> // for ChooseNoise

class VTKBOUNDEDSURFACESFILTERS_EXPORT vtkSmoothingSurfaceFilter : public vtkScatteredSurfaceFilter
{
public:
  vtkTypeMacro(vtkSmoothingSurfaceFilter, vtkScatteredSurfaceFilter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum NoiseModes
  {
    NOISE_AUTOMATIC = 0,
    NOISE_NONE = 1,
    NOISE_CONSTANT = 2,
    NOISE_ARRAY = 3
  };

  ///@{
  /// One of NoiseModes. With NOISE_NONE the surface passes through every datum.
  vtkSetClampMacro(Noise, int, NOISE_AUTOMATIC, NOISE_ARRAY);
  vtkGetMacro(Noise, int);
  ///@}

  ///@{
  /// For NOISE_CONSTANT: the standard deviation of a datum.
  vtkSetMacro(NoiseLevel, double);
  vtkGetMacro(NoiseLevel, double);
  ///@}

  /// For NOISE_ARRAY: the array that holds each datum's standard deviation.
  void SetNoiseArray(const char* name);

protected:
  vtkSmoothingSurfaceFilter();
  ~vtkSmoothingSurfaceFilter() override = default;

#ifndef __VTK_WRAP__
  /// Gives the request any NoiseArray, and returns the noise of all rows if that is set.
  std::optional<double> ChooseNoise(const bounded::Job& job, bounded::ScatteredRequest& request);
#endif

  int Noise = NOISE_AUTOMATIC;
  double NoiseLevel = 0;

private:
  vtkSmoothingSurfaceFilter(const vtkSmoothingSurfaceFilter&) = delete;
  void operator=(const vtkSmoothingSurfaceFilter&) = delete;
};

#endif
