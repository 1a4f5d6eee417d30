#pragma once

#include <string>

#include <tailsim/scenarios/study.hpp>

namespace tailsim {

/// Validates a study given as UTF-8 text. An InputError names `source`, the line and the cause.
Study parse_study(const std::string& text, const std::string& source, const Registry& registry,
                  const StudyOverrides& overrides = {});

Study read_study(const std::string& path, const Registry& registry,
                 const StudyOverrides& overrides = {});

}  // namespace tailsim
