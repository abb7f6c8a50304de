#pragma once

// A filter's settings, from a dictionary of its properties under the names that the XML gives them.

#include "Python/Binding/Library.h"

#include "Core/Filters/ArrivalTime4D.h"
#include "Core/Filters/Distance.h"
#include "Core/Filters/Fronts.h"
#include "Core/Filters/MinimalPath.h"
#include "Core/Filters/Segmentation.h"
#include "Core/Filters/Speed.h"
#include "Core/Filters/TestMap.h"

namespace eikonal::binding {

class Properties {
public:
  explicit Properties(py::dict values) : values_(std::move(values)) {}

  template <typename T>
  void operator()(const char* name, T& value) const {
    value = static_cast<T>(py::cast<std::conditional_t<std::is_enum_v<T>, int, T>>(values_[name]));
  }

  /// For what not every front end has.
  template <typename T>
  void ifGiven(const char* name, T& value) const {
    if (values_.contains(name)) {
      (*this)(name, value);
    }
  }

private:
  py::dict values_;
};

void read(const Properties& get, filters::ArrivalTimeSettings& settings);
void read(const Properties& get, filters::ArrivalTime4DSettings& settings);
void read(const Properties& get, filters::DistanceSettings& settings);
void read(const Properties& get, filters::FrontsSettings& settings);
void read(const Properties& get, filters::MinimalPathSettings& settings);
void read(const Properties& get, filters::SegmentationSettings& settings);
void read(const Properties& get, SpeedOptions& settings);
void read(const Properties& get, TestMap& settings);

template <typename Settings>
Settings settingsOf(const py::dict& properties) {
  Settings settings;
  read(Properties(properties), settings);
  return settings;
}

} // namespace eikonal::binding
