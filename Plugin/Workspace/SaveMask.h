#pragma once

namespace eikonal::workspace {

class Workspace;

/// Asks for a file, beside the scan at first, and writes the mask to it: all steps of a series.
void saveMask(const Workspace& workspace);

} // namespace eikonal::workspace
