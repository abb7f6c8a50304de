#include "Python/Binding/Conversions.h"

#include <cstring>

namespace eikonal::binding {
namespace {

using namespace filters;

ValueType typeOfBuffer(const Py_buffer& buffer) {
  const char letter = buffer.format[std::strlen(buffer.format) - 1];
  const char kind = std::strchr("fd", letter) != nullptr      ? 'f'
                    : std::strchr("bhilq", letter) != nullptr ? 'i'
                    : std::strchr("BHILQ", letter) != nullptr ? 'u'
                                                              : '?';
  const std::string code = kind + std::to_string(buffer.itemsize);
  for (const ValueType type :
       {ValueType::UInt8, ValueType::Int8, ValueType::UInt16, ValueType::Int16, ValueType::UInt32,
        ValueType::Int32, ValueType::UInt64, ValueType::Int64, ValueType::Float,
        ValueType::Double}) {
    if (codeOf(type) == code) {
      return type;
    }
  }
  throw Error("Values of the type \"", buffer.format, "\" cannot be used. Convert them to float.");
}

Array arrayOf(py::handle given) {
  Array array = valuesOf(given.attr("values"));
  array.name = get<std::string>(given, "name");
  array.roles = get<unsigned>(given, "roles");
  return array;
}

Attributes attributesOf(py::handle given) {
  Attributes attributes;
  for (const py::handle array : given.attr("arrays")) {
    attributes.arrays.push_back(arrayOf(array));
  }
  if (const py::object ghosts = given.attr("ghosts"); !ghosts.is_none()) {
    attributes.ghosts = arrayOf(ghosts).as(ValueType::UInt8);
  }
  attributes.textArrays = get<std::vector<std::string>>(given, "text_arrays");
  return attributes;
}

FieldData fieldsOf(const py::dict& given) {
  FieldData fields;
  for (const auto& [name, value] : given) {
    if (py::isinstance<py::str>(value)) {
      fields.add(py::cast<std::string>(name), py::cast<std::string>(value));
    } else {
      fields.add(arrayOf(value));
    }
  }
  return fields;
}

/// The points and the cells come as arrays. For the rest, it calls on VTK through Python.
class PythonDataSet final : public DataSet {
public:
  explicit PythonDataSet(py::handle given)
      : points_(valuesOf(given.attr("points"))),
        types_(valuesOf(given.attr("types")).as(ValueType::UInt8)),
        offsets_(valuesOf(given.attr("offsets")).as(ValueType::Int64)),
        corners_(valuesOf(given.attr("corners")).as(ValueType::Int64)),
        triangulate_(share(given.attr("triangulate"))), boundary_(share(given.attr("boundary"))) {
    pointData = attributesOf(given.attr("point_data"));
    cellData = attributesOf(given.attr("cell_data"));
  }

  Index pointCount() const override { return points_.tuples; }
  Index cellCount() const override { return types_.tuples; }

  Point point(Index number) const override {
    Point place{};
    points_.read({number, number + 1}, place.data());
    return place;
  }

  CellType typeOf(Index cell) const override {
    return static_cast<CellType>(types_.view<std::uint8_t>()[cell]);
  }

  void getCorners(Index cell, std::vector<Index>& corners) const override {
    const Index* all = corners_.view<Index>().data();
    const View<const Index> offsets = offsets_.view<Index>();
    corners.assign(all + offsets[cell], all + offsets[cell + 1]);
  }

  Triangulation triangulate(Index cell) const override {
    const WithGil gil;
    const py::object cut = (*triangulate_)(cell);
    return {get<int>(cut, "dimension"), get<std::vector<Index>>(cut, "corners"),
            get<bool>(cut, "has_failed")};
  }

  std::shared_ptr<const DataSet> boundary() const override {
    const WithGil gil;
    const py::object found = (*boundary_)();
    return found.is_none() ? nullptr : std::make_shared<PythonDataSet>(found);
  }

private:
  Array points_;
  Array types_;
  Array offsets_;
  Array corners_;
  Shared triangulate_;
  Shared boundary_;
};

FlyingEdges flyingEdgesOf(const Shared& function) {
  return [function](const Image& image, double level, bool withNormals) {
    const WithGil gil;
    const py::object found = (*function)(toPython(image), level, withNormals);
    return Contour{valuesOf(found.attr("points")), valuesOf(found.attr("corners")),
                   valuesOf(found.attr("normals"))};
  };
}

/// Taking the GIL can cost several milliseconds while another thread runs Python.
constexpr std::chrono::milliseconds betweenSignalChecks(50);

} // namespace

Shared share(py::object object) {
  return {new py::object(std::move(object)), [](const py::object* held) {
            const WithGil gil;
            delete held;
          }};
}

Array valuesOf(py::handle values) {
  auto filled = std::make_unique<Py_buffer>();
  if (PyObject_GetBuffer(values.ptr(), filled.get(), PyBUF_C_CONTIGUOUS | PyBUF_FORMAT) != 0) {
    throw PythonError();
  }
  const std::shared_ptr<Py_buffer> buffer(filled.release(), [](Py_buffer* held) {
    const WithGil gil;
    PyBuffer_Release(held);
    delete held;
  });
  if (buffer->ndim != 2 || buffer->shape[1] < 1) {
    throw Error("An array must have a row of numbers for each of its tuples.");
  }
  return {"",
          typeOfBuffer(*buffer),
          static_cast<int>(buffer->shape[1]),
          buffer->shape[0],
          buffer->buf,
          buffer};
}

ImagePtr imageOf(py::handle image) {
  if (image.is_none()) {
    return nullptr;
  }
  const Box points{get<Coordinates>(image, "first"), get<Coordinates>(image, "last")};
  const Frame frame{get<Point>(image, "origin"), get<Position>(image, "spacing"),
                    get<std::array<double, 9>>(image, "direction")};
  return std::make_shared<Image>(
      Image{points.empty() ? Box{} : points, frame, attributesOf(image.attr("point_data")),
            attributesOf(image.attr("cell_data")), fieldsOf(get<py::dict>(image, "fields")),
            get<std::vector<int>>(image, "array_axes")});
}

std::vector<ImagePtr> imagesOf(py::handle images) {
  std::vector<ImagePtr> converted;
  for (const py::handle image : images) {
    converted.push_back(imageOf(image));
  }
  return converted;
}

Choices choicesOf(py::handle choices) {
  Choices converted;
  std::size_t index = 0;
  for (const py::handle given : choices) {
    Choice& choice = converted.at(index++);
    choice.name = get<std::string>(given, "name");
    if (const py::object role = given.attr("role"); !role.is_none()) {
      choice.role = static_cast<Role>(py::cast<int>(role));
    }
    choice.association = get<bool>(given, "on_cells") ? Association::Cells : Association::Points;
  }
  return converted;
}

Inputs inputsOf(py::handle inputs) {
  Inputs converted{nullptr, choicesOf(inputs.attr("choices"))};
  if (const py::object second = inputs.attr("second"); !second.is_none()) {
    converted.second.emplace().isSeries = get<bool>(second, "is_series");
    for (const py::handle block : second.attr("blocks")) {
      converted.second->blocks.push_back(std::make_shared<PythonDataSet>(block));
    }
  }
  if (const py::object pass = inputs.attr("series"); !pass.is_none()) {
    converted.pass = {get<std::vector<double>>(pass, "time_values"),
                      get<Index>(pass, "gathered_steps"), get<Index>(pass, "step_asked"),
                      [check = share(pass.attr("check_source"))] {
                        const WithGil gil;
                        if (const py::object fault = (*check)(); !fault.is_none()) {
                          throw Error(py::cast<std::string>(fault));
                        }
                      }};
  }
  if (const py::object function = inputs.attr("flying_edges"); !function.is_none()) {
    converted.flyingEdges = flyingEdgesOf(share(function));
  }
  return converted;
}

Messages messagesOf(py::handle listener) {
  using Clock = std::chrono::steady_clock;
  const auto onWarning = [warn = share(listener.attr("warn"))](const std::string& message) {
    const WithGil gil;
    (*warn)(message);
  };
  const Shared report = share(listener.attr("report"));
  const auto due = std::make_shared<Clock::time_point>(Clock::now() + betweenSignalChecks);
  return {onWarning, [report, isHeard = !report->is_none(), due](double fraction) {
            if (!isHeard && Clock::now() < *due) {
              return true;
            }
            *due = Clock::now() + betweenSignalChecks;
            const WithGil gil;
            if (PyErr_CheckSignals() != 0) {
              throw PythonError();
            }
            if (isHeard) {
              (*report)(fraction);
            }
            return true;
          }};
}

} // namespace eikonal::binding
