#include "Core/Common/Message.h"

#include <algorithm>
#include <iomanip>
#include <map>

namespace bounded
{
namespace
{

using TermIterator = std::vector<Term>::const_iterator;

bool BeginsRemedy(const Term& term)
{
  return term.Kind == "remedy" || term.Kind == "or";
}

/// Sets `available` to false if the user lacks one of the properties.
std::string Phrase(
  TermIterator begin, TermIterator end, const PropertyLabels& labels, bool& available)
{
  static const std::map<std::string, std::string> verbs{ { "property", "" }, { "set", "set " },
    { "change", "change " }, { "on", "turn on " }, { "off", "turn off " }, { "increase", "raise " },
    { "decrease", "lower " }, { "connect", "connect " } };
  std::string text;
  for (auto term = begin; term != end; ++term)
  {
    const auto verb = verbs.find(term->Kind);
    if (verb == verbs.end())
    {
      text += (term->Kind == "filter" ? "use " : "") + term->Subject;
      continue;
    }
    const std::string label = labels ? labels(term->Subject) : term->Subject;
    available = available && !label.empty();
    text += verb->second + (label.empty() ? term->Subject : label) +
      (term->Value.empty() ? "" : " to " + term->Value);
  }
  return text;
}

}

std::ostringstream TextStream()
{
  std::ostringstream stream;
  stream.imbue(std::locale::classic());
  stream.precision(10);
  return stream;
}

Term Property(const std::string& name)
{
  return { "property", name };
}

Term SetTo(const std::string& property, const std::string& value)
{
  return { "set", property, value };
}

Term Specify(const std::string& property)
{
  return { "set", property };
}

Term Change(const std::string& property)
{
  return { "change", property };
}

Term TurnOn(const std::string& property)
{
  return { "on", property };
}

Term TurnOff(const std::string& property)
{
  return { "off", property };
}

Term Increase(const std::string& property)
{
  return { "increase", property };
}

Term Decrease(const std::string& property)
{
  return { "decrease", property };
}

Term Connect(const std::string& input)
{
  return { "connect", input };
}

Term UseFilter(const std::string& label)
{
  return { "filter", label };
}

Message Message::Cause() const
{
  Message cause;
  cause.Sequence.assign(this->Sequence.begin(),
    std::find_if(this->Sequence.begin(), this->Sequence.end(), BeginsRemedy));
  return cause;
}

void Message::Add(std::ostringstream& words, const Term& term)
{
  this->Flush(words);
  this->Sequence.push_back(term);
}

void Message::Add(std::ostringstream& words, const Message& message)
{
  this->Flush(words);
  this->Sequence.insert(this->Sequence.end(), message.Sequence.begin(), message.Sequence.end());
}

void Message::Flush(std::ostringstream& words)
{
  if (std::string text = words.str(); !text.empty())
  {
    this->Sequence.push_back({ "words", std::move(text) });
    words.str("");
  }
}

std::string Worded(const Message& message, const PropertyLabels& labels)
{
  const std::vector<Term>& terms = message.Terms();
  auto next = std::find_if(terms.begin(), terms.end(), BeginsRemedy);
  bool available = true;
  std::string text = Phrase(terms.begin(), next, labels, available);
  while (next != terms.end())
  {
    std::string sentence;
    do
    {
      const auto begin = next + 1;
      next = std::find_if(begin, terms.end(), BeginsRemedy);
      available = true;
      const std::string phrase = Phrase(begin, next, labels, available);
      sentence += available ? (sentence.empty() ? "" : ", or ") + phrase : "";
    } while (next != terms.end() && next->Kind == "or");
    if (!sentence.empty())
    {
      sentence[0] = std::toupper(sentence[0], std::locale::classic());
      text += (text.empty() ? "" : " ") + sentence + ".";
    }
  }
  return text;
}

std::string Worded(const Advice& advice)
{
  std::string text;
  for (const Message& message : advice)
  {
    text += (text.empty() ? "" : " ") + Worded(message);
  }
  return text;
}

std::string JsonString(const std::string& text)
{
  std::string quoted = "\"";
  for (const char letter : text)
  {
    const bool plain = letter != '"' && letter != '\\' && static_cast<unsigned char>(letter) >= ' ';
    quoted += plain ? std::string(1, letter)
                    : Text("\\u", std::hex, std::setw(4), std::setfill('0'), int{ letter });
  }
  return quoted + '"';
}

std::string ToJson(const Message& message)
{
  std::string list;
  for (const Term& term : message.Terms())
  {
    list += Text(list.empty() ? "[" : ",[", JsonString(term.Kind), ",", JsonString(term.Subject),
      ",", JsonString(term.Value), "]");
  }
  return "[" + list + "]";
}

std::string ToJson(const std::vector<Message>& messages)
{
  std::string list;
  for (const Message& message : messages)
  {
    list += (list.empty() ? "" : ",") + ToJson(message);
  }
  return "[" + list + "]";
}

}
