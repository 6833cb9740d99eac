// Scores and feedback, as Gradescope's results.json, a spreadsheet or a web page. All text is plain text.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "rasterizer/base/image.h"

namespace scanlight {

// Kept compressed, since a class has hundreds.
struct ReportPicture {
  ReportPicture(std::string words, const Image& picture);

  std::string caption;
  std::string data_uri;
};

constexpr std::string_view not_started = "not started";  // a verdict that gives no points, but is no fault

// One picture, or one task.
struct GradedItem {
  std::string name{};
  double score = 0;
  double max_score = 1;
  std::string verdict{};                  // a word or two: "right", "missing", the stage at fault
  std::string feedback{};                 // its line breaks and spaces are kept
  std::vector<ReportPicture> pictures{};  // only the web page shows them

  bool passed() const { return score >= max_score; }
};

struct Submission {
  std::string student{};  // may be empty, if there is only one
  std::vector<GradedItem> items{};

  double score() const;
  double max_score() const;
};

struct Report {
  std::string title{};
  std::vector<Submission> submissions{};

  bool passed() const;
};

enum class ReportFormat { gradescope, csv, html };

// By the extension: .json, .csv or .html. Throws Error, listing them, for any other.
ReportFormat report_format_of(const std::filesystem::path& path);

// Gradescope grades one student at a time. With several, each test's name begins with the student's.
std::string gradescope_results(const Report& report);

// A row for each item of each student.
std::string report_csv(const Report& report);

// One file that works offline.
std::string report_page(const Report& report);

// In the format that the extension names, and whole or not at all. Throws Error.
void write_report(const std::filesystem::path& path, const Report& report);

// "7.5 / 10"
std::string score_text(double score, double max_score);

}  // namespace scanlight
