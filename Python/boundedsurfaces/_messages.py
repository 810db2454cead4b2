"""Puts errors and advice into words. Filters/Core/Common/Message.h describes their terms.

The package, the command and the portable plugin each bring the words that their users know.
"""

from __future__ import annotations

from typing import Callable, Iterable, NamedTuple, Optional, Sequence

_VERBS = {"property": "", "set": "set ", "change": "change ", "on": "turn on ", "off": "turn off ",
          "increase": "raise ", "decrease": "lower ", "connect": "connect ", "filter": "use "}


class Term(NamedTuple):
    kind: str
    subject: str
    value: str = ""

    def phrase(self, name: str | None = None) -> str:
        """The term as ParaView's scripts know it, or with another name for its subject."""
        return _VERBS[self.kind] + (name or self.subject) + (self.value and f" to {self.value}")


Message = Sequence[Sequence[str]]
# The words for a property, an action on one, or a filter. None if the user does not have it.
Vocabulary = Callable[[Term], Optional[str]]


def _say(terms: Iterable[Term], vocabulary: Vocabulary) -> list[str | None]:
    """An aside says where a property is in ParaView, and is left out."""
    return [vocabulary(term) if term.kind in _VERBS else term.subject * (term.kind != "aside")
            for term in terms]


def worded(message: Message, vocabulary: Vocabulary) -> str:
    """The cause, and those of the remedies that the user can follow."""
    cause: list[Term] = []
    remedies: list[list[list[Term]]] = []
    for term in (Term(*each) for each in message):
        if term.kind == "remedy" or (term.kind == "or" and not remedies):
            remedies.append([[]])
        elif term.kind == "or":
            remedies[-1].append([])
        else:
            (remedies[-1][-1] if remedies else cause).append(term)

    sentences = ["".join(term.phrase() if words is None else words
                         for term, words in zip(cause, _say(cause, vocabulary)))]
    for choices in remedies:
        said = (_say(choice, vocabulary) for choice in choices)
        # Two properties may be one flag or one argument.
        usable = dict.fromkeys("".join(map(str, words)) for words in said if None not in words)
        if text := ", or ".join(usable):
            sentences.append(text[0].upper() + text[1:] + ("" if text.endswith("...") else "."))
    return " ".join(filter(None, sentences))
