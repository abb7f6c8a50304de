#include "Filters/Parallel/Requests.h"

#include "Filters/Parallel/Ranks.h"

#include <vtkAlgorithm.h>
#include <vtkExtentTranslator.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <cmath>

namespace eikonal::filters {
namespace {

using Pipeline = vtkStreamingDemandDrivenPipeline;

template <typename T>
T ofFirstRank(const T& mine) {
  Ranks ranks;
  return ProcessGroup(ranks).share(mine).front();
}

/// NaN if the key is not set.
double timeIn(vtkInformation* info, vtkInformationDoubleKey* key) {
  return info->Has(key) != 0 ? info->Get(key) : std::nan("");
}

} // namespace

vtkInformation* outputAsked(vtkInformation* request, vtkInformationVector* outputs) {
  return outputs->GetInformationObject(std::max(request->Get(Pipeline::FROM_OUTPUT_PORT()), 0));
}

PieceRequest PieceRequest::of(vtkInformation* request, vtkInformationVector* outputs) {
  vtkInformation* output = outputAsked(request, outputs);
  if (output == nullptr) {
    return {};
  }
  return {output->Get(Pipeline::UPDATE_PIECE_NUMBER()),
          std::max(output->Get(Pipeline::UPDATE_NUMBER_OF_PIECES()), 1)};
}

bool PieceRequest::isCollective() const {
  return count > 1 && count == Ranks().size();
}

void askForWholeExtents(vtkAlgorithm* filter, vtkInformationVector** inputs, PieceRequest asked) {
  asked = asked.isCollective() ? asked : PieceRequest{};
  for (int port = 0; port < filter->GetNumberOfInputPorts(); ++port) {
    if (vtkInformation* input = inputs[port]->GetInformationObject(0)) {
      input->Set(Pipeline::UPDATE_PIECE_NUMBER(), asked.piece);
      input->Set(Pipeline::UPDATE_NUMBER_OF_PIECES(), asked.count);
      if (input->Has(Pipeline::WHOLE_EXTENT()) != 0) {
        input->Set(Pipeline::UPDATE_EXTENT(), input->Get(Pipeline::WHOLE_EXTENT()), 6);
      }
    }
  }
}

void agreeOnTimeAsked(vtkAlgorithm* filter, vtkInformationVector** inputs) {
  if (filter->GetNumberOfInputPorts() == 0 ||
      inputs[0]->GetInformationObject(0)->Has(Pipeline::TIME_STEPS()) == 0) {
    return;
  }
  for (int port = 0; port < filter->GetNumberOfInputPorts(); ++port) {
    if (vtkInformation* input = inputs[port]->GetInformationObject(0)) {
      const double time = ofFirstRank(timeIn(input, Pipeline::UPDATE_TIME_STEP()));
      if (!std::isnan(time)) {
        input->Set(Pipeline::UPDATE_TIME_STEP(), time);
      }
    }
  }
}

void agreeOnOutputs(vtkAlgorithm* filter, vtkInformation* request, vtkInformationVector* outputs) {
  if (ofFirstRank(request->Get(Pipeline::CONTINUE_EXECUTING())) != 0) {
    request->Set(Pipeline::CONTINUE_EXECUTING(), 1);
  } else {
    request->Remove(Pipeline::CONTINUE_EXECUTING());
  }
  if (filter->GetNumberOfInputPorts() == 0) {
    return;
  }
  const double time = ofFirstRank(
      timeIn(filter->GetInputDataObject(0, 0)->GetInformation(), vtkDataObject::DATA_TIME_STEP()));
  for (int port = 0; port < outputs->GetNumberOfInformationObjects(); ++port) {
    vtkInformation* output = outputs->GetInformationObject(port);
    vtkInformation* data = vtkDataObject::GetData(output)->GetInformation();
    if (!std::isnan(time)) {
      data->Set(vtkDataObject::DATA_TIME_STEP(), time);
    }
    if (const int* whole = output->Get(Pipeline::WHOLE_EXTENT())) {
      output->Remove(vtkDataObject::ALL_PIECES_EXTENT());
      data->Set(vtkDataObject::ALL_PIECES_EXTENT(), whole, 6);
    }
  }
}

void checkIsWhole(vtkInformation* input) {
  vtkImageData* image = vtkImageData::GetData(input);
  const int* whole = input->Get(Pipeline::WHOLE_EXTENT());
  if (Ranks().size() > 1 && image != nullptr && whole != nullptr &&
      image->GetNumberOfPoints() > 0 && !std::equal(whole, whole + 6, image->GetExtent())) {
    throw Error("This rank was asked for the whole result, but has only a piece of the image. ",
                "Update the filter on all ranks, with one piece for each.");
  }
}

void keepPiece(vtkInformationVector* outputs, PieceRequest asked) {
  for (int port = 0; asked.count > 1 && port < outputs->GetNumberOfInformationObjects(); ++port) {
    vtkImageData* image = vtkImageData::GetData(outputs, port);
    std::array<int, 6> extent{};
    if (image != nullptr && image->GetNumberOfPoints() > 0 &&
        vtkNew<vtkExtentTranslator>()->PieceToExtentThreadSafe(
            asked.piece, asked.count, 0, image->GetExtent(), extent.data(),
            vtkExtentTranslator::BLOCK_MODE, 0) != 0) {
      image->Crop(extent.data());
    } else if (asked.piece > 0) {
      vtkDataObject::GetData(outputs, port)->Initialize();
    }
  }
}

StandIn::StandIn(vtkInformation* input, vtkDataObject* data)
    : input_(data != nullptr ? input : nullptr), original_(vtkDataObject::GetData(input_)) {
  if (input_ != nullptr) {
    input_->Set(vtkDataObject::DATA_OBJECT(), data);
  }
}

StandIn::~StandIn() {
  if (input_ != nullptr) {
    input_->Set(vtkDataObject::DATA_OBJECT(), original_);
  }
}

} // namespace eikonal::filters
