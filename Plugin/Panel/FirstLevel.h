#pragma once

class pqPipelineSource;

namespace eikonal::panel {

/// Moves a new filter's iso-value to the middle of its array's range if the array does not cross
/// it. So a level set begins at 0, and a mask at 0.5. Scripts keep the filter's own default.
///
///     <FirstLevel property="IsoValue" array="LevelSetArray"/>
void giveFirstLevel(pqPipelineSource* source);

} // namespace eikonal::panel
