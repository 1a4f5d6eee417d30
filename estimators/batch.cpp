#include <tailsim/estimators/batch.hpp>

#include <stdexcept>

namespace tailsim {

void Batch::reset(std::size_t count, const Stream& first) {
  if (count == 0 || count > kLanes) throw std::logic_error("a batch holds 1 to kLanes samples");
  count_ = count;
  first_ = first;
  has_samples_ = false;
  panel_ = {};
  thresholds_.fill(0);
  details_.fill(nullptr);
  for (const auto& slot : slots_) slot->current = false;
}

std::span<double> Batch::fill_panel(std::size_t rows) {
  has_samples_ = false;
  return panel_storage(rows);
}

std::span<double> Batch::fill_sample(std::size_t lane, std::size_t size) {
  has_samples_ = true;
  panel_ = {};
  samples_[lane].resize(size);
  return samples_[lane];
}

void Batch::set_details(std::size_t lane, std::shared_ptr<const SampleDetails> details) {
  details_[lane] = std::move(details);
}

Sample Batch::sample(std::size_t lane) {
  if (!has_samples_) {
    for (std::size_t l = 0; l < count_; ++l) {
      std::vector<double>& values = samples_[l];
      values.resize(panel_.size() / kLanes);
      for (std::size_t j = 0; j < values.size(); ++j) values[j] = panel_[j * kLanes + l];
    }
    has_samples_ = true;
  }
  return {samples_[lane], thresholds_[lane], first_.at(first_.index() + lane),
          details_[lane].get()};
}

std::size_t Batch::rows() const {
  if (!panel_.empty() || !has_samples_) return panel_.size() / kLanes;
  for (std::size_t lane = 1; lane < count_; ++lane) {
    if (samples_[lane].size() != samples_[0].size()) return 0;
  }
  return samples_[0].size();
}

std::span<const double> Batch::panel() {
  if (panel_.empty()) {
    const std::size_t size = rows();
    panel_storage(size);
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const std::vector<double>& values = samples_[lane < count_ ? lane : 0];
      for (std::size_t j = 0; j < size; ++j) panel_[j * kLanes + lane] = values[j];
    }
  }
  return panel_;
}

Batch::Slot& Batch::find_slot(std::uint64_t key) {
  for (const auto& slot : slots_) {
    if (slot->key == key) return *slot;
  }
  return *slots_.emplace_back(std::make_unique<Slot>(Slot{.key = key}));
}

std::span<double> Batch::panel_storage(std::size_t rows) {
  // A vector load that straddles two cache lines costs twice as much.
  constexpr std::size_t kCacheLine = 64;
  const std::size_t size = rows * kLanes;
  storage_.resize(size + kCacheLine / sizeof(double));
  void* start = storage_.data();
  std::size_t room = storage_.size() * sizeof(double);
  panel_ = {static_cast<double*>(std::align(kCacheLine, size * sizeof(double), start, room)), size};
  return panel_;
}

}  // namespace tailsim
