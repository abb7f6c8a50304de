#include "Core/Solve.h"

#include <iostream>
#include <vector>

int main() try {
  const std::vector<float> speed(11 * 11, 2.0F);
  const eikonal::Problem<float> problem{
      eikonal::Grid{2, {11, 11, 1, 1}}, speed, {eikonal::Seed{{0, 0}}}};
  std::cout << eikonal::solve(problem).times[10] << "\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << "\n";
  return 1;
}
