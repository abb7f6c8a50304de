#pragma once

#include "Core/Filters/Data/Values.h"
#include "Core/Filters/Seeds/Cells.h"
#include "Core/SolverCache.h"

// What a front end hands to a filter, besides its settings.

namespace eikonal::filters {

/// Under MPI, what the ranks have read from all pieces of a second input.
struct CellsOfRanks {
  Cells cells;
  double widestCell = 0;
};

/// Seeds, or a surface.
struct SecondInput {
  DataSets blocks;
  bool isSeries = false;
  const CellsOfRanks* shared = nullptr; ///< In place of the blocks' cells.
};

/// Where a filter that takes all steps of a time series stands.
struct Pass {
  std::vector<double> timeValues;
  Index gatheredSteps = 0;
  Index stepAsked = 0;
  std::function<void()> checkSource{}; ///< May throw Error for the step that is being gathered.
};

/// Makes speeds as `speedsOf` does. A front end may keep them, and a solver's cache, for next time.
class SpeedSource {
public:
  template <typename Real>
  using Work = std::function<void(const Values<Real>& speeds, SolverCache<Real>* solverCache)>;

  struct Request {
    Field field;
    Field mask;
    SpeedMeaning meaning;
  };

  virtual ~SpeedSource() = default;
  virtual void use(const Request& request, Messages& messages, const Work<float>& work) = 0;
  virtual void use(const Request& request, Messages& messages, const Work<double>& work) = 0;
};

/// Lines in a flat image, or triangles in a volume.
struct Contour {
  Array points;
  Array corners; ///< Of one cell after another.
  Array normals; ///< On request.
};

/// VTK's flying edges, on the active point scalars of an image.
using FlyingEdges = std::function<Contour(const Image& image, double level, bool withNormals)>;

struct Inputs {
  /// The places of the arrays among the choices. The XML has the same numbers.
  enum { MainArray, MaskArray, SeedArray, TensorArray, FibreArray };

  ImagePtr image;
  Choices choices{};
  std::optional<SecondInput> second{};
  Pass pass{};
  SpeedSource* speeds = nullptr; ///< With none, they are made anew.
  FlyingEdges flyingEdges{};     ///< With none, a segmentation has no surfaces.

  /// Makes an array that is kept, and handed out again and again, one of the front end's own.
  std::function<Array(const Array&)> adopt = [](const Array& array) { return array; };

  /// The same with an image that is periodic on some of its axes, or for NumPy arrays on theirs.
  Inputs periodicOn(const std::vector<int>& flags) const {
    const auto wrapped = std::make_shared<Image>(*image);
    for (std::size_t axis = 0; axis < wrapped->periodic.size(); ++axis) {
      const std::vector<int>& axes = image->arrayAxes;
      const std::size_t given = axis < axes.size() ? axes[axis] : axis;
      wrapped->periodic[axis] = given < flags.size() && flags[given] != 0;
    }
    Inputs inputs = *this;
    inputs.image = wrapped;
    return inputs;
  }

  /// `property` is what messages call it.
  Field main(const char* property) const {
    return requiredField(image, choices[MainArray], property);
  }

  /// It is false if there is none.
  Field mask(const Field& main) const {
    return optionalField(main, choices[MaskArray], "MaskArray");
  }

  /// The seed array, which is false if there is none or the second input replaces it.
  Field painted(const Field& main) const {
    return second ? Field{} : optionalField(main, choices[SeedArray], "SeedArray");
  }
};

} // namespace eikonal::filters
