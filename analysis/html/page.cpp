#include <tailsim/analysis/html/page.hpp>

#include <fmt/core.h>

#include <tailsim/analysis/html/style.hpp>

namespace tailsim {
namespace {

constexpr std::string_view kGenerator = R"(<meta name="generator" content="tailsim">)";

/// The drawing's root element, with its ids made unique on a page of several drawings.
std::string inline_svg(const std::string& svg, int number) {
  std::string element = svg.substr(svg.find("<svg"));
  const std::string prefix = fmt::format("f{}", number);
  // Quotes in a label are escaped, so these occur only in attributes.
  for (const std::string_view opening : {" id='", " id=\"", "href='#", "href=\"#", "='url(#"}) {
    std::string renamed;
    std::size_t from = 0;
    for (std::size_t at = 0; (at = element.find(opening, from)) != std::string::npos;) {
      at += opening.size();
      renamed.append(element, from, at - from).append(prefix);
      from = at;
    }
    element = renamed.append(element, from);
  }
  return element;
}

std::string table_row(const std::vector<std::string>& row, const std::vector<Align>& align,
                      std::string_view tag) {
  std::string html = "<tr>";
  for (std::size_t i = 0; i < row.size(); ++i) {
    const bool right = i < align.size() && align[i] == Align::right;
    html +=
        fmt::format("<{0}{1}>{2}</{0}>", tag, right ? " class=\"right\"" : "", escape_html(row[i]));
  }
  return html + "</tr>\n";
}

}  // namespace

HtmlPage::HtmlPage(std::string title, std::string subtitle)
    : title_(std::move(title)), subtitle_(std::move(subtitle)) {}

void HtmlPage::section(std::string_view title) {
  sections_.emplace_back(title);
  body_ += fmt::format("<h2 id=\"section-{}\">{}</h2>\n", sections_.size(), escape_html(title));
}

void HtmlPage::heading(std::string_view title) {
  body_ += fmt::format("<h3>{}</h3>\n", escape_html(title));
}

void HtmlPage::paragraph(std::string_view text) {
  body_ += fmt::format("<p>{}</p>\n", escape_html(text));
}

void HtmlPage::note(std::string_view text) {
  if (!text.empty()) body_ += fmt::format("<p class=\"note\">{}</p>\n", escape_html(text));
}

void HtmlPage::warning(std::string_view text) {
  body_ += fmt::format("<p class=\"warning\">{}</p>\n", escape_html(text));
}

void HtmlPage::code(std::string_view text) {
  body_ += fmt::format("<pre>{}</pre>\n", escape_html(text));
}

void HtmlPage::table(const TextTable& table) {
  body_ += "<div class=\"scroll\"><table>\n";
  if (!table.header.empty()) {
    body_ += fmt::format("<thead>{}</thead>\n", table_row(table.header, table.align, "th"));
  }
  for (const auto& row : table.rows) body_ += table_row(row, table.align, "td");
  body_ += "</table></div>\n";
}

void HtmlPage::figure(const Drawing& drawing, std::string_view title, std::string_view caption) {
  heading(title);
  if (drawing.svg.empty()) {
    warning("This figure is missing: " + drawing.problem);
    return;
  }
  note(caption);
  body_ += fmt::format("<figure role=\"img\" aria-label=\"{}\">{}</figure>\n", escape_html(title),
                       inline_svg(drawing.svg, ++figures_));
}

void HtmlPage::begin_details(std::string_view summary) {
  body_ += fmt::format("<details><summary>{}</summary>\n", escape_html(summary));
}

void HtmlPage::end_details() {
  body_ += "</details>\n";
}

void HtmlPage::markup(std::string_view html) {
  body_ += html;
}

std::string HtmlPage::html() const {
  std::string links;
  for (std::size_t i = 0; i < sections_.size(); ++i) {
    links += fmt::format("<a href=\"#section-{}\">{}</a> ", i + 1, escape_html(sections_[i]));
  }
  return fmt::format(R"html(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
{5}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{0}</title>
<style>{1}</style>
</head>
<body>
<header><h1>{0}</h1><p>{2}</p></header>
<nav><div>{3}</div></nav>
<main>
{4}</main>
</body>
</html>
)html",
                     escape_html(title_), kStyleSheet, escape_html(subtitle_), links, body_,
                     kGenerator);
}

bool is_own_page(std::string_view text) {
  return text.find(kGenerator) != std::string_view::npos;
}

}  // namespace tailsim
