"""Replaces all the files of a run, or none. Each keeps its mode, and a link its target."""

import contextlib
import io
import os
import pathlib
import shutil
import stat
import tempfile
from typing import Iterable, Iterator

import terminal

# What the plugin's writers replace or delete along with a map: added to its name, and in place of
# its extension.
ADDED_ENDINGS = (".aux.xml", ".ovr", ".msk", "-wal", "-shm")
OTHER_EXTENSIONS = {".asc": (".prj", ".PRJ"),
                    ".shp": (".prj", ".PRJ", ".shx", ".dbf", ".cpg", ".qix", ".sbn", ".sbx")}


def target_of(path: pathlib.Path) -> pathlib.Path:
    return pathlib.Path(os.path.realpath(path))


def hidden_folder(beside: pathlib.Path) -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix=".saving-", dir=beside.parent)


def take_over_access(draft: pathlib.Path, earlier: os.stat_result) -> None:
    """If the draft cannot have the earlier group, its own group gets only what everyone has."""
    mode = earlier.st_mode & 0o777
    for owner in (earlier.st_uid, -1):
        with contextlib.suppress(OSError):
            os.chown(draft, owner, earlier.st_gid)
            break
    else:
        mode &= ~stat.S_IRWXG | (mode & stat.S_IRWXO) << 3
    with contextlib.suppress(OSError):  # some file systems have no modes
        draft.chmod(mode)


@contextlib.contextmanager
def draft_of(path: pathlib.Path) -> Iterator[pathlib.Path]:
    """An earlier file is replaced only once the new one is whole."""
    target = target_of(path)
    with terminal.uninterrupted(), hidden_folder(target) as folder:
        draft = pathlib.Path(folder, path.name)
        yield draft
        if target.exists():
            take_over_access(draft, target.stat())
        draft.replace(target)


def files_touched(path: pathlib.Path) -> set[pathlib.Path]:
    """The file and its companions, beside a link and beside its target."""
    names = {touched for name in (target_of(path.parent) / path.name, target_of(path))
             for touched in (name, *(name.with_name(name.name + end) for end in ADDED_ENDINGS),
                             *map(name.with_suffix, OTHER_EXTENSIONS.get(path.suffix, ())))}
    return names | set(map(target_of, names))


def keep_copy(path: pathlib.Path, copy: pathlib.Path) -> None:
    """Files are replaced and never written into, so a second name is copy enough."""
    try:
        os.link(path, copy, follow_symlinks=False)
    except OSError:
        shutil.copy2(path, copy, follow_symlinks=False)


@contextlib.contextmanager
def all_or_none(paths: Iterable[pathlib.Path]) -> Iterator[None]:
    """Puts everything back if the block fails. What it prints is shown only if it does not."""
    touched = set().union(*map(files_touched, paths))
    with terminal.uninterrupted(), contextlib.ExitStack() as folders:
        absent = [path for path in touched if not os.path.lexists(path)]
        copies = {}
        for path in touched:
            if (os.path.isfile(path) or os.path.islink(path)) and os.access(path.parent, os.W_OK):
                copies[path] = pathlib.Path(folders.enter_context(hidden_folder(path)), path.name)
                keep_copy(path, copies[path])
        try:
            with contextlib.redirect_stdout(io.StringIO()) as printed:
                yield
        except BaseException:
            for path in filter(os.path.lexists, absent):
                path.unlink()
            for path, copy in copies.items():
                copy.replace(path)
            raise
        print(printed.getvalue(), end="", flush=True)


@contextlib.contextmanager
def set_aside(path: pathlib.Path) -> Iterator[None]:
    """The file is out of sight within the block, and so is its target if it is a link."""
    with terminal.uninterrupted(), contextlib.ExitStack() as stack:
        for name in filter(os.path.lexists, {target_of(path.parent) / path.name, target_of(path)}):
            aside = name.replace(pathlib.Path(stack.enter_context(hidden_folder(name)), name.name))
            stack.callback(aside.replace, name)
        yield
