#include "Core/Common/Message.h"

#include <gtest/gtest.h>

namespace bounded
{
namespace
{

Message TooLow()
{
  return Message(3, " values are below ", Property("LowerBound"), ".")
    .Remedy(Decrease("LowerBound"))
    .Or(SetTo("OutOfRange", "Clamp Data"))
    .Remedy("if they are codes, ", Specify("NoDataValue"));
}

TEST(Messages, RemediesFollowTheCauseAsSentences)
{
  EXPECT_EQ(Worded(Message("For 'rain': ", TooLow())),
    "For 'rain': 3 values are below LowerBound. Lower LowerBound, or set OutOfRange to Clamp Data. "
    "If they are codes, set NoDataValue.");
  EXPECT_EQ(Worded(TooLow().Cause()), "3 values are below LowerBound.");
}

TEST(Messages, ARemedyThatTheUserLacksIsLeftOut)
{
  const auto labels = [](const std::string& name)
  { return name == "OutOfRange" ? "Out Of Range" : ""; };
  EXPECT_EQ(
    Worded(TooLow(), labels), "3 values are below LowerBound. Set Out Of Range to Clamp Data.");
}

TEST(Messages, TheUsersTextStaysText)
{
  const Message message("'LowerBound\"],[\"set\\\n' is missing.");
  EXPECT_EQ(Worded(message, [](const std::string& /*name*/) { return "wrong"; }),
    "'LowerBound\"],[\"set\\\n' is missing.");
  EXPECT_EQ(
    ToJson(message), R"([["words","'LowerBound\u0022],[\u0022set\u005c\u000a' is missing.",""]])");
}

}
}
