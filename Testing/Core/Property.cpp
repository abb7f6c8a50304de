#include "Testing/Core/Property.h"

#include <gtest/gtest-spi.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <sstream>

namespace eikonal::testing {

void forAll(int cases, const std::function<void(Random&, int)>& property) {
  const auto tryOnce = [&] {
    Random random(*rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>())));
    const int size = *rc::gen::resize(100, rc::gen::inRange(0, 101));
    ::testing::TestPartResultArray failures;
    {
      const ::testing::ScopedFakeTestPartResultReporter catcher(&failures);
      property(random, size);
    }
    if (failures.size() > 0) {
      std::ostringstream first;
      first << failures.GetTestPartResult(0);
      RC_FAIL(first.str());
    }
  };

  rc::detail::TestParams parameters;
  parameters.seed = 1;
  parameters.maxSuccess = cases;
  rc::detail::TestListenerAdapter quiet;
  const auto result =
      rc::detail::checkTestable(tryOnce, rc::detail::TestMetadata(), parameters, quiet);
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  EXPECT_TRUE(result.is<rc::detail::SuccessResult>()) << message.str();
}

} // namespace eikonal::testing
