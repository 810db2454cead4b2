/**
 * @class vtkScatteredPointsReader
 * @brief Reads a table, in text, gzip or a workbook, as a cloud of points with arrays.
 *
 * Each row becomes a point, in double precision, and a vertex cell if its position is finite. Each
 * column other than x and y becomes a point array under its own name: doubles, with NaN where a
 * value is missing, or strings. The encoding, delimiter, decimal mark, header and coordinate
 * columns are found from the file unless they are set; the field array `ReaderSummary` tells what
 * was found. The likely value column is the active scalars, and a doubtful guess gives a warning.
 * Pieces are consecutive rows.
 *
 * A file that is malformed or ambiguous gives one error with the line number, an empty output, and
 * a GetErrorCode other than 0.
 */

#ifndef vtkScatteredPointsReader_h
#define vtkScatteredPointsReader_h

#include "vtkBoundedSurfacesFiltersModule.h" // for the export macro
#include "vtkNew.h"                          // for ColumnChoices
#include "vtkPolyDataAlgorithm.h"
#include "vtkStringArray.h" // for ColumnChoices

#include <memory> // for Series
#include <string> // for the properties

#ifndef __VTK_WRAP__
namespace bounded::table
{
struct Options;
struct Table;
}
namespace bounded
{
class TimeSeries;
}
#endif

class VTKBOUNDEDSURFACESFILTERS_EXPORT vtkScatteredPointsReader : public vtkPolyDataAlgorithm
{
public:
  static vtkScatteredPointsReader* New();
  vtkTypeMacro(vtkScatteredPointsReader, vtkPolyDataAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum Delimiters
  {
    DELIMITER_AUTOMATIC = 0,
    DELIMITER_COMMA = 1,
    DELIMITER_SEMICOLON = 2,
    DELIMITER_TAB = 3,
    DELIMITER_SPACES = 4
  };

  enum DecimalMarks
  {
    DECIMAL_AUTOMATIC = 0,
    DECIMAL_POINT = 1,
    DECIMAL_COMMA = 2
  };

  enum NonDetectRules
  {
    NON_DETECTS_HALF_LIMIT = 0,
    NON_DETECTS_LIMIT = 1,
    NON_DETECTS_ZERO = 2,
    NON_DETECTS_MISSING = 3
  };

  ///@{
  /// The table, with its path in UTF-8.
  vtkSetStdStringFromCharMacro(FileName);
  vtkGetCharFromStdStringMacro(FileName);
  ///@}

  ///@{
  /// The sheet of a workbook, by name or by number from 1. Empty takes the first that is not
  /// hidden and has numbers.
  vtkSetStdStringFromCharMacro(Sheet);
  vtkGetCharFromStdStringMacro(Sheet);
  ///@}

  ///@{
  /// One of NonDetectRules: what a cell such as "<0.05" becomes.
  vtkSetClampMacro(NonDetects, int, NON_DETECTS_HALF_LIMIT, NON_DETECTS_MISSING);
  vtkGetMacro(NonDetects, int);
  ///@}

  ///@{
  /// Empty, or a column of numbers or dates, each of which becomes a time step with its own rows.
  /// The time of a date is its decimal year.
  vtkSetStdStringFromCharMacro(TimeColumn);
  vtkGetCharFromStdStringMacro(TimeColumn);
  ///@}

  ///@{
  /// The column of a coordinate, by name or by number from 1. "Automatic" finds x and y by their
  /// names, else takes the first two numeric columns that are not identifiers.
  vtkSetStdStringFromCharMacro(XColumn);
  vtkGetCharFromStdStringMacro(XColumn);
  vtkSetStdStringFromCharMacro(YColumn);
  vtkGetCharFromStdStringMacro(YColumn);
  ///@}

  ///@{
  /// A column that gives the points their z, and stays an array too. With "None", z is 0.
  vtkSetStdStringFromCharMacro(ZColumn);
  vtkGetCharFromStdStringMacro(ZColumn);
  ///@}

  ///@{
  /// A number or word that stands for a missing value, or several with semicolons between them.
  vtkSetStdStringFromCharMacro(NoDataValue);
  vtkGetCharFromStdStringMacro(NoDataValue);
  ///@}

  ///@{
  /// Columns to keep as text whatever they hold, with semicolons between them.
  vtkSetStdStringFromCharMacro(TextColumns);
  vtkGetCharFromStdStringMacro(TextColumns);
  ///@}

  ///@{
  /// Keeps the rows with "column=value". Several have semicolons between them: all columns must
  /// match, each with any of its values.
  vtkSetStdStringFromCharMacro(SelectRows);
  vtkGetCharFromStdStringMacro(SelectRows);
  ///@}

  ///@{
  /// What the coordinates are in, as PROJ takes it. The field array `CRS` gets the output's as WKT.
  vtkSetStdStringFromCharMacro(CRS);
  vtkGetCharFromStdStringMacro(CRS);
  ///@}

  ///@{
  /// Empty; another CRS; or "Local" for metres about the centre of the sites, which are taken for
  /// longitude and latitude if CRS is empty.
  vtkSetStdStringFromCharMacro(ProjectTo);
  vtkGetCharFromStdStringMacro(ProjectTo);
  ///@}

  ///@{
  /// One of Delimiters.
  vtkSetClampMacro(Delimiter, int, DELIMITER_AUTOMATIC, DELIMITER_SPACES);
  vtkGetMacro(Delimiter, int);
  ///@}

  ///@{
  /// One of DecimalMarks. Once it is set, the other mark may divide thousands.
  vtkSetClampMacro(DecimalMark, int, DECIMAL_AUTOMATIC, DECIMAL_COMMA);
  vtkGetMacro(DecimalMark, int);
  ///@}

  ///@{
  /// The line of the names and the line where the data begin, from 1; 0 finds them.
  vtkSetClampMacro(HeaderLine, int, 0, VTK_INT_MAX);
  vtkGetMacro(HeaderLine, int);
  vtkSetClampMacro(FirstDataLine, int, 0, VTK_INT_MAX);
  vtkGetMacro(FirstDataLine, int);
  ///@}

  ///@{
  /// What comment lines start with, with spaces between the choices.
  vtkSetStdStringFromCharMacro(CommentPrefixes);
  vtkGetCharFromStdStringMacro(CommentPrefixes);
  ///@}

  ///@{
  /// A name that iconv knows. Empty tells UTF-8, UTF-16 and Windows-1252 apart.
  vtkSetStdStringFromCharMacro(Encoding);
  vtkGetCharFromStdStringMacro(Encoding);
  ///@}

  ///@{
  /// After UpdateInformation: the default of XColumn and YColumn, or of ZColumn, and then the names
  /// of the columns.
  vtkStringArray* GetXYColumnChoices() { return this->XYColumnChoices; }
  vtkStringArray* GetZColumnChoices() { return this->ZColumnChoices; }
  ///@}

  /// After UpdateInformation: whether the file is a workbook, which has sheets.
  vtkGetMacro(IsWorkbook, bool);

protected:
  vtkScatteredPointsReader();
  ~vtkScatteredPointsReader() override = default;

  int RequestInformation(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;
  int RequestData(vtkInformation*, vtkInformationVector**, vtkInformationVector*) override;

private:
  vtkScatteredPointsReader(const vtkScatteredPointsReader&) = delete;
  void operator=(const vtkScatteredPointsReader&) = delete;

#ifndef __VTK_WRAP__
  bounded::table::Options GetOptions() const;
  /// Sets OutputCrs too.
  bounded::table::Table ReadPiece(int piece, int pieceCount);
  /// Reads the whole table, unless that has been done since the last information pass.
  const bounded::TimeSeries& GetSeries();

  std::shared_ptr<const bounded::TimeSeries> Series;
#endif
  bool SeriesHasWarned = false;
  std::string OutputCrs;

  std::string FileName;
  std::string Sheet;
  int NonDetects = NON_DETECTS_HALF_LIMIT;
  std::string TimeColumn;
  std::string XColumn = "Automatic";
  std::string YColumn = "Automatic";
  std::string ZColumn = "None";
  std::string NoDataValue;
  std::string TextColumns;
  std::string SelectRows;
  std::string CRS;
  std::string ProjectTo;
  int Delimiter = DELIMITER_AUTOMATIC;
  int DecimalMark = DECIMAL_AUTOMATIC;
  int HeaderLine = 0;
  int FirstDataLine = 0;
  std::string CommentPrefixes = "# % //";
  std::string Encoding;
  vtkNew<vtkStringArray> XYColumnChoices;
  vtkNew<vtkStringArray> ZColumnChoices;
  bool IsWorkbook = false;
};

#endif
