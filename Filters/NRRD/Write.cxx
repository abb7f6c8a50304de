#include "Filters/Files/ChildProcess.h"
#include "Filters/NRRD/Nrrd.h"
#include "Filters/NRRD/Teem.h"

#include <iomanip>

namespace eikonal::filters::nrrd {
namespace {

int kindOfComponents(const ScanHeader& header) {
  if (header.valueType == VTK_TYPE_UINT8 && (header.components == 3 || header.components == 4)) {
    return header.components == 3 ? nrrdKindRGBColor : nrrdKindRGBAColor;
  }
  return nrrdKindVector;
}

NrrdAxisInfo& addAxis(Nrrd& nrrd, Index size, int kind) {
  NrrdAxisInfo& axis = nrrd.axis[nrrd.dim++];
  axis.size = size;
  axis.kind = kind;
  return axis;
}

void addSpaceAxes(const ScanHeader& header, Nrrd& nrrd) {
  nrrdSpaceSet(&nrrd, nrrdSpaceLeftPosteriorSuperior);
  const Affine affine = header.voxelToLps();
  for (int n = 0; n < 3; ++n) {
    const Point& column = affine.columns[n];
    std::copy(column.begin(), column.end(),
              addAxis(nrrd, header.size[n], nrrdKindDomain).spaceDirection);
    nrrd.spaceOrigin[n] = affine.offset[n];
    if (header.lengthUnit != unknownUnit) {
      nrrd.spaceUnits[n] = airStrdup(header.lengthUnit.c_str());
    }
  }
}

KeyValues addTimeAxis(const ScanHeader& header, Nrrd& nrrd) {
  const unsigned axis = nrrd.dim;
  addAxis(nrrd, header.steps(), nrrdKindList).label = airStrdup("time");
  std::string values;
  for (const double time : header.times) {
    values += text(values.empty() ? "" : " ", std::setprecision(17), time);
  }
  KeyValues keys{{indexKey(axis, "type"), "numeric"}, {indexKey(axis, "values"), values}};
  if (header.timeUnit != unknownUnit) {
    keys.emplace_back(indexKey(axis, "unit"), header.timeUnit);
  }
  return keys;
}

std::string formatHeader(const ScanHeader& header, KeyValues keyValues) {
  Nrrd* nrrd = nrrdNew();
  for (const auto& [teemType, vtkType] : valueTypes) {
    nrrd->type = vtkType == header.valueType ? teemType : nrrd->type;
  }
  if (header.components > 1) {
    addAxis(*nrrd, header.components, kindOfComponents(header));
  }
  addSpaceAxes(header, *nrrd);
  if (header.steps() > 1) {
    const KeyValues keys = addTimeAxis(header, *nrrd);
    keyValues.insert(keyValues.end(), keys.begin(), keys.end());
  }
  for (const auto& [key, value] : keyValues) {
    nrrdKeyValueAdd(nrrd, key.c_str(), value.c_str());
  }
  nrrd->data = nrrd; // Teem checks only that there is some.

  NrrdIoState* state = nrrdIoStateNew();
  state->format = nrrdFormatNRRD;
  state->encoding = nrrdEncodingGzip;
  state->skipData = 1;
  char* bytes = nullptr;
  std::size_t count = 0;
  std::FILE* memory = open_memstream(&bytes, &count);
  if (nrrdWrite(memory, nrrd, state) != 0) {
    throw Error("NRRD cannot hold this image: ", teemMessage(), ".");
  }
  std::fclose(memory);
  return {bytes, count};
}

class OutputFile : public OutputScan {
public:
  OutputFile(const std::string& path, const ScanHeader& header, const KeyValues& keyValues)
      : OutputScan(path, header) {
    file_.write(computeInChild<std::string>([&] { return formatHeader(header, keyValues); }));
    file_.startGzip();
  }
};

} // namespace

std::unique_ptr<OutputScan> create(const std::string& path, const ScanHeader& header,
                                   const KeyValues& keyValues) {
  return std::make_unique<OutputFile>(path, header, keyValues);
}

} // namespace eikonal::filters::nrrd
