#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// Slurm's commands.
namespace tailsim {

/// Runs an sbatch command that has --parsable, and returns the job's number. Throws with sbatch's
/// own words if it refuses.
std::string submit_job(const std::vector<std::string>& command);

/// The option that sends a job's output to a file in the folder, whose name is taken literally. In
/// `file`, Slurm replaces %a by the task's index.
std::string log_option(const std::string& folder, const std::string& file);

/// A job, or one task of an array, that is waiting or running.
struct QueuedJob {
  std::string number;
  std::optional<std::uint64_t> task;
};

/// Those of these jobs that are in the queue. Throws if Slurm is there but does not answer.
std::vector<QueuedJob> queued_jobs(const std::vector<std::string>& numbers);

}  // namespace tailsim
