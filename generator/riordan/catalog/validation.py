"""Holding a part of the document against its model, with messages that name the line and the cause."""

import re
from copy import deepcopy
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError

from riordan.catalog.document import Document, Path
from riordan.errors import InputError, nearest

M = TypeVar("M", bound=BaseModel)
_EXPECTED = {
    "string_type": "must be text; put it in 'single quotes' if it starts with [ or {",
    "dict_type": "must be a mapping of keys to values",
    "model_type": "must be a mapping of keys to values",
    "list_type": "must be a list",
    "bool_parsing": "must be true or false",
}


def _models(annotation: Any) -> list[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return [annotation]
    return [model for argument in get_args(annotation) for model in _models(argument)]


def _keys(model: type[BaseModel], path: Path) -> list[str]:
    """The keys that the mapping at the end of the path may have."""
    for part in path:
        if isinstance(part, str) and part in model.model_fields:
            model = next(iter(_models(model.model_fields[part].annotation)), model)
    return [field.alias or name for name, field in model.model_fields.items()]


def without_blanks(data: Any) -> Any:
    """A key with no value counts as absent."""
    if isinstance(data, dict):
        return {key: without_blanks(value) for key, value in data.items() if value is not None}
    return [without_blanks(item) for item in data] if isinstance(data, list) else data


def _message(model: type[BaseModel], error: Any) -> str:
    path, kind = error["loc"], error["type"]
    key = next((part for part in reversed(path) if isinstance(part, str)), "this item")
    if kind == "extra_forbidden":
        known = _keys(model, path[:-1])
        if (spelt := re.sub(r"γ|\\gamma", "gamma", key).removesuffix("(z)").removesuffix("(x)")) in known:
            return f"unknown key '{key}'; keys are plain ASCII words, so write '{spelt}'"
        return f"unknown key '{key[:40]}'{nearest(key, known) or '; the keys here are ' + ', '.join(known)}"
    if kind == "missing":
        return f"the key '{key}' is missing"
    if kind == "literal_error":
        expected = error["ctx"]["expected"]
        return f"'{key}' must be {expected}{nearest(str(error['input']), expected.split(chr(39))[1::2])}"
    return f"'{key}' {_EXPECTED.get(kind, 'is wrong: ' + error['msg'])}"


def _drop(data: Any, path: Path) -> None:
    for part in path[:-1]:
        # A single item may stand for a list of one.
        data = data if isinstance(part, int) and isinstance(data, dict) else data[part]
    del data[path[-1]]


def validate(model: type[M], data: Any, document: Document, path: Path) -> M | None:
    """The model, with any unknown keys reported and left out; None after a graver mistake."""
    try:
        return model.model_validate(data)
    except ValidationError as failure:
        errors = failure.errors()
    for error in errors:
        document.problems.append(
            InputError(f"{document.place((*path, *error['loc']))}: {_message(model, error)}")
        )
    if any(error["type"] != "extra_forbidden" for error in errors):
        return None
    data = deepcopy(data)
    for error in errors:
        _drop(data, error["loc"])
    return model.model_validate(data)
