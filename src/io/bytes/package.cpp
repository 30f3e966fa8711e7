#include "bytes/package.h"

#include <expat.h>
#include <zip.h>

#include <algorithm>
#include <exception>

namespace popmatch::detail {
namespace {

std::string_view local_name(std::string_view name) { return name.substr(name.find(':') + 1); }

/// Exceptions may not cross expat's C frames, so they wait here.
struct Parse {
  static constexpr int kMaxDepth = 64;

  const Package& package;
  const XmlVisitor& visitor;
  XML_Parser parser;
  std::string text{};
  int depth = 0;
  std::exception_ptr failure{};

  template <class Step>
  static void guard(void* self, Step step) {
    Parse& parse = *static_cast<Parse*>(self);
    try {
      if (!parse.failure) step(parse);
    } catch (...) {
      parse.failure = std::current_exception();
      XML_StopParser(parse.parser, XML_FALSE);
    }
  }

  static void on_open(void* self, const char* name, const char** attributes) {
    guard(self, [&](Parse& parse) {
      if (++parse.depth > kMaxDepth) parse.package.fail("its XML nests deeper than the limit of 64");
      if (parse.visitor.open) parse.visitor.open({local_name(name), attributes, parse.text});
      parse.text.clear();
    });
  }
  static void on_close(void* self, const char* name) {
    guard(self, [&](Parse& parse) {
      --parse.depth;
      if (parse.visitor.close) parse.visitor.close(local_name(name), parse.text);
      parse.text.clear();
    });
  }
  static void on_text(void* self, const char* text, int length) {
    guard(self, [&](Parse& parse) { parse.text.append(text, static_cast<std::size_t>(length)); });
  }
  static void on_doctype(void* self, const char* /*name*/, const char* /*system*/, const char* /*id*/,
                         int /*subset*/) {
    guard(self, [](Parse& parse) {
      parse.package.fail("its XML declares a document type, which no spreadsheet does");
    });
  }
};

}  // namespace

std::string_view XmlElement::attribute(std::string_view wanted) const {
  for (const char** pair = attributes; *pair != nullptr; pair += 2) {
    if (local_name(pair[0]) == wanted) return pair[1];
  }
  return {};
}

Package::Package(const Input& input) : input_(input), archive_(nullptr, zip_discard) {
  zip_source_t* source = zip_source_buffer_create(input.text().data(), input.text().size(), 0, nullptr);
  if (source == nullptr) throw std::bad_alloc();
  archive_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (archive_) return;
  zip_source_free(source);
  fail("it is damaged or cut short");
}

void Package::fail(std::string_view cause) const {
  throw Error(concat(input_.name(), ": cannot be read as a workbook: ", cause));
}

// Some writers on Windows part their folders with backslashes.
std::int64_t Package::index_of(std::string part) const {
  const zip_int64_t index = zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE);
  std::replace(part.begin(), part.end(), '/', '\\');
  return index >= 0 ? index : zip_name_locate(archive_.get(), part.c_str(), ZIP_FL_NOCASE);
}

bool Package::has(const std::string& part) const { return index_of(part) >= 0; }

void Package::spend(std::size_t bytes) {
  if (bytes > allowance_) fail("it unpacks to more than the limit of 256 MiB; save the sheets as CSV");
  allowance_ -= bytes;
}

void Package::check_every_part() {
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive_.get(), 0); ++index) {
    allowance_ = INT32_MAX;
    parse(zip_get_name(archive_.get(), static_cast<zip_uint64_t>(index), 0), {});
  }
}

void Package::parse(const std::string& part, const XmlVisitor& visitor) {
  zip_stat_t status;
  if (!has(part) ||
      zip_stat_index(archive_.get(), static_cast<zip_uint64_t>(index_of(part)), 0, &status) != 0) {
    fail(concat("it has no part ", in_quotes(part)));
  }
  spend(status.size);
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen_index(archive_.get(), status.index, 0), zip_fclose);
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate(nullptr),
                                                                       XML_ParserFree);
  if (!parser) throw std::bad_alloc();
  // Read whole, since expat scans a token again for each piece of it that it is given.
  std::string xml(status.size + 1, '\0');
  if (!file || zip_fread(file.get(), xml.data(), xml.size()) != static_cast<zip_int64_t>(status.size) ||
      zip_fread(file.get(), &xml.back(), 1) != 0) {
    fail(concat("its part ", in_quotes(part), " is damaged or encrypted"));
  }
  Parse parse{*this, visitor, parser.get()};
  XML_SetUserData(parser.get(), &parse);
  XML_SetElementHandler(parser.get(), Parse::on_open, Parse::on_close);
  XML_SetCharacterDataHandler(parser.get(), Parse::on_text);
  XML_SetStartDoctypeDeclHandler(parser.get(), Parse::on_doctype);
  const XML_Status outcome = XML_Parse(parser.get(), xml.data(), static_cast<int>(status.size), XML_TRUE);
  if (parse.failure) std::rethrow_exception(parse.failure);
  if (outcome != XML_STATUS_OK) {
    fail(concat("its part ", in_quotes(part),
                " is damaged: ", XML_ErrorString(XML_GetErrorCode(parser.get()))));
  }
}

}  // namespace popmatch::detail
