/**
 * @class vtkBoundedKriging
 * @brief A kriged map of scattered data, as a C1 surface that is proven to keep its bounds.
 *
 * Smoothness, range, sill, noise, trend and anisotropy of a Matern model are found from the data,
 * unless they are set, and are reported. A mesh of Clough-Tocher patches carries the kriged field.
 * It is limited and certified like any other, and refined until it follows the field. The field is
 * kept while the data and the model's settings stay the same.
 *
 *
 * @sa vtkNonNegativeCloughTocher
 */

#ifndef vtkBoundedKriging_h
#define vtkBoundedKriging_h

#include "vtkSmoothingSurfaceFilter.h"

class VTKBOUNDEDSURFACESFILTERS_EXPORT vtkBoundedKriging : public vtkSmoothingSurfaceFilter
{
public:
  static vtkBoundedKriging* New();
  vtkTypeMacro(vtkBoundedKriging, vtkSmoothingSurfaceFilter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// Matern's nu.
  enum Smoothnesses
  {
    SMOOTHNESS_AUTOMATIC = 0,
    SMOOTHNESS_1_2 = 1,
    SMOOTHNESS_3_2 = 2,
    SMOOTHNESS_5_2 = 3,
    SMOOTHNESS_7_2 = 4,
    SMOOTHNESS_9_2 = 5
  };

  enum AnisotropyModes
  {
    ANISOTROPY_AUTOMATIC = 0,
    ANISOTROPY_NONE = 1,
    ANISOTROPY_CONSTANT = 2
  };

  enum Transforms
  {
    TRANSFORM_NONE = 0,
    TRANSFORM_LOG = 1
  };

  enum TrendModes
  {
    TREND_AUTOMATIC = 0,
    TREND_NONE = 1,
    TREND_PLANE = 2
  };

  ///@{
  /// One of Smoothnesses.
  vtkSetClampMacro(Smoothness, int, SMOOTHNESS_AUTOMATIC, SMOOTHNESS_9_2);
  vtkGetMacro(Smoothness, int);
  ///@}

  ///@{
  /// The longest range of the correlation; 0 finds it.
  vtkSetMacro(Range, double);
  vtkGetMacro(Range, double);
  ///@}

  ///@{
  /// The variance of the field, without the noise; 0 finds it.
  vtkSetMacro(Sill, double);
  vtkGetMacro(Sill, double);
  ///@}

  ///@{
  /// A second, exponential covariance for data that vary on two scales. It needs Sill and Range.
  /// With 0 there is none, unless both of those are 0 too and the data show one.
  vtkSetMacro(RegionalSill, double);
  vtkGetMacro(RegionalSill, double);
  vtkSetMacro(RegionalRange, double);
  vtkGetMacro(RegionalRange, double);
  ///@}

  ///@{
  /// One of TrendModes. Where Range is set, TREND_AUTOMATIC is TREND_NONE.
  vtkSetClampMacro(Trend, int, TREND_AUTOMATIC, TREND_PLANE);
  vtkGetMacro(Trend, int);
  ///@}

  ///@{
  /// One of AnisotropyModes.
  vtkSetClampMacro(Anisotropy, int, ANISOTROPY_AUTOMATIC, ANISOTROPY_CONSTANT);
  vtkGetMacro(Anisotropy, int);
  ///@}

  ///@{
  /// For ANISOTROPY_CONSTANT: the longest range over the shortest.
  vtkSetMacro(AnisotropyRatio, double);
  vtkGetMacro(AnisotropyRatio, double);
  ///@}

  ///@{
  /// For ANISOTROPY_CONSTANT: the direction of the longest range, in degrees from +x.
  vtkSetMacro(AnisotropyAngle, double);
  vtkGetMacro(AnisotropyAngle, double);
  ///@}

  ///@{
  /// Adds the standard error of each kriged field, as `<name>_StandardError`.
  vtkSetMacro(ComputeStandardError, bool);
  vtkGetMacro(ComputeStandardError, bool);
  vtkBooleanMacro(ComputeStandardError, bool);
  ///@}

  ///@{
  /// Adds the standard error of a new reading, noise included, as `<name>_ReadingError`.
  vtkSetMacro(ComputeReadingError, bool);
  vtkGetMacro(ComputeReadingError, bool);
  vtkBooleanMacro(ComputeReadingError, bool);
  ///@}

  ///@{
  /// A flat grid of other quantities that help to predict, such as the elevation. Its input port
  /// is 4.
  void SetCovariatesConnection(vtkAlgorithmOutput* connection);
  void SetCovariatesData(vtkDataSet* covariates);
  ///@}

  ///@{
  /// Up to four of that grid's point arrays. With none, its active scalars are taken.
  void AddCovariateArray(const char* name);
  void ClearCovariateArrays();
  void SetCovariateArrays(const std::vector<std::string>& names);
  std::vector<std::string> GetCovariateArrays() const { return this->CovariateArrays; }
  ///@}

  ///@{
  /// One of Transforms. With TRANSFORM_LOG the map is a median, and the noise, the sills and the
  /// standard errors are those of the natural logarithms.
  vtkSetClampMacro(Transform, int, TRANSFORM_NONE, TRANSFORM_LOG);
  vtkGetMacro(Transform, int);
  ///@}

  ///@{
  /// Adds the probability that the field is above Threshold, as `<name>_Exceedance`.
  vtkSetMacro(ComputeExceedance, bool);
  vtkGetMacro(ComputeExceedance, bool);
  vtkBooleanMacro(ComputeExceedance, bool);
  vtkSetMacro(Threshold, double);
  vtkGetMacro(Threshold, double);
  ///@}

protected:
  vtkBoundedKriging();
  ~vtkBoundedKriging() override = default;

  bool IsNeededWhole(int port) const override;

#ifndef __VTK_WRAP__
  std::string ChooseScheme(bounded::Scheme& scheme) const override;
  void ChooseField(const bounded::Job& job, bounded::ScatteredRequest& request) override;
#endif

  int Smoothness = SMOOTHNESS_AUTOMATIC;
  double Range = 0;
  double Sill = 0;
  double RegionalSill = 0;
  double RegionalRange = 0;
  int Trend = TREND_AUTOMATIC;
  int Anisotropy = ANISOTROPY_AUTOMATIC;
  double AnisotropyRatio = 1;
  double AnisotropyAngle = 0;
  bool ComputeStandardError = false;
  bool ComputeReadingError = false;
  std::vector<std::string> CovariateArrays;
  int Transform = TRANSFORM_NONE;
  bool ComputeExceedance = false;
  double Threshold = 0;

private:
  vtkBoundedKriging(const vtkBoundedKriging&) = delete;
  void operator=(const vtkBoundedKriging&) = delete;
};

#endif
