#pragma once

#include "Python/Binding/Conversions.h"
#include "Python/Binding/Settings.h"

#include "Core/Filters/Blocks/Grids.h"

#include <map>

namespace eikonal::binding {

/// One of Core's filters, by its proxy's name, with what it keeps between runs.
class Filter {
public:
  explicit Filter(std::string name) : name_(std::move(name)) {}
  Filter(const Filter&) = delete;
  Filter& operator=(const Filter&) = delete;

  /// Returns a record `Outputs` for each grid that has a result. It works without the GIL.
  py::list run(const py::dict& properties, const py::object& inputs, const py::object& listener);

  const filters::VolumeCurves& volumes() const { return volumes_; }

private:
  using Job = std::function<filters::Result(int grid, const filters::Inputs&, filters::Messages&)>;

  Job jobFor(const py::dict& properties);

  std::string name_;
  std::map<int, filters::ArrivalTime4D> series_; ///< For each grid.
  std::map<int, filters::SegmentedScan> scans_;
  filters::VolumeCurves volumes_;
};

/// The first input of a record `Inputs`: one image, or blocks.
class FirstInput {
public:
  FirstInput(py::handle inputs, bool isForFile);

  /// An image that is no block is a grid by itself, with a null `grid`. It needs no GIL.
  using Work = std::function<void(int number, int count, const filters::BlockGrid* grid,
                                  const filters::ImagePtr& image)>;
  void forEachGrid(filters::Messages& messages, const Work& work) const;

private:
  filters::Blocks blocks_;
  bool isComposite_;
};

} // namespace eikonal::binding
