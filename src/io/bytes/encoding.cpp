#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <memory>
#include <type_traits>

#include "base/parallel.h"
#include "bytes/input.h"
#include "bytes/unicode.h"

namespace popmatch::detail {
namespace {

using namespace std::string_view_literals;

/// The encoding that a byte-order mark names, or that the zero bytes of Latin text give away.
std::string wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  const std::string_view head = bytes.substr(0, 4096);
  std::size_t even = 0;
  std::size_t odd = 0;
  for (std::size_t at = 0; at < head.size(); ++at) {
    if (head[at] != '\0') continue;
    if (at % 2 == 0) {
      ++even;
    } else {
      ++odd;
    }
  }
  if (std::max(even, odd) * 20 < head.size() || std::max(even, odd) <= 4 * std::min(even, odd)) return {};
  return odd > even ? "UTF-16LE" : "UTF-16BE";
}

/// It takes Python's names too. Null if there is no such encoding.
iconv_t open_converter(const std::string& encoding) {
  constexpr std::array<std::array<std::string_view, 2>, 6> kAliases{{{"utf8sig", "UTF-8"},
                                                                     {"macroman", "MACINTOSH"},
                                                                     {"cp65001", "UTF-8"},
                                                                     {"latin", "LATIN1"},
                                                                     {"maclatin2", "MAC-CENTRALEUROPE"},
                                                                     {"mbcs", "WINDOWS-1252"}}};
  std::string dashed = name_key(encoding);
  std::replace(dashed.begin(), dashed.end(), '_', '-');
  std::string joined = dashed;
  std::erase_if(joined, [](char c) { return c == '-' || c == ' '; });
  for (const auto& [alias, name] : kAliases) {
    if (joined == alias) joined = name;
  }
  for (const std::string& name : {encoding, dashed, joined}) {
    iconv_t opened =
        name.empty() || name.find('/') != std::string::npos ? nullptr : iconv_open("UTF-8", name.c_str());
    if (reinterpret_cast<std::intptr_t>(opened) != -1 && opened != nullptr) return opened;
  }
  return nullptr;
}

/// Whether a two-byte Latin letter of UTF-8 occurs. In Windows-1252 it would be a pair such as "Ã©".
bool has_utf8_letter(std::string_view bytes) {
  for (std::size_t at = 0; at + 1 < bytes.size(); ++at) {
    if (bytes[at] == '\xc3' && (bytes[at + 1] & 0xc0) == 0x80) return true;
  }
  return false;
}

}  // namespace

void Input::transcode(const std::string& encoding) {
  iconv_t opened = open_converter(encoding);
  if (opened == nullptr) {
    throw Error(
        concat("the encoding ", in_quotes(encoding), " is unknown; `iconv -l` shows those that are known"));
  }
  const std::unique_ptr<std::remove_pointer_t<iconv_t>, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string decoded;
  std::string block(std::size_t{1} << 16, '\0');
  char* from = const_cast<char*>(text_.data());
  bool broken = false;
  for (std::size_t left = text_.size(); left > 0 && !broken;) {
    char* to = block.data();
    std::size_t room = block.size();
    broken = iconv(opened, &from, &left, &to, &room) == static_cast<std::size_t>(-1) && errno != E2BIG;
    decoded.append(block.data(), to);
  }
  // Some encodings hold a letter back, in case an accent follows it.
  char* to = block.data();
  std::size_t room = block.size();
  iconv(opened, nullptr, nullptr, &to, &room);
  own(std::move(decoded.append(block.data(), to)));
  if (broken) {
    fail(text_.data() + text_.size(),
         concat("this is not ", printable(encoding), " text; name its encoding with ", Setting{"encoding"}));
  }
}

void Input::decode(const std::string& encoding, std::vector<Message>& warnings) {
  constexpr std::string_view kMark = "\xef\xbb\xbf";
  const std::string wide = wide_encoding(text_);
  const bool marked =
      text_.starts_with(kMark) || text_.starts_with("\xff\xfe") || text_.starts_with("\xfe\xff");
  // One encoding serves all files, so a byte-order mark overrules it.
  if (!encoding.empty() && !marked) {
    transcode(encoding);
  } else if (!wide.empty()) {
    transcode(wide);
  }
  const bool says_utf8 = text_.starts_with(kMark);
  if (says_utf8) text_.remove_prefix(kMark.size());
  // DOS ends a file with Ctrl-Z.
  if (const std::size_t last = text_.find_last_not_of("\r\n");
      last != std::string_view::npos && text_[last] == '\x1a') {
    own(std::string(text_.substr(0, last)));
  }

  // In blocks, so that a mapped file is never in memory all at once.
  constexpr std::size_t kBlock = std::size_t{1} << 20;
  const auto boundary = [&](std::size_t block) {
    std::size_t at = std::min(block * kBlock, text_.size());
    while (at > 0 && at < text_.size() && at < block * kBlock + 3 && (text_[at] & 0xc0) == 0x80) ++at;
    return at;
  };
  std::array<bool, 2> plain{true, true};
  run_halves(text_.size() / 64, static_cast<Id>(text_.size() / kBlock + 1), [&](Range blocks, int half) {
    for (Id block : blocks) {
      const std::string_view part = text_.substr(boundary(block), boundary(block + 1) - boundary(block));
      plain[half] = plain[half] && is_utf8(part) && part.find('\0') == std::string_view::npos;
      if (text_.size() > 64 * kBlock) release(part);
    }
  });
  if (plain[0] && plain[1]) return;

  if (const std::size_t zero = text_.find('\0'); zero != std::string_view::npos) {
    fail(&text_[zero],
         concat("there is a zero byte, so this is not a text file or its encoding needs naming with ",
                Setting{"encoding"}));
  }
  const std::size_t first_fault = valid_utf8_length(text_);
  if (says_utf8 || has_utf8_letter(text_)) {
    fail(&text_[first_fault],
         concat("this line is not UTF-8 although the rest is; save the file again in one encoding, or give ",
                Setting{"encoding"}));
  }
  transcode("WINDOWS-1252");
  warnings.push_back(concat(name_,
                            " is not UTF-8, and was read as Windows-1252; if accents look wrong, give ",
                            Setting{"encoding"}));
}

}  // namespace popmatch::detail
