#ifndef BoundedSurfaces_Core_Common_Message_h
#define BoundedSurfaces_Core_Common_Message_h

// Errors and advice. Properties and remedies are data, so that the panel, the command and Python
// can each say them in their own words, and leave out a remedy that their user does not have:
//
//   Message(count, " values are below ", Property("LowerBound"), ".")
//     .Remedy(Decrease("LowerBound"))
//     .Or(SetTo("OutOfRange", "Clamp Data"))
//
// reads "3 values are below LowerBound. Lower LowerBound, or set OutOfRange to Clamp Data."

#include <functional>
#include <locale>
#include <sstream>
#include <string>
#include <utility>
#include <vector>

namespace bounded
{

/// Writes numbers with ten digits, and in no locale's manner.
std::ostringstream TextStream();

/// Joins the parts as a TextStream does.
template <typename... Parts>
std::string Text(const Parts&... parts)
{
  std::ostringstream stream = TextStream();
  (stream << ... << parts);
  return stream.str();
}

/// A piece of a message.
struct Term
{
  /// "words", "property", or one of the actions below. "remedy" begins a sentence, and "or" an
  /// alternative within it. "far" has no words: it marks advice on an input far from the data.
  std::string Kind;
  /// The words, or the name of the property or the filter.
  std::string Subject{};
  std::string Value{};

  bool operator==(const Term& other) const
  {
    return this->Kind == other.Kind && this->Subject == other.Subject && this->Value == other.Value;
  }
};

/// A property or an input, by its name in scripts.
Term Property(const std::string& name);
/// "set Domain to Convex Hull". A choice is given by its text.
Term SetTo(const std::string& property, const std::string& value);
/// "set CRS", to a value that only the user knows.
Term Specify(const std::string& property);
/// "change Domain"
Term Change(const std::string& property);
/// "turn on NormalizeAxes"
Term TurnOn(const std::string& property);
Term TurnOff(const std::string& property);
/// "raise MeshSize"
Term Increase(const std::string& property);
/// "lower Refinement"
Term Decrease(const std::string& property);
/// "connect Zones", for an input.
Term Connect(const std::string& input);
/// "use Bounded Kriging": one of our filters or one of ParaView's, as its menu names it.
Term UseFilter(const std::string& label);

/// A cause in whole sentences, and then its remedies.
class Message
{
public:
  Message() = default;
  Message(const char* words) { this->Append(words); }
  Message(const std::string& words) { this->Append(words); }

  /// Joins terms, other messages, and whatever a stream can write.
  template <typename... Parts>
  explicit Message(const Parts&... parts)
  {
    this->Append(parts...);
  }

  /// With one more sentence. Give it without its capital and its full stop.
  template <typename... Parts>
  [[nodiscard]] Message Remedy(const Parts&... parts) const
  {
    return Message(*this, Term{ "remedy" }, parts...);
  }

  /// With an alternative to the last remedy. It must read well alone too.
  template <typename... Parts>
  [[nodiscard]] Message Or(const Parts&... parts) const
  {
    return Message(*this, Term{ "or" }, parts...);
  }

  /// Without the remedies.
  Message Cause() const;

  const std::vector<Term>& Terms() const { return this->Sequence; }
  bool Empty() const { return this->Sequence.empty(); }
  bool operator==(const Message& other) const { return this->Sequence == other.Sequence; }

private:
  template <typename... Parts>
  void Append(const Parts&... parts)
  {
    std::ostringstream words = TextStream();
    (this->Add(words, parts), ...);
    this->Flush(words);
  }

  template <typename Part>
  void Add(std::ostringstream& words, const Part& part)
  {
    words << part;
  }
  void Add(std::ostringstream& words, const Term& term);
  void Add(std::ostringstream& words, const Message& message);
  void Flush(std::ostringstream& words);

  std::vector<Term> Sequence;
};

/// What looks wrong with an input, where only the user can decide.
using Advice = std::vector<Message>;

inline void Append(Advice& advice, const Advice& more)
{
  advice.insert(advice.end(), more.begin(), more.end());
}

/// What the user calls a property; empty if the user does not have it.
using PropertyLabels = std::function<std::string(const std::string&)>;

/// The message as text. Without `labels`, properties have the names that scripts use.
std::string Worded(const Message& message, const PropertyLabels& labels = {});
std::string Worded(const Advice& advice);

/// In quotes, with its escapes.
std::string JsonString(const std::string& text);

/// As a JSON list of [kind, subject, value], in which it reaches Python and ParaView's client.
std::string ToJson(const Message& message);
std::string ToJson(const std::vector<Message>& messages);

/// For tests' reports.
inline void PrintTo(const Message& message, std::ostream* stream)
{
  *stream << Worded(message);
}

}

#endif
