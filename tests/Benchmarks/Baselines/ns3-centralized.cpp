// The speed baseline: the centralized scheduler as an ns-3 user would write it, on the bare event core with no PHY.
// Arguments: pairs and slots. The last line of output is pair-slots per second.
#include <ns3/core-module.h>

#include <chrono>
#include <cmath>
#include <iostream>
#include <string>
#include <vector>

namespace {

constexpr double kV = 200, kGamma = 0.5, kMaxAdmission = 10, kDirectMean = 2, kInterferenceMean = 1;

struct Report {
  double weight = 0, rate = 0, interference = 0;
  double* backlog = nullptr;
};

class BaseStation {
 public:
  double InterferenceQueue() const { return queue_; }
  double Delivered() const { return delivered_; }

  void Receive(const Report& report) {
    if (report.weight > best_.weight) best_ = report;
  }

  void EndSlot() {
    if (best_.backlog) {
      const double sent = std::min(*best_.backlog, best_.rate);
      *best_.backlog -= sent;
      delivered_ += sent;
    }
    queue_ = std::max(0.0, queue_ + best_.interference - kGamma);
    best_ = {};
    ns3::Simulator::Schedule(ns3::MilliSeconds(1), &BaseStation::EndSlot, this);
  }

 private:
  Report best_;
  double queue_ = 0, delivered_ = 0;
};

class Pair {
 public:
  void BeginSlot(BaseStation* station) {
    const double rate = std::log1p(fading_->GetValue(kDirectMean, 0));
    const double interference = fading_->GetValue(kInterferenceMean, 0);
    station->Receive({backlog_ * rate - station->InterferenceQueue() * interference, rate, interference, &backlog_});
    backlog_ += std::max(0.0, std::min(kMaxAdmission, kV / backlog_ - 1));
    ns3::Simulator::Schedule(ns3::MilliSeconds(1), &Pair::BeginSlot, this, station);
  }

 private:
  ns3::Ptr<ns3::ExponentialRandomVariable> fading_ = ns3::CreateObject<ns3::ExponentialRandomVariable>();
  double backlog_ = 0;
};

}  // namespace

int main(int count, char** arguments) {
  if (count != 3) {
    std::cerr << "Give the number of pairs and the number of slots.\n";
    return 2;
  }
  std::vector<Pair> pairs(std::stoul(arguments[1]));
  const long slots = std::stol(arguments[2]);
  BaseStation station;
  for (Pair& pair : pairs) ns3::Simulator::ScheduleNow(&Pair::BeginSlot, &pair, &station);
  ns3::Simulator::Schedule(ns3::MicroSeconds(500), &BaseStation::EndSlot, &station);
  ns3::Simulator::Stop(ns3::MilliSeconds(slots) - ns3::MicroSeconds(1));

  const auto started = std::chrono::steady_clock::now();
  ns3::Simulator::Run();
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - started;
  std::cout << "sum rate " << station.Delivered() / slots << '\n' << pairs.size() * slots / seconds.count() << '\n';
}
