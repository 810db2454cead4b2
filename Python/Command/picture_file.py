"""Saves the picture without replacing a file that the user has not named."""

import argparse
import itertools
import os
import pathlib
import zlib

import replacement

# The signature and the IHDR chunk, which must come first in a PNG.
PNG_HEADER_BYTES = 33


def picture_mark(picture: bytes) -> bytes:
    """A PNG text chunk with the picture's checksum, which no longer fits once it is edited."""
    chunk = b"tEXtComment\0Drawn by bounded-surfaces, CRC %08x" % zlib.crc32(picture)
    length = len(chunk) - len("tEXt")
    return length.to_bytes(4, "big") + chunk + zlib.crc32(chunk).to_bytes(4, "big")


def with_mark(picture: bytes) -> bytes:
    return picture[:PNG_HEADER_BYTES] + picture_mark(picture) + picture[PNG_HEADER_BYTES:]


def is_own_picture(path: pathlib.Path) -> bool:
    if not path.is_file() or not os.access(path, os.R_OK | os.W_OK):
        return False
    found = path.read_bytes()
    end_of_mark = PNG_HEADER_BYTES + len(picture_mark(b""))
    return found == with_mark(found[:PNG_HEADER_BYTES] + found[end_of_mark:])


def place(wanted: pathlib.Path, is_named: bool) -> pathlib.Path:
    """Unless the user has named the file, only an earlier picture of ours is replaced."""
    numbered = (wanted.with_stem(f"{wanted.stem}_{number}") for number in itertools.count(2))
    return next(path for path in itertools.chain([wanted], numbered)
                if is_named or not os.path.lexists(path) or is_own_picture(path))


def paths(arguments: argparse.Namespace) -> tuple[pathlib.Path, pathlib.Path]:
    """The file that is wanted, and the one to write."""
    wanted = arguments.picture or arguments.outputs[0].with_suffix(".png")
    return wanted, place(wanted, is_named=arguments.picture is not None)


def save(picture: bytes, path: pathlib.Path, wanted: pathlib.Path) -> None:
    with replacement.draft_of(path) as draft:
        draft.write_bytes(with_mark(picture))
    print(f"Wrote the picture {path}"
          + ("." if path == wanted else f", since {wanted} is another file and is left as it is."))
