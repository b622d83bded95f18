"""Loads a file as clean text, whatever its compression, encoding and line ends."""

import bz2
import codecs
import gzip
import io
import logging
import lzma
import os
import re
import sys
import unicodedata
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from alife_csp.deadline import checkpoint
from alife_csp.errors import InputError

MAX_BYTES = 256 * 2**20  # of a file, and again after decompression
MAX_DIGITS = 18  # so that every number fits in 64 bits

_DECOMPRESSORS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ\x00": lzma.open,
    b"\x5d\x00\x00": lzma.open,
}
_UNSUPPORTED_ARCHIVES = {
    b"PK\x03\x04": "zip",
    b"\x28\xb5\x2f\xfd": "zstd",
    b"\x1f\x9d": "compress (.Z)",
    b"7z\xbc\xaf": "7z",
}
# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_WIDE_ENCODINGS = ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be")
_PIECE = 2**18  # characters
# A DIMACS binary graph starts with the length of its text, and then a comment or the header.
_BINARY_GRAPH = re.compile(rb" *([0-9]{1,9}) *\n(?=c\s|p\s+(?:edge|col))")
# A terminal's colour codes, and Markdown's code fences.
_COLOURS_AND_FENCES = re.compile(r"\x1b\[[0-9;]*m|^```\w*$", re.MULTILINE)
# What a spreadsheet shows where a formula failed, in any language. It starts like a comment.
SPREADSHEET_ERROR = re.compile(r"#[¡¿]?[A-Z][A-Z/0]+[!?]|#N/[A-Z]")
_LINE = re.compile(r"\S.*")
_INTEGER = re.compile(r"[+-]?[0-9]+")


@dataclass
class Source:
    """A file's text, and the line that its reader has reached.

    Readers raise a plain `InputError`; `locating_errors` adds the file and the line.
    """

    name: str
    text: str
    line: int = 0
    position: int = 0  # in the text, after the line that `lines` gave last
    is_latin_1: bool = False  # no Unicode encoding fitted, so Latin-1 was assumed
    binary: bytes | None = None  # what follows the text in a DIMACS binary graph

    def located(self, message: object) -> str:
        return (
            f"{self.name}, line {self.line}: {message}" if self.line else f"{self.name}: {message}"
        )

    @contextmanager
    def locating_errors(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(self.located(error)) from None

    def warn(self, message: str) -> None:
        logging.getLogger("alife_csp").warning("%s", self.located(message))

    def lines(self) -> Iterator[str]:
        """Yield the lines that are not blank, and keep `line` and `position` up to date."""
        number, start = 1, 0
        for match in _LINE.finditer(self.text):
            number += self.text.count("\n", start, match.start())
            self.line = number
            self.position = start = match.end()
            yield match.group()

    def pieces(self) -> Iterator[tuple[int, str]]:
        """Yield the rest of the text in pieces of whole lines, as (first line's number, piece).

        Afterwards, `line` is the last line that is not blank.
        """
        number, start = self.line + 1, self.position + (self.line > 0)
        last = self.line
        while start < len(self.text):
            checkpoint(f"reading, {start / len(self.text):.0%}")
            stop = self.text.find("\n", start + _PIECE) + 1 or len(self.text)
            piece = self.text[start:stop]
            yield number, piece
            if written := piece.rstrip():
                last = number + written.count("\n")
            number, start = number + piece.count("\n"), stop
        self.line = last


def name_of(path: str | Path) -> str:
    return "standard input" if path == "-" else str(path)


def load(path: str | Path) -> Source:
    """Read a file, or standard input for "-"."""
    name = name_of(path)
    try:
        if path == "-":
            data = _read_bounded(sys.stdin.buffer)
        else:
            with Path(path).expanduser().open("rb") as stream:
                _refuse_past_limit(os.fstat(stream.fileno()).st_size)
                data = _read_bounded(stream)
        data, binary = _split_binary_graph(_decompress(data))
        text, is_latin_1 = _decode(data)
    except OSError as error:
        raise InputError(f"{name}: {error.strerror or error}") from None
    except (InputError, RuntimeError) as error:  # expanduser raises the second
        raise InputError(f"{name}: {error}") from None
    checkpoint("reading")
    return Source(name, _cleaned(text), is_latin_1=is_latin_1, binary=binary)


def _cleaned(text: str) -> str:
    """Remove what editors, terminals and chats add to a text. Every line keeps its number."""
    # Joined files carry a byte-order mark in the middle; DOS files end in Ctrl-Z.
    text = text.replace("\r\n", "\n").replace("\r", "\n").replace("\ufeff", "").rstrip("\x1a")
    if "\x1b" in text or "`" in text:
        text = _COLOURS_AND_FENCES.sub("", text)
    return unicodedata.normalize("NFC", text).replace("\xa0", " ")


def quoted(text: str) -> str:
    """Shorten and quote a piece of the file, for a one-line message."""
    return repr(text if len(text) <= 40 else text[:40] + "...")


def integer(token: str) -> int:
    """Parse an integer. Unlike `int`, this refuses 1_000 and the digits of other scripts."""
    if not (token.isascii() and token.isdigit()) and not _INTEGER.fullmatch(token):
        raise InputError(f"expected an integer, found {quoted(token)}")
    if len(token) > MAX_DIGITS and len(token) - (token[0] in "+-") > MAX_DIGITS:
        raise InputError(f"{quoted(token)} is past the limit of {MAX_DIGITS} digits")
    return int(token)


def _read_bounded(stream: Any) -> bytes:
    data = io.BytesIO()
    while block := stream.read(2**20):
        checkpoint("reading")
        data.write(block)
        _refuse_past_limit(data.tell())
    return data.getvalue()


def _refuse_past_limit(size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(f"the content is past the limit of {MAX_BYTES // 2**20} MiB")


def _split_binary_graph(data: bytes) -> tuple[bytes, bytes | None]:
    """Return a file's text, and the bits that follow it if it is a DIMACS binary graph."""
    if length := _BINARY_GRAPH.match(data):
        stop = length.end() + int(length[1])
        return b"\n" + data[length.end() : stop], data[stop:]
    return data, None


def _decompress(data: bytes) -> bytes:
    """Decompress by the content and not the name, which browsers keep when they unpack a file."""
    for magic, opener in _DECOMPRESSORS.items():
        if data.startswith(magic):
            try:
                with opener(io.BytesIO(data)) as stream:
                    data = _read_bounded(stream)
            except (EOFError, OSError, zlib.error, lzma.LZMAError) as error:
                raise InputError(f"the compressed data is truncated or damaged: {error}") from None
            break
    archives = [name for magic, name in _UNSUPPORTED_ARCHIVES.items() if data.startswith(magic)]
    if data[257:263] in (b"ustar\x00", b"ustar ") and b"\0" in data[:100]:
        archives.append("tar")
    if archives:
        raise InputError(f"{archives[0]} files are not supported: unpack it first")
    return data


def _decode(data: bytes) -> tuple[str, bool]:
    """Return the text, and whether Latin-1 had to be assumed."""
    for encoding in _WIDE_ENCODINGS:
        if _has_encoding(encoding, data):
            # A file cut in the middle of a character is left to its reader, which knows the line.
            return codecs.getincrementaldecoder(encoding)("replace").decode(data), False
    if b"\0" in data:
        raise InputError("this is a binary file, and not a DIMACS binary graph")
    data = data.removeprefix(codecs.BOM_UTF8)
    try:
        return data.decode("utf-8"), False
    except UnicodeDecodeError:
        # Outside comments and the names in an edge list, the formats are ASCII.
        return data.decode("latin-1"), True


def _has_encoding(encoding: str, data: bytes) -> bool:
    """Whether the data starts with this encoding's byte-order mark, or with ASCII in it."""
    mark = "\ufeff".encode(encoding)
    start = data[: 2 * len(mark)].decode(encoding, "replace")
    return data.startswith(mark) or (len(start) == 2 and start.isascii() and "\0" not in start)
