"""The Jinja environments. A user's folder, with `latex/`, `site/` and `text/` in it, goes before ours."""

import traceback
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import jinja2
from jinja2.bccache import Bucket

from riordan import cache, resources
from riordan.errors import InputError, RiordanError
from riordan.files import read_text

# `{#` and `{%` are ordinary LaTeX.
_LATEX: dict[str, Any] = {
    "block_start_string": "<%",
    "block_end_string": "%>",
    "variable_start_string": "<<",
    "variable_end_string": ">>",
    "comment_start_string": "<#",
    "comment_end_string": "#>",
}


class _CompiledTemplates(jinja2.BytecodeCache):
    """Jinja itself sees whether a template has changed."""

    def __init__(self, medium: str) -> None:
        self._medium = medium

    def _key(self, bucket: Bucket) -> str:
        return cache.key("template", self._medium, jinja2.__version__, bucket.key)

    def load_bytecode(self, bucket: Bucket) -> None:
        cache.decode(self._key(bucket), bucket.bytecode_from_string)

    def dump_bytecode(self, bucket: Bucket) -> None:
        cache.store(self._key(bucket), bucket.bytecode_to_string())


class Templates:
    def __init__(self, medium: str, own: Path | None, filters: Mapping[str, Any], **names: Any) -> None:
        if own and not own.is_dir():
            raise InputError(f"{own}: there is no such folder of templates")
        self._folders = [*([own / medium, own] if own else []), resources.TEMPLATES / medium]
        self._environment = jinja2.Environment(
            loader=jinja2.FunctionLoader(self._source),
            undefined=jinja2.StrictUndefined,
            autoescape=medium == "site",
            trim_blocks=True,
            lstrip_blocks=True,
            keep_trailing_newline=True,
            auto_reload=False,
            bytecode_cache=_CompiledTemplates(medium),
            **(_LATEX if medium == "latex" else {}),
        )
        self._environment.filters.update(filters)
        self._environment.globals.update(names)

    def _source(self, name: str) -> tuple[str, str, None] | None:
        path = next((folder / name for folder in self._folders if (folder / name).is_file()), None)
        return (read_text(path), str(path), None) if path else None

    def compile(self, *names: str) -> None:
        for name in names:
            self._environment.get_template(name)

    def render(self, name: str, /, **values: Any) -> str:
        try:
            return self._environment.get_template(name).render(values)
        except RiordanError:
            raise
        except Exception as error:
            # Jinja puts the templates' lines into the traceback.
            frames = [
                frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.endswith(".j2")
            ]
            if not frames:
                raise
            raise InputError(
                f"{frames[-1].filename}:{frames[-1].lineno}: in this template: {error}"
            ) from None
