"""From the bytes of a text file to its text."""

import codecs
import re

from charset_normalizer import from_bytes

from riskcity.errors import InputError, warn

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
MARKS = [
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
]
# What Windows and spreadsheets write around the world. Rarer code pages only add wrong guesses.
CODE_PAGES = [f"cp{page}" for page in (*range(1250, 1259), 874, 932, 949, 950)] + ["gb18030"]
STRAY_BYTE = re.compile("[\udc80-\udcff]")


def decode(content: bytes, name: str, encoding: str | None = None) -> str:
    """The text of the file called `name`. A guessed code page is reported with a warning."""
    encoding = encoding or _marked_encoding(content)
    try:
        text = content.decode(encoding) if encoding else _unmarked_text(content, name)
    except LookupError:
        raise InputError(f'encoding={encoding!r} is unknown. Try "utf-8" or "cp1252".') from None
    except UnicodeError as error:
        raise InputError(f"{name} is not in {encoding} ({error}). Try another encoding=.") from None
    return text.removeprefix("\ufeff")


def _marked_encoding(content: bytes) -> str | None:
    for marks, encoding in MARKS:
        if content.startswith(marks):
            return encoding
    # Without a mark, UTF-16 shows itself by the zero beside every digit and separator.
    even, odd = content[0:2000:2], content[1:2000:2]
    if odd.count(0) > len(odd) / 3 > even.count(0) * 4:
        return "utf-16-le"
    if even.count(0) > len(even) / 3 > odd.count(0) * 4:
        return "utf-16-be"
    return None


def _unmarked_text(content: bytes, name: str) -> str:
    start = content[:4000]
    if len(re.findall(rb"[\x00-\x08\x0e-\x19]", start)) > max(2, len(start) / 25):
        raise InputError(f"{name} is not a table of text. Save it as CSV or as .xlsx.")
    text = content.decode("utf-8", errors="surrogateescape")
    strays = len(STRAY_BYTE.findall(text))
    if not strays:
        return text
    if len(re.findall("[^\x00-\x7f\udc80-\udcff]", text)) >= strays:
        warn(f"{name} is UTF-8 with {strays} stray bytes, read as cp1252. Check the accents.")
        return STRAY_BYTE.sub(
            lambda m: bytes([ord(m[0]) - 0xDC00]).decode("cp1252", "replace"), text
        )
    encoding = _code_page(content)
    warn(
        f"{name} is not UTF-8, and was read as {encoding}. If letters look wrong, name its "
        'code page, for example encoding="cp1250", or save it as CSV UTF-8.'
    )
    return content.decode(encoding, errors="replace")


def _code_page(content: bytes) -> str:
    """Western European if that gives ordinary words: statistics are weak on a few accents."""
    western = content.decode("cp1252", errors="replace")
    unlikely = r"[^\x00-\x7f\xa0]{3}|[A-Za-z][¹³¥£¿¯¾¼�][A-Za-z]|�"
    if not re.search(unlikely, western):
        return "cp1252"
    guess = from_bytes(content, cp_isolation=CODE_PAGES).best()
    return guess.encoding if guess else "cp1252"
