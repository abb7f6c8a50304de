#include "Filters/Support/DataSets.h"

#include "Filters/Support/Conversions.h"

#include <vtkAlgorithm.h>
#include <vtkCellData.h>
#include <vtkCompositeDataSet.h>
#include <vtkDataSetSurfaceFilter.h>
#include <vtkGenericCell.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace eikonal::filters {
namespace {

class VtkDataSet final : public DataSet {
public:
  explicit VtkDataSet(vtkDataSet* data) : data_(data) {
    pointData = arraysOf(data->GetPointData());
    cellData = arraysOf(data->GetCellData());
    hasEqualCells = vtkImageData::SafeDownCast(data) != nullptr;
  }

  Index pointCount() const override { return data_->GetNumberOfPoints(); }
  Index cellCount() const override { return data_->GetNumberOfCells(); }

  Point point(Index number) const override {
    Point place{};
    data_->GetPoint(number, place.data());
    return place;
  }

  CellType typeOf(Index cell) const override {
    return static_cast<CellType>(data_->GetCellType(cell));
  }

  void getCorners(Index cell, std::vector<Index>& corners) const override {
    data_->GetCellPoints(cell, ids_);
    corners.assign(ids_->begin(), ids_->end());
  }

  Triangulation triangulate(Index cell) const override {
    data_->GetCell(cell, cell_);
    if (cell_->GetNumberOfPoints() <= cell_->GetCellDimension()) {
      return {};
    }
    ids_->Reset();
    const bool hasFailed = cell_->Triangulate(0, ids_, scratch_) == 0;
    return {cell_->GetCellDimension(), {ids_->begin(), ids_->end()}, hasFailed};
  }

  std::shared_ptr<const DataSet> boundary() const override {
    if (vtkPolyData::SafeDownCast(data_) != nullptr) {
      return nullptr;
    }
    // The faces carry a flag along, since VTK's original cell ids are wrong for nonlinear cells.
    std::vector<std::uint8_t> flags(cellCount());
    for (Index cell = 0; cell < cellCount(); ++cell) {
      cell_->SetCellType(data_->GetCellType(cell));
      flags[cell] = cell_->GetCellDimension() == 3 ? 1 : 0;
    }
    const auto flagged = vtk::TakeSmartPointer(data_->NewInstance());
    flagged->ShallowCopy(data_);
    addArrays({Array::of(std::move(flags), solidFlags)}, flagged->GetCellData());

    const vtkNew<vtkDataSetSurfaceFilter> filter;
    filter->DelegationOff(); // In ParaView 5.11, vtkGeometryFilter can crash on a piece.
    filter->SetInputData(flagged);
    filter->Update();
    return std::make_shared<VtkDataSet>(filter->GetOutput());
  }

private:
  vtkSmartPointer<vtkDataSet> data_;
  vtkNew<vtkGenericCell> cell_;
  vtkNew<vtkIdList> ids_;
  vtkNew<vtkPoints> scratch_;
};

} // namespace

void acceptAnyCells(vtkInformation* port) {
  port->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  port->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  port->Set(vtkAlgorithm::INPUT_IS_OPTIONAL(), 1);
}

DataSets dataSetsOf(vtkDataObject* data) {
  DataSets blocks;
  for (vtkDataSet* block : vtkCompositeDataSet::GetDataSets(data)) {
    blocks.push_back(std::make_shared<VtkDataSet>(block));
  }
  return blocks;
}

} // namespace eikonal::filters
