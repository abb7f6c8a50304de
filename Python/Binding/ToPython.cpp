#include "Python/Binding/Conversions.h"

namespace eikonal::binding {
namespace {

using namespace filters;

py::object toNumPy(const Array& array) {
  return importModule("numpy").attr("asarray")(Memory{array.as(array.type)});
}

struct ToFieldValue {
  template <typename Value>
  py::object operator()(const Value& value) const {
    return py::cast(value);
  }
  py::object operator()(const Array& array) const { return toPython(array); }
};

py::dict fieldsToPython(const FieldData& fields) {
  py::dict converted;
  for (const auto& [name, value] : fields.values) {
    converted[name.c_str()] = std::visit(ToFieldValue(), value);
  }
  return converted;
}

} // namespace

std::string codeOf(ValueType type) {
  return withType(type, [](auto zero) {
    using T = decltype(zero);
    return (std::is_floating_point_v<T> ? 'f'
            : std::is_signed_v<T>       ? 'i'
                                        : 'u') +
           std::to_string(sizeof(T));
  });
}

py::dict Memory::interface() const {
  // NumPy takes no null for an address, which is what an empty vector has.
  const void* address = array.data != nullptr ? array.data : this;
  py::dict description;
  description["version"] = 3;
  description["shape"] = py::make_tuple(array.tuples, array.components);
  description["typestr"] = "=" + codeOf(array.type);
  description["data"] = py::make_tuple(reinterpret_cast<std::uintptr_t>(address), false);
  return description;
}

py::object toPython(const Array& array) {
  return record("Array", array.name, toNumPy(array), array.roles);
}

py::list toPython(const std::vector<Array>& arrays) {
  py::list converted;
  for (const Array& array : arrays) {
    converted.append(toPython(array));
  }
  return converted;
}

py::object toPython(const Image& image) {
  const Frame& frame = image.frame;
  return record("Image", image.points.first, image.points.last, frame.origin, frame.spacing,
                frame.direction, record("Attributes", toPython(image.pointData.arrays)),
                record("Attributes", toPython(image.cellData.arrays)),
                fieldsToPython(image.fields));
}

py::object toPython(const Additions& additions) {
  return record("Additions", additions.association == Association::Cells,
                toPython(additions.arrays), fieldsToPython(additions.fields));
}

py::object toPython(PolyData polyData, int coordinates) {
  return record("PolyData", polyData.dimension,
                toNumPy(Array::of(std::move(polyData.points), "", coordinates)),
                toNumPy(Array::of(std::move(polyData.offsets), "")),
                toNumPy(Array::of(std::move(polyData.corners), "")), toPython(polyData.pointArrays),
                toPython(polyData.cellArrays), fieldsToPython(polyData.fields));
}

} // namespace eikonal::binding
