#pragma once

// Each rank has a pipeline of its own, which decides for itself whether a filter runs. If a filter
// ran on some ranks only, those would wait for ever. These functions keep the decisions alike.

#include "Core/Pieces/ProcessGroup.h"

#include <vtkSmartPointer.h>

class vtkAlgorithm;
class vtkDataObject;
class vtkInformation;
class vtkInformationVector;

namespace eikonal::filters {

/// The output port that a request came through. A writer has none.
vtkInformation* outputAsked(vtkInformation* request, vtkInformationVector* outputs);

/// Which of how many pieces an update is for.
struct PieceRequest {
  int piece = 0;
  int count = 1;

  /// What was asked of the output port that a request came through.
  static PieceRequest of(vtkInformation* request, vtkInformationVector* outputs);

  /// Whether there is a piece for each of several ranks. Only then do the ranks work together: a
  /// script may well update a filter on one rank alone.
  bool isCollective() const;
};

/// Asks every input for its whole extent: in pieces if the request is collective, or else in one.
void askForWholeExtents(vtkAlgorithm* filter, vtkInformationVector** inputs, PieceRequest asked);

/// Asks every input for the time that rank 0 asks for. Only there does a filter keep count of the
/// steps that it has seen.
void agreeOnTimeAsked(vtkAlgorithm* filter, vtkInformationVector** inputs);

/// After an update, gives all ranks rank 0's wish for another pass and its outputs' time, and notes
/// that the pieces together make the whole extent.
void agreeOnOutputs(vtkAlgorithm* filter, vtkInformation* request, vtkInformationVector* outputs);

/// Throws Error if a rank that works alone was given a piece in place of the whole image.
void checkIsWhole(vtkInformation* input);

/// Cuts whole outputs down to a piece. Those that are not images belong to piece 0.
void keepPiece(vtkInformationVector* outputs, PieceRequest asked);

/// While it lives, a filter finds other data at one of its inputs.
class StandIn {
public:
  /// Does nothing if either is null.
  StandIn(vtkInformation* input, vtkDataObject* data);
  ~StandIn();
  StandIn(const StandIn&) = delete;
  StandIn& operator=(const StandIn&) = delete;

private:
  vtkInformation* input_;
  vtkSmartPointer<vtkDataObject> original_;
};

} // namespace eikonal::filters
