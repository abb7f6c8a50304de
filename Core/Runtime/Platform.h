#pragma once

#include <cstddef>
#include <string>

// All that Eikonal asks of Linux alone. On other systems, and with EIKONAL_PORTABLE, each function
// has a fallback in standard C++, which its comment gives.

namespace eikonal::platform {

/// Asks for huge pages under a block. This is only advice, and the fallback gives none.
void adviseHugePages(void* memory, std::size_t bytes);

/// The bytes that the system and the process's control groups still leave it, less a reserve.
/// The fallback is infinity. `root` is the folder that holds proc/ and sys/.
double availableMemory(const std::string& root);

/// The bytes of this process that are in memory. The fallback is 0.
double residentMemory(const std::string& root);

/// The bytes by which the address space may still grow. The fallback is infinity.
double availableAddressSpace();

/// Equal for processes of one host that may run on the same cores. The fallback is empty.
std::string affinityMask();

} // namespace eikonal::platform
