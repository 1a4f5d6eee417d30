#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include <tailsim/runner/cluster/batch_scripts.hpp>
#include <tailsim/runner/cluster/slurm.hpp>

namespace tailsim {

/// The jobs that earlier submissions to this shard folder still have in Slurm's queue.
std::vector<QueuedJob> jobs_in_queue(const std::string& folder);

/// The names of a job's files in the shard folder.
struct JobFiles {
  const char* script = nullptr;
  const char* log = nullptr;
};

/// What is left to do for a study on Slurm: the shards that are neither finished nor in the queue,
/// and their merge. Making one changes nothing; the study must outlive it.
class Submission {
 public:
  /// Throws InputError where the output or a shard holds work that the study does not contain.
  Submission(const Study& study, SubmitOptions options);

  /// Whether the output already holds the whole study.
  bool is_finished() const { return finished_; }
  /// Whether the jobs in the queue will finish it.
  bool is_under_way() const { return to_run_.empty() && merge_is_queued_; }
  const std::vector<std::uint64_t>& shards_to_run() const { return to_run_; }
  const std::string& folder() const { return folder_; }

  /// The scripts, and the commands that would submit them.
  std::string describe() const;

  struct Jobs {
    std::string array;  ///< Empty if no shard had to run.
    std::string merge;
  };
  /// Writes the study's copy and the scripts into the shard folder, and submits them.
  Jobs submit() const;

 private:
  void find_work();
  void check_queue() const;
  std::string in_folder(const char* name) const;
  std::string identity() const;
  std::vector<std::string> sbatch(const JobFiles& files, const std::string& dependency) const;
  std::string merge_dependency(const std::string& array_job) const;

  const Study& study_;
  SubmitOptions options_;
  std::string output_;
  std::string folder_;
  std::vector<QueuedJob> queued_;
  std::vector<std::uint64_t> to_run_;
  std::vector<std::string> unreadable_;
  bool finished_ = false;
  bool merge_is_queued_ = false;
};

}  // namespace tailsim
