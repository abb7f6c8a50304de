#include "Filters/Support/Conversions.h"

#include "Filters/Support/Extents.h"
#include "Filters/Support/NewArray.h"

#include <vtkAlgorithm.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIdTypeArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>
#include <vtkUnsignedCharArray.h>

#include <map>
#include <mutex>

namespace eikonal::filters {
namespace {

/// The owner of an Array that came from VTK.
struct HeldArray {
  vtkSmartPointer<vtkDataArray> array;

  void operator()(const void* /*data*/) { array = nullptr; }
};

/// Keeps Core's values alive while VTK uses them. VTK hands nothing but their address to the
/// function that frees them, and may pass them on from one array to another.
class Loans {
public:
  static void begin(const Array& array) {
    const std::lock_guard lock(all().mutex_);
    all().owners_.emplace(array.data, array.owner);
  }

  static void end(void* data) {
    const std::lock_guard lock(all().mutex_);
    if (const auto loan = all().owners_.find(data); loan != all().owners_.end()) {
      all().owners_.erase(loan);
    }
  }

private:
  /// It is never destroyed, since arrays may outlive static objects.
  static Loans& all() {
    static auto* const only = new Loans;
    return *only;
  }

  std::mutex mutex_;
  std::multimap<const void*, std::shared_ptr<const void>> owners_;
};

/// Bits count as bytes.
ValueType sizedTypeOf(vtkDataArray* array) {
  switch (array->GetDataType()) { vtkTemplateMacro(return valueTypeOf<VTK_TT>()); }
  return ValueType::UInt8;
}

template <typename VtkArray, typename Value>
vtkSmartPointer<vtkAbstractArray> holding(const Value& value) {
  const vtkNew<VtkArray> array;
  array->InsertNextValue(value);
  return array.Get();
}

struct ToFieldArray {
  auto operator()(const std::string& words) const { return holding<vtkStringArray>(words); }
  auto operator()(double number) const { return holding<vtkDoubleArray>(number); }
  auto operator()(Index count) const { return holding<vtkIdTypeArray>(count); }
  vtkSmartPointer<vtkAbstractArray> operator()(const Array& array) const { return toVtk(array); }
};

FieldData fieldsOf(vtkFieldData* data) {
  FieldData fields;
  for (int i = 0; i < data->GetNumberOfArrays(); ++i) {
    auto* words = vtkStringArray::SafeDownCast(data->GetAbstractArray(i));
    if (vtkDataArray* numbers = data->GetArray(i)) {
      fields.add(arrayOf(numbers));
    } else if (words != nullptr && words->GetName() != nullptr && words->GetNumberOfValues() > 0) {
      fields.add(words->GetName(), std::string(words->GetValue(0)));
    }
  }
  return fields;
}

Choice choiceIn(vtkInformation* info) {
  Choice choice;
  if (info->Has(vtkDataObject::FIELD_NAME()) != 0) {
    choice.name = info->Get(vtkDataObject::FIELD_NAME());
  } else if (const int role = info->Get(vtkDataObject::FIELD_ATTRIBUTE_TYPE());
             info->Has(vtkDataObject::FIELD_ATTRIBUTE_TYPE()) != 0 && role >= 0 &&
             role < vtkDataSetAttributes::NUM_ATTRIBUTES) {
    choice.role = static_cast<Role>(role);
  }
  if (info->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_CELLS) {
    choice.association = Association::Cells;
  }
  return choice;
}

} // namespace

Array arrayOf(vtkDataArray* array) {
  Array values{array->GetName() != nullptr ? array->GetName() : "", sizedTypeOf(array),
               array->GetNumberOfComponents(), array->GetNumberOfTuples()};
  if (isContiguous(array)) {
    values.data = array->GetVoidPointer(0);
  } else {
    values.readTuple = [array](Index tuple, double* components) {
      array->GetTuple(tuple, components);
    };
  }
  values.owner = std::shared_ptr<const void>(array, HeldArray{array});
  return values;
}

Attributes arraysOf(vtkDataSetAttributes* attributes) {
  Attributes found;
  for (int i = 0; i < attributes->GetNumberOfArrays(); ++i) {
    vtkDataArray* array = attributes->GetArray(i);
    if (array == nullptr) {
      const char* name = attributes->GetArrayName(i);
      found.textArrays.emplace_back(name != nullptr ? name : "");
    } else if (array == attributes->GetGhostArray()) {
      found.ghosts = arrayOf(array);
    } else {
      Array& values = found.arrays.emplace_back(arrayOf(array));
      for (int role = 0; role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role) {
        values.roles |= attributes->GetAbstractAttribute(role) == array ? 1U << role : 0;
      }
    }
  }
  return found;
}

ImagePtr imageOf(vtkImageData* image) {
  if (image == nullptr) {
    return nullptr;
  }
  return std::make_shared<Image>(
      Image{boxOfPoints(image), frameOf(image), arraysOf(image->GetPointData()),
            arraysOf(image->GetCellData()), fieldsOf(image->GetFieldData())});
}

vtkSmartPointer<vtkDataArray> toVtk(const Array& array) {
  if (const auto* held = std::get_deleter<HeldArray>(array.owner)) {
    return held->array;
  }
  auto values = newArray(static_cast<int>(array.type));
  values->SetName(array.name.c_str());
  values->SetNumberOfComponents(array.components);
  if (array.tuples > 0) {
    Loans::begin(array);
    values->SetVoidArray(const_cast<void*>(array.data), array.valueCount(), 0,
                         vtkAbstractArray::VTK_DATA_ARRAY_USER_DEFINED);
    values->SetArrayFreeFunction(Loans::end);
  }
  return values;
}

vtkSmartPointer<vtkImageData> toVtk(const Image& image) {
  auto data = vtkSmartPointer<vtkImageData>::New();
  setPoints(data, image.points);
  setFrame(data, image.frame);
  for (const Association association : {Association::Points, Association::Cells}) {
    const Attributes& given = image.on(association);
    addArrays(given.arrays, attributesOf(data, association));
    if (given.ghosts) {
      addArrays({*given.ghosts}, attributesOf(data, association));
    }
  }
  addFields(image.fields, data->GetFieldData());
  return data;
}

void addArrays(const std::vector<Array>& arrays, vtkDataSetAttributes* attributes) {
  for (const Array& array : arrays) {
    const int number = attributes->AddArray(toVtk(array));
    for (int role = 0; role < vtkDataSetAttributes::NUM_ATTRIBUTES; ++role) {
      if (array.has(static_cast<Role>(role))) {
        attributes->SetActiveAttribute(number, role);
      }
    }
  }
}

void addFields(const FieldData& fields, vtkFieldData* data) {
  for (const auto& [name, value] : fields.values) {
    const vtkSmartPointer<vtkAbstractArray> array = std::visit(ToFieldArray(), value);
    array->SetName(name.c_str());
    data->AddArray(array);
  }
}

Choices choicesOf(vtkAlgorithm* filter) {
  vtkInformationVector* given =
      filter->GetInformation()->Get(vtkAlgorithm::INPUT_ARRAYS_TO_PROCESS());
  Choices choices;
  for (int i = 0; given != nullptr && i < static_cast<int>(choices.size()); ++i) {
    if (vtkInformation* info = given->GetInformationObject(i)) {
      choices[i] = choiceIn(info);
    }
  }
  return choices;
}

} // namespace eikonal::filters
