"""A call that a release accepted means the same today."""

import inspect
from inspect import Parameter

import pytest

import riordan
from promises.stored import table

API = table("api.txt")
POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
STARRED = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)


def check_arguments(function, released):
    old = inspect.signature(eval(f"lambda {released[1:-1]}: None")).parameters
    new = inspect.signature(function).parameters
    for index, (name, was) in enumerate(old.items()):
        assert name in new and new[name].kind == was.kind, name
        assert was.kind not in POSITIONAL or list(new).index(name) == index, name
        assert was.default is was.empty or repr(new[name].default) == repr(was.default), name
    assert [
        x for x in new.values() if x.name not in old and x.default is x.empty and x.kind not in STARRED
    ] == []


@pytest.mark.parametrize(("name", "kind", "arguments"), API, ids=[row[0] for row in API])
def test_each_name_keeps_its_kind_and_arguments(name, kind, arguments):
    first, _, attribute = name.partition(".")
    assert first in riordan.__all__
    thing = getattr(riordan, first)
    if attribute:
        # Not hasattr: every class has the __call__ of its type and the __repr__ of object.
        assert any(attribute in vars(base) for base in thing.__mro__[:-1])
        thing = getattr(thing, attribute)
    tests = {
        "class": inspect.isclass,
        "exception": lambda x: issubclass(x, Exception),
        "function": callable,
        "method": lambda x: callable(x) and not inspect.ismethod(x),
        "classmethod": inspect.ismethod,
        "property": lambda x: hasattr(x, "__get__") and not callable(x),
        "str": lambda x: isinstance(x, str),
        "int": lambda x: isinstance(x, int),
    }
    assert tests[kind](thing)
    if arguments != "-":
        check_arguments(thing, arguments)


def test_unusable_input_raises_the_public_error():
    with pytest.raises(riordan.RiordanError) as caught:
        riordan.series("1 +")
    assert caught.value.message == str(caught.value) and caught.value.exit_status == 2
