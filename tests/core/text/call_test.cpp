#include <tailsim/core/text/call.hpp>

#include <doctest/doctest.h>

#include <tailsim/core/error.hpp>

namespace tailsim {
namespace {

TEST_CASE("a call has positional, named and nested arguments") {
  const Call call = parse_call(" f( 1 , g(x=2), estimator = mle(boundary=accept) )");
  CHECK(call.positional == std::vector<std::string>{"1", "g(x=2)"});
  CHECK(call.named == NamedValues{{"estimator", "mle(boundary=accept)"}});
  CHECK(call.text() == "f(1,g(x=2),estimator=mle(boundary=accept))");
  CHECK(parse_call("shape()").text() == "shape");
}

TEST_CASE("a malformed call is refused") {
  for (const char* text : {"", "(1)", "f(1", "f)", "f(1)x", "f(1,)", "f(((((((((1)))))))))"}) {
    CHECK_THROWS_AS(parse_call(text), InputError);
  }
}

}  // namespace
}  // namespace tailsim
