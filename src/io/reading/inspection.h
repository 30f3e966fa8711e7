// `inspect`, for the fronts.
#pragma once

#include <functional>

#include "base/message.h"
#include "bytes/json_writer.h"
#include "market/origin.h"
#include "popmatch/inspect.h"

namespace popmatch::detail {

struct WordedInspection {
  Inspection value;
  /// The question with its positions and settings, and the settings behind each answer.
  Message message;
  std::vector<std::vector<Setting>> answers;
};

/// What choosing a setting says about the file, in a user's words. It must have a value.
std::string label_of(const Setting& setting);

WordedInspection inspect_worded(const ReadOptions& options, Wording wording,
                                const std::function<void(Origin&)>& amend = {});

/// The fields of its JSON object.
void write_inspection(JsonWriter& json, const WordedInspection& inspection, Wording wording);

}  // namespace popmatch::detail
