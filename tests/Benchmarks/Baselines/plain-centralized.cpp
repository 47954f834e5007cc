// The centralized scheduler as one loop on one core, with no statistics and no checkpoints.
// Usage: plain-centralized PAIRS SLOTS. It prints the sum rate, and then the pair-slots per second.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <iostream>
#include <random>
#include <string>
#include <vector>

namespace {

constexpr double kV = 200, kGamma = 0.5, kMaxAdmission = 10, kMeanDirectGain = 2;

struct Choice {
  double weight = 0, delivered = 0, interference = 0;
  double* queue = nullptr;
};

double Exponential(std::mt19937_64& generator) {
  const double uniform = (static_cast<double>(generator() >> 11) + 0.5) * 0x1p-53;
  return -std::log(uniform);
}

double Admitted(double queue) { return queue == 0 ? kMaxAdmission : std::clamp(kV / queue - 1, 0.0, kMaxAdmission); }

}  // namespace

int main(int count, char** arguments) {
  if (count != 3) {
    std::cerr << "usage: plain-centralized PAIRS SLOTS\n";
    return 2;
  }

  std::vector<double> queues(std::stoul(arguments[1]));
  const std::int64_t slots = std::stol(arguments[2]);
  std::mt19937_64 generator(1);
  double price = 0, total = 0;
  const auto began = std::chrono::steady_clock::now();
  for (std::int64_t slot = 0; slot < slots; ++slot) {
    Choice best;
    for (double& queue : queues) {
      const double rate = std::log(1 + kMeanDirectGain * Exponential(generator));
      const double interference = Exponential(generator);
      const double weight = queue * rate - price * interference;
      if (weight > best.weight) best = {weight, std::min(queue, rate), interference, &queue};
      queue += Admitted(queue);
    }

    if (best.queue != nullptr) *best.queue -= best.delivered;
    total += best.delivered;
    price = std::max(0.0, price - kGamma + best.interference);
  }

  const double seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
  std::cout << total / slots << '\n' << std::fixed << queues.size() * slots / seconds << '\n';
}
