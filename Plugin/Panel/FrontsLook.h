#pragma once

class pqDataRepresentation;

namespace eikonal::panel {

/// Shows arrival times as a Slice With Fronts. A few slow voxels come far later than all others, so
/// the colours span the times of most voxels only. They follow each update, until the user sets a
/// range of their own.
void showWithFronts(pqDataRepresentation* shown, const char* array);

} // namespace eikonal::panel
