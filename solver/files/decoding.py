"""Bytes to text. A marked or valid Unicode file is certain; a code page must read as plausible text."""

import codecs
import re
from contextlib import suppress

from solver.files.sources import reject
from solver.model import Text

ENCODINGS = ("utf-8", "utf-16", "cp932", "cp1252", "euc-jp")
"""Those that are detected. Any other that Python knows can be asked for by name."""

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SAMPLE = 200_000
_PLAUSIBLE = 0.6
_CLEAR_LEAD = 0.1
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
_WESTERN = re.compile(r"[À-ÿŠšŽžŒœ]{1,3}|[\xa0’‘“”–—…€£§©®°ºª«»·½²]{1,2}|[’“«\xa0][À-ÿ]|[À-ÿ][’”»\xa0]")
_SAVE_AS_UTF8 = Text(
    'Save it as "CSV UTF-8" or .xlsx, or name its encoding (--encoding).',
    "「CSV UTF-8」か .xlsx で保存し直すか、文字コードを指定してください（--encoding）。",
)


def decode(name: str, data: bytes, encoding: str | None = None) -> tuple[str, str]:
    """The text, with every line ending in a bare newline, and the encoding used. Unicode wins over `encoding`."""
    marked = next((known for mark, known in _MARKS if data.startswith(mark)), None)
    encoding = marked or _unicode(data, encoding) or _code_page(name, data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        what = Text("These bytes are not {encoding} text.", "この部分は {encoding} として読めません。")
        row = data[: error.start].decode(encoding, "replace").count("\n") + 1
        reject(name, what.format(encoding=encoding), _SAVE_AS_UTF8, row=row, value=data[error.start : error.end].hex())
    except (LookupError, ValueError):
        fix = Text("Use one such as {known}.", "{known} などを指定してください。").format(known=", ".join(ENCODINGS))
        reject(name, Text("This encoding is not known.", "この文字コードは使えません。"), fix, value=encoding)
    text = text.rstrip("\x00\x1a")
    if "\x00" in text:
        reject(name, Text("This is not a text file.", "テキストファイルではありません。"), _SAVE_AS_UTF8)
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n"), encoding


def _unicode(data: bytes, asked: str | None) -> str | None:
    head = data[:2000].rstrip(b"\x00")
    if head.count(0) > len(head) / 10:
        return asked or ("utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be")
    text = data.decode("utf-8", "replace")
    if text.encode() == data:
        return "utf-8"
    sample = "".join(_NOT_ASCII.findall(text[:_SAMPLE]))
    return asked or ("utf-8" if sample.count("\ufffd") < len(sample) / 5 else None)


def _code_page(name: str, data: bytes) -> str:
    scores = {}
    for encoding, score in (("cp932", _japanese), ("euc-jp", _japanese), ("cp1252", _western)):
        with suppress(UnicodeDecodeError):
            text = data.decode(encoding)
            first = _NOT_ASCII.search(text)
            scores[encoding] = score(text[max(first.start() - 1, 0) :][:_SAMPLE]) if first else 1.0
    best, second, *_ = [*sorted(scores.values(), reverse=True), 0.0, 0.0]
    # Chinese and Korean code pages read as EUC-JP too, but without kana.
    foreign = scores.get("euc-jp") == best and not re.search("[ぁ-ヶ]", data.decode("euc-jp"))
    if best < _PLAUSIBLE or best - second < _CLEAR_LEAD or foreign:
        at = next(at for at, byte in enumerate(data) if byte > 127)
        what = Text("It is not clear which encoding this text is in.", "文字コードを判別できません。")
        reject(name, what, _SAVE_AS_UTF8, row=data.count(b"\n", 0, at) + 1)
    return max(scores, key=scores.__getitem__)


def _western(text: str) -> float:
    """The share of non-ASCII characters that stand as accented letters and punctuation do: a few at a time."""
    runs = _NOT_ASCII.findall(text)
    return sum(len(run) for run in runs if _WESTERN.fullmatch(run)) / sum(map(len, runs))


def _japanese(text: str) -> float:
    """How usual the non-ASCII characters are in Japanese. A lone one inside a Latin word is a misread accent."""
    total = score = 0.0
    for run in _NOT_ASCII.finditer(text):
        total += len(run[0])
        around = text[max(run.start() - 1, 0) : run.start()] + text[run.end() : run.end() + 1]
        if len(run[0]) > 1 or not re.search("[a-z]|[A-Z]{2}", around):
            score += sum(map(_usualness, run[0]))
    return score / total


def _usualness(character: str) -> float:
    code = character.encode("cp932", "ignore")
    if len(code) == 1:
        return 0.75 if 0xA1 <= code[0] <= 0xDF else 0.0  # Half-width katakana.
    if not code or "\ue000" <= character <= "\uf8ff":
        return 0.0
    return 1.0 if code[0] <= 0x98 else 0.5  # Symbols, kana and everyday kanji come first in the code page.
