// Prints the nanoseconds that std::mt19937 takes to fill a million words: the best of 25 samples.
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <random>
#include <vector>

int main() {
  constexpr int fillsPerSample = 10;
  std::mt19937 generator(42);
  std::vector<std::uint32_t> words(1000000);
  std::vector<double> samples;
  for (int sample = 0; sample < 25; sample++) {
    const auto start = std::chrono::steady_clock::now();
    for (int fill = 0; fill < fillsPerSample; fill++) {
      for (auto &word : words) word = generator();
      // Keeps the compiler from dropping stores that nothing reads.
      asm volatile("" : : "r"(words.data()) : "memory");
    }
    const std::chrono::duration<double, std::nano> elapsed = std::chrono::steady_clock::now() - start;
    samples.push_back(elapsed.count() / fillsPerSample);
  }
  std::printf("%f\n", *std::min_element(samples.begin(), samples.end()));
}
