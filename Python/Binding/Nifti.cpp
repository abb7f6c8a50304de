#include "Python/Binding/Nifti.h"

#include "Python/Binding/Filter.h"

#include "Core/Filters/Files/Lengths.h"
#include "Core/Filters/Files/NiftiFields.h"
#include "Core/Filters/Files/NiftiHeader.h"
#include "Core/Filters/Files/Orientation.h"

namespace eikonal::binding {
namespace {

using namespace filters;

class NiftiInput {
public:
  NiftiInput(const py::object& start, Index length, bool isPacked, bool convertUnits) {
    const Array bytes = valuesOf(start);
    const auto* first = static_cast<const char*>(bytes.data);
    stored_ = nifti::readHeader({first, first + bytes.tuples * bytes.tupleBytes()});
    if (neededBytes() > mostBytesIn(length, isPacked)) {
      checkLength(length);
    }
    if (convertUnits) {
      stored_.header.convertUnits();
    }
    scan_ = stored_.scan();
  }

  /// Throws Error unless so many bytes, unpacked, have all the voxels.
  void checkLength(Index held) const {
    const auto [i, j, k] = stored_.header.size;
    if (static_cast<double>(held) < neededBytes()) {
      throwCutShort({i, j, k, stored_.header.steps}, neededBytes(), held, false);
    }
  }

  py::object layout() const {
    const nifti::Header& header = stored_.header;
    Image outline = scan_.outline();
    header.space.storeIn(outline.fields);
    return record("NiftiLayout", toPython(outline), scan_.times, scan_.allWarnings(),
                  stored_.voxelOffset, codeOf(header.type.valueType), stored_.swapped,
                  header.type.components, header.planes, codeOf(header.scaledType()));
  }

  py::object scale(const py::object& values) const {
    const nifti::Header& header = stored_.header;
    const Array given = valuesOf(values).as(header.type.valueType);
    if (!header.isScaled()) {
      return toPython(given);
    }
    Buffer<std::byte> bytes(given.valueCount() * bytesOf(header.scaledType()));
    Monitor monitor;
    header.scale(given.data, given.valueCount(), bytes.data(), monitor);
    return toPython(Array{"", header.scaledType(), given.components}.holding(std::move(bytes)));
  }

private:
  double neededBytes() const {
    const nifti::Header& header = stored_.header;
    double bytes = 1;
    for (const Index count : {header.size[0], header.size[1], header.size[2], header.steps,
                              header.planes, header.type.bytes()}) {
      bytes *= static_cast<double>(count);
    }
    return static_cast<double>(stored_.voxelOffset) + bytes;
  }

  nifti::StoredHeader stored_;
  ScanHeader scan_;
};

class NiftiOutput {
public:
  NiftiOutput(int version, std::vector<double> times)
      : version_(version), times_(std::move(times)) {}

  /// Gives a record `NiftiStep`. The first one has the header's bytes.
  py::object step(const py::object& inputs, const py::object& upstream, const py::object& sourceIsA,
                  const py::object& listener) {
    Messages messages = messagesOf(listener);
    Field field;
    FirstInput(inputs, true).forEachGrid(messages, [&](int, int, auto*, const ImagePtr& image) {
      field = requiredField(image, choicesOf(inputs.attr("choices")).front(), "ImageArray");
    });
    std::vector<char> bytes;
    if (!scan_) {
      scan_ = ScanHeader::of(field, times_);
      header_ = nifti::headerOf(*scan_, nifti::Space::storedIn(field.image->fields), messages);
      bytes = nifti::headerBytes(header_, version_);
      const auto isA = [&](const char* name) { return py::cast<bool>(sourceIsA(name)); };
      warnOfLostOrientation(*field.image, {imagesOf(upstream), isA}, messages);
    }
    scan_->checkStep(field);
    return record("NiftiStep", py::bytes(bytes.data(), bytes.size()), toPython(*field.array),
                  header_.planes);
  }

private:
  int version_;
  std::vector<double> times_;
  std::optional<ScanHeader> scan_;
  nifti::Header header_;
};

} // namespace

void bindNifti(py::module_& module) {
  module.attr("NIFTI_HEADER_BYTES") = int{nifti::Fields::mostBytes};
  module.def("require_room_for", requireRoomFor);
  module.def("is_packed_name", nifti::isPackedName);
  py::class_<NiftiInput>(module, "NiftiInput")
      .def(py::init<const py::object&, Index, bool, bool>())
      .def("check_length", &NiftiInput::checkLength)
      .def("layout", &NiftiInput::layout)
      .def("scale", &NiftiInput::scale);
  py::class_<NiftiOutput>(module, "NiftiOutput")
      .def(py::init<int, std::vector<double>>())
      .def("step", &NiftiOutput::step);
}

} // namespace eikonal::binding
