// A program that embeds the library may have chosen a locale that writes 1,5 for 1.5.
#include <gtest/gtest.h>

#include <clocale>
#include <cstdlib>
#include <filesystem>

#include "bytes/package.h"
#include "popmatch/read.h"
#include "popmatch/write.h"

namespace popmatch::test {
namespace {

/// It compiles the German locale, since few machines have one installed.
class DecimalComma : public testing::Test {
 protected:
  void SetUp() override {
    folder_ = testing::TempDir() + "popmatch-locale-XXXXXX";
    ASSERT_NE(mkdtemp(folder_.data()), nullptr);
    const std::string compile = "localedef -i de_DE -f ISO-8859-1 '" + folder_ + "/de_DE'";
    ASSERT_EQ(std::system(compile.c_str()), 0) << "this needs Debian's package locales";  // NOLINT
    setenv("LOCPATH", folder_.c_str(), 1);
  }

  void TearDown() override {
    EXPECT_NE(std::setlocale(LC_ALL, "C"), nullptr);
    unsetenv("LOCPATH");
    std::filesystem::remove_all(folder_);
  }

  static void choose_it() {
    ASSERT_NE(std::setlocale(LC_ALL, "de_DE"), nullptr);
    ASSERT_STREQ(std::localeconv()->decimal_point, ",");
  }

 private:
  std::string folder_;
};

Result allocation_by_decimal_scores() {
  ReadOptions options{.agents = {"scores.csv", "Student,p,q\nAnn,1.25,1.5\nBob,2.75,2.5\n"}};
  options.numbers = Numbers::kScores;
  return allocate(read(options));
}

/// Widths, heights and margins are all attributes.
std::vector<std::string> attributes_of_sheets(const std::string& workbook) {
  const detail::Input input(Source{"book.xlsx", workbook});
  detail::Package package(input);
  std::vector<std::string> attributes;
  const auto collect = [&](const detail::XmlElement& element) {
    for (const char** each = element.attributes; *each != nullptr; ++each) attributes.emplace_back(*each);
  };
  for (const char* part : {"xl/worksheets/sheet1.xml", "xl/worksheets/sheet2.xml", "xl/styles.xml"}) {
    package.parse(part, {.open = collect});
  }
  return attributes;
}

TEST_F(DecimalComma, ChangesNothingThatIsReadOrWritten) {
  const Result usual = allocation_by_decimal_scores();
  const std::vector<std::string> attributes = attributes_of_sheets(render(usual, {Format::kXlsx}));
  const std::string json = render(usual, {Format::kJson});
  const std::string html = render(usual, {Format::kHtml});
  ASSERT_NO_FATAL_FAILURE(choose_it());

  const Result result = allocation_by_decimal_scores();
  EXPECT_EQ(render(result, {Format::kCsv}), "agent,job,rank\nAnn,q,1\nBob,p,1\n");
  EXPECT_EQ(attributes_of_sheets(render(result, {Format::kXlsx})), attributes);
  EXPECT_EQ(render(result, {Format::kJson}), json);
  EXPECT_EQ(render(result, {Format::kHtml}), html);
  EXPECT_STREQ(std::localeconv()->decimal_point, ",") << "the caller's locale must be put back";
}

}  // namespace
}  // namespace popmatch::test
