#include "rasterizer/inspect/grade/report.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "embedded/report_page.css.h"
#include "embedded/report_page.html.h"
#include "rasterizer/inspect/draw/html.h"
#include "rasterizer/io/image/write_image.h"
#include "rasterizer/io/output/atomic_file.h"
#include "rasterizer/io/text/encoding.h"
#include "rasterizer/io/text/text_file.h"

namespace scanlight {
namespace {

double in_hundredths(double score) { return std::round(score * 100) / 100; }

// RFC 4180. A spreadsheet would run a cell that starts as a formula does, and students choose some of these.
std::string csv_cell(std::string_view text) {
  std::string cell = "\"";
  if (text.find_first_of("=+-@\t\r") == 0) cell += '\'';
  for (const char c : legacy_to_utf8(text)) cell.append(c == '"' ? 2 : 1, c);
  return cell + '"';
}

Html report_part(std::string_view name, std::initializer_list<HtmlSlot> slots) {
  return fill_template(embedded::report_page_html, name, slots);
}

const char* status_of(const GradedItem& item) { return item.passed() ? "passed" : "failed"; }

const char* style_of(const GradedItem& item) {
  return item.verdict == not_started ? "waiting" : status_of(item);
}

Html item_section(const GradedItem& item, const std::string& id) {
  Html figures;
  for (const ReportPicture& picture : item.pictures)
    figures += report_part("figure", {{"caption", picture.caption}, {"source", picture.data_uri}});
  return report_part("item", {{"id", id},
                              {"status", style_of(item)},
                              {"name", item.name},
                              {"verdict", item.verdict},
                              {"score", score_text(item.score, item.max_score)},
                              {"feedback", item.feedback},
                              {"figures", figures}});
}

}  // namespace

ReportPicture::ReportPicture(std::string words, const Image& picture)
    : caption(std::move(words)), data_uri(png_data_uri(picture)) {}

double Submission::score() const {
  double sum = 0;
  for (const GradedItem& item : items) sum += in_hundredths(item.score);
  return sum;
}

double Submission::max_score() const {
  double sum = 0;
  for (const GradedItem& item : items) sum += in_hundredths(item.max_score);
  return sum;
}

bool Report::passed() const {
  return std::ranges::all_of(submissions, [](const Submission& submission) {
    return std::ranges::all_of(submission.items, &GradedItem::passed);
  });
}

std::string score_text(double score, double max_score) {
  return fmt::format("{} / {}", in_hundredths(score), in_hundredths(max_score));
}

ReportFormat report_format_of(const std::filesystem::path& path) {
  const std::string extension = extension_of(path);
  if (extension == "json") return ReportFormat::gradescope;
  if (extension == "csv") return ReportFormat::csv;
  if (extension == "html" || extension == "htm") return ReportFormat::html;
  throw Error(fmt::format("{}: a report's name must end in .json (for Gradescope), .csv or .html",
                          path_to_utf8(path)));
}

std::string gradescope_results(const Report& report) {
  using Document = nlohmann::ordered_json;
  Document tests = Document::array();
  double total = 0;
  for (const Submission& submission : report.submissions) {
    const std::string owner = report.submissions.size() > 1 ? submission.student + ": " : "";
    total += submission.score();
    for (const GradedItem& item : submission.items) {
      tests.push_back({{"name", legacy_to_utf8(owner + item.name)},
                       {"score", in_hundredths(item.score)},
                       {"max_score", in_hundredths(item.max_score)},
                       {"status", status_of(item)},
                       {"output", legacy_to_utf8(item.feedback)},
                       {"extra_data", {{"verdict", legacy_to_utf8(item.verdict)}}}});
    }
  }
  const Document results{{"score", in_hundredths(total)},
                         {"test_name_format", "text"},
                         {"test_output_format", "text"},
                         {"tests", tests}};
  return results.dump(2, ' ', false, Document::error_handler_t::replace) + "\n";
}

std::string report_csv(const Report& report) {
  // Without the mark, Excel takes the file for the system's code page.
  std::string text = std::string(utf8_mark) + "student,name,score,max_score,verdict,feedback\r\n";
  for (const Submission& submission : report.submissions) {
    for (const GradedItem& item : submission.items) {
      text += fmt::format("{},{},{},{},{},{}\r\n", csv_cell(submission.student), csv_cell(item.name),
                          in_hundredths(item.score), in_hundredths(item.max_score), csv_cell(item.verdict),
                          csv_cell(item.feedback));
    }
  }
  return text;
}

std::string report_page(const Report& report) {
  Html rows, sections;
  int count = 0;
  for (const Submission& submission : report.submissions) {
    const std::string score = score_text(submission.score(), submission.max_score());
    if (report.submissions.size() > 1)
      sections += report_part("student", {{"student", submission.student}, {"score", score}});
    Html links;
    for (const GradedItem& item : submission.items) {
      const std::string id = fmt::format("item-{}", ++count);
      const bool says_why = !item.passed() && !item.verdict.empty() && item.verdict != not_started;
      links += report_part("link", {{"id", id},
                                    {"status", style_of(item)},
                                    {"label", says_why ? item.name + ": " + item.verdict : item.name}});
      sections += item_section(item, id);
    }
    rows += report_part("row", {{"student", submission.student}, {"score", score}, {"links", links}});
  }
  const std::string title = report.title.empty() ? "Results" : report.title;
  return html_document(
      {.title = title,
       .style = embedded::report_page_css,
       .body = report_part("body", {{"title", title}, {"rows", rows}, {"sections", sections}})});
}

void write_report(const std::filesystem::path& path, const Report& report) {
  switch (report_format_of(path)) {
    case ReportFormat::gradescope: write_file(path, gradescope_results(report)); break;
    case ReportFormat::csv: write_file(path, report_csv(report)); break;
    case ReportFormat::html: write_file(path, report_page(report)); break;
  }
}

}  // namespace scanlight
