"""The text of seed files: its encoding, its records, and how names in it compare."""

import codecs
import re
import unicodedata
from pathlib import Path
from typing import Iterator, Optional, Tuple

from .messages import RAW_BYTES, Failure

LINE_BREAK = re.compile(r"\r\n|\r|\n")


def text_of(path: Path, encoding: Optional[str]) -> str:
    """`encoding` is for a file that is not Unicode. Without it, its odd bytes are kept as bytes."""
    data = path.read_bytes()
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    text = data.decode("utf-8-sig", "surrogateescape")
    if encoding is None or not RAW_BYTES.search(text):
        return text
    try:
        return data.decode(encoding)
    except UnicodeError as error:
        raise Failure(f'"{path}" is neither UTF-8 nor {encoding}. '
                      "Give another --encoding.") from error


def records_in(text: str) -> Iterator[Tuple[int, str]]:
    """The lines with their numbers. A line break inside a quoted cell becomes a space."""
    first = next((line for line in LINE_BREAK.split(text) if re.match(r"\s*[^#\s]", line)), "")
    separators = ",;\t" if re.search("[,;\t]", first) else " "
    quoted = rf'(?<![^{separators}\r\n]) *"(?:[^"]|"")*"(?= *(?:[{separators}\r\n]|\Z))'
    number = 1
    for record in re.findall(rf"( *# [^\r\n]*|(?:{quoted}|[^\r\n])*)(?:\r\n|\r|\n|\Z)", text):
        lines = LINE_BREAK.split(record)
        yield number, " ".join(lines)
        number += len(lines)


def tidy(name: str) -> str:
    """With single spaces, and in one of Unicode's two ways to write an accent."""
    return unicodedata.normalize("NFC", " ".join(name.split()))


def identity_of(name: str) -> str:
    """Equal for names of one object. Undecoded bytes have no case, nor have letters beside them."""
    return name if RAW_BYTES.search(name) else tidy(unicodedata.normalize("NFD", name).casefold())
