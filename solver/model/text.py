"""Words for people, in English and Japanese."""

from dataclasses import dataclass
from typing import Literal

Language = Literal["en", "ja"]


@dataclass(frozen=True, slots=True)
class Text:
    """A phrase in both languages. It is plain text: whoever shows it escapes it."""

    en: str
    ja: str

    def format(self, **values: object) -> "Text":
        """Fill the `{name}` fields of both languages. A value may be a Text itself."""
        en = {name: value.en if isinstance(value, Text) else value for name, value in values.items()}
        ja = {name: value.ja if isinstance(value, Text) else value for name, value in values.items()}
        return Text(self.en.format(**en), self.ja.format(**ja))

    def say(self, language: Language) -> str:
        return self.ja if language == "ja" else self.en

    def __str__(self) -> str:
        return self.en


def in_language(text: Text | str, language: Language) -> str:
    """A user's own text is the same in both."""
    return text.say(language) if isinstance(text, Text) else text


def clock(minutes: int) -> str:
    """Minutes after the service day's midnight as HH:MM. It may pass 24:00; the evening before is negative."""
    hours, rest = divmod(abs(minutes), 60)
    return f"{'-' if minutes < 0 else ''}{hours:02d}:{rest:02d}"
