"""The base of every schema, the plain field types, and validation with located errors."""

import re
from collections.abc import Callable, Iterator, Mapping, Sized
from dataclasses import replace
from functools import cache
from typing import Annotated, Any, NoReturn, Self, TypeVar, get_args, get_origin

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    WithJsonSchema,
    WrapValidator,
)
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails

from tracegraph.data.chemistry import element_symbol
from tracegraph.data.defaults import default, written_default
from tracegraph.data.parameters import DefaultKey, Parameter, stated
from tracegraph.errors import BadValueError, InputError, KeyPath, Problem, quoted, suggest
from tracegraph.quantities.arrays import Value
from tracegraph.quantities.kinds import Kind
from tracegraph.reading.document import Document

FORMAT = 1

T = TypeVar("T")
M = TypeVar("M", bound=BaseModel)


class Schema(BaseModel):
    """Frozen, and closed to unknown keys. Field descriptions become the file reference."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, validate_default=True)

    def states(self, key: str) -> bool:
        """Whether the user gave `key`, and did not leave it to its default."""
        return key in self.model_fields_set

    def parameters(self, path: str) -> Iterator[Parameter]:
        """This model's own quantities, each as stated under `path` or as a sourced default."""
        for key, kind, default_name in _quantities(type(self)):
            if (value := getattr(self, key)) is None:
                continue
            if self.states(key):
                yield Parameter(key, value, kind, stated(f"{path}.{key}".lstrip(".")))
            elif default_name:
                yield replace(default(default_name, kind), name=key, value=value)

    def with_draws(self, drawn: Mapping[DefaultKey, Value]) -> Self:
        """A copy with random values in place of its defaults. They still count as not stated."""
        draws = {
            key: drawn[name, ""]
            for key, _, name in _quantities(type(self))
            if (name, "") in drawn and not self.states(key)
        }
        return self.model_construct(self.model_fields_set, **dict(self) | draws) if draws else self


@cache
def _quantities(model: type[Schema]) -> list[tuple[str, Kind, str]]:
    """Each key that holds a quantity, with its kind and the name of its default, if it has one."""
    fields = []
    for key, info in model.model_fields.items():
        if kind := kind_of(info):
            extra = info.json_schema_extra
            fields.append((key, kind, str(extra["x-default"]) if isinstance(extra, dict) else ""))
    return fields


def kind_of(info: FieldInfo) -> Kind | None:
    """The kind of quantity that a field holds, also where the field is optional."""
    options = get_args(info.annotation) if get_origin(info.annotation) is not dict else ()
    optional = [item for option in options for item in getattr(option, "__metadata__", ())]
    return next((item for item in [*info.metadata, *optional] if isinstance(item, Kind)), None)


class FrozenDict(dict[str, T]):
    """A mapping that cannot be changed and, unlike a mapping proxy, can be pickled."""

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("this mapping cannot be changed: use plant.replace()")

    __setitem__ = __delitem__ = __ior__ = clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type[Self], tuple[dict[str, T]]]:
        return type(self), (dict(self),)


def sourced(name: str, description: str) -> Any:
    """A field whose default is the row `name` of the table of defaults."""
    extra: dict[str, Any] = {"x-default": name}
    return Field(written_default(name).text, description=description, json_schema_extra=extra)


def choice(options: Any, **aliases: str) -> BeforeValidator:
    """Accept the words of a Literal in any case, with spaces or hyphens for underscores."""
    words = {_squeezed(word): word for word in get_args(options)} | aliases

    def read(given: object) -> str:
        if isinstance(given, str) and _squeezed(given) in words:
            return str(words[_squeezed(given)])
        hint = f"Choose from: {', '.join(get_args(options))}."
        raise BadValueError(f"{quoted(given)} is not one of the choices", hint)

    return BeforeValidator(read)


def _squeezed(word: str) -> str:
    return re.sub(r"[\s_.-]", "", word.lower())


def whole_number(low: int, high: int) -> BeforeValidator:
    def read(given: object) -> int:
        digits = re.fullmatch(r"\+?([0-9]{1,15})(\.0*)?", str(given).strip())
        if not digits or not low <= int(digits[1]) <= high:
            raise BadValueError(f"a whole number from {low:,} to {high:,} is needed")
        return int(digits[1])

    return BeforeValidator(read)


def _read_flag(given: object) -> bool:
    word = str(given).strip().lower()
    if word not in ("true", "yes", "on", "false", "no", "off"):
        raise BadValueError(f"true or false is needed, and {quoted(given)} was given")
    return word in ("true", "yes", "on")


def _read_format(given: object) -> int:
    if str(given).strip() not in (str(FORMAT), f"{FORMAT}.0"):
        hint = "A file of a later format needs a later release of tracegraph."
        raise BadValueError(f"this release reads format {FORMAT}, not {quoted(given)}", hint)
    return FORMAT


def _one_key_each(given: object, validate: Callable[[object], dict[str, T]]) -> FrozenDict[T]:
    """Refuse `Hg` beside `mercury`, where one would silently replace the other."""
    values = validate({} if given is None else given)
    if isinstance(given, dict) and len(values) < len(given):
        seen: dict[str, str] = {}
        for key in given:
            if (first := seen.setdefault(element_symbol(key), key)) != key:
                raise BadValueError(f"'{key}' and '{first}' are one element", "Keep one.", (key,))
    return FrozenDict(values)


Flag = Annotated[bool, BeforeValidator(_read_flag)]
FormatVersion = Annotated[int, BeforeValidator(_read_format), WithJsonSchema({"const": FORMAT})]
Text = Annotated[str, WithJsonSchema({"type": ["string", "number"]})]
# A list of names, which may be written without its brackets if it has one entry.
Names = Annotated[
    tuple[str, ...],
    BeforeValidator(
        lambda given: [given] if isinstance(given, str) else given,
        json_schema_input_type=str | list[str],
    ),
]
Symbol = Annotated[str, AfterValidator(element_symbol)]
ByElement = Annotated[dict[Symbol, T], WrapValidator(_one_key_each)]


def validate(model: type[M], document: Document, path: KeyPath = ()) -> M:
    """The part of `document` at `path` as a `model`. An error holds all of its faults."""
    try:
        return model.model_validate(document.get(path))
    except ValidationError as error:
        details = [d for d in error.errors(include_url=False) if not _is_an_echo(d)]
    problems = [_problem(detail, model, document, path) for detail in details]
    # A misspelt key is one fault, not an unknown key and a missing one.
    hints, reported = {problem.hint for problem in problems}, []
    for problem, detail in zip(problems, details, strict=True):
        if detail["type"] != "missing" or f"Did you mean '{detail['loc'][-1]}'?" not in hints:
            reported.append(problem)
    raise InputError(*reported)


def validate_file(model: type[M], document: Document) -> M:
    """As `validate`, for a whole file, together with the faults that were met in reading it."""
    try:
        valid = validate(model, document)
    except InputError as error:
        raise InputError(*document.problems, *error.problems) from None
    Faults(*document.problems).raise_any()
    return valid


class Faults:
    """Collects the errors of independent steps, so that a file's faults are reported at once."""

    def __init__(self, *problems: Problem) -> None:
        self.problems = list(problems)

    def attempt(self, step: Callable[..., T], *arguments: object) -> T | None:
        try:
            return step(*arguments)
        except InputError as error:
            self.problems += error.problems
            return None

    def raise_any(self) -> None:
        if self.problems:
            raise InputError(*sorted(dict.fromkeys(self.problems), key=_reading_order))


def _reading_order(problem: Problem) -> tuple[str, int]:
    return (problem.place.file, problem.place.line or 0) if problem.place else ("", 0)


_SHAPES = {
    "dict_type": "keys with values are",
    "model_type": "keys with values are",
    "list_type": "a list is",
    "tuple_type": "a list is",
    "string_type": "text is",
    "invalid_key": "a key that is text is",
}


def _is_an_echo(detail: ErrorDetails) -> bool:
    """Whether a list is too short only because its faulty entries were not counted."""
    given = detail["input"]
    is_short = detail["type"] == "too_short" and isinstance(given, Sized)
    return is_short and len(given) >= detail["ctx"]["min_length"]


def _problem(
    detail: ErrorDetails, model: type[BaseModel], document: Document, above: KeyPath
) -> Problem:
    inside = tuple(part for part in detail["loc"] if part != "[key]")
    path, kind = (*above, *inside), detail["type"]
    cause = detail.get("ctx", {}).get("error")
    if isinstance(cause, BadValueError):
        return document.locate(cause.under(*path), of_key="[key]" in detail["loc"])
    fields = _fields_at(model, inside[:-1])
    if kind == "extra_forbidden":
        key = str(inside[-1])
        hint = "Put a space after the colon." if ":" in key else suggest(key, fields)
        return document.locate(BadValueError("unknown key", hint, path), of_key=True)
    if kind == "missing":
        hint = f"Add '{inside[-1]}'. {fields.get(str(inside[-1]), '')}".strip()
        return document.locate(BadValueError("this is required, and is missing", hint, path))
    return document.locate(BadValueError(_in_our_words(detail), "", path))


def _in_our_words(detail: ErrorDetails) -> str:
    """Pydantic's own messages speak of Python's types, so none is ever passed on."""
    kind, given, context = detail["type"], detail["input"], detail.get("ctx", {})
    what = "nothing" if given is None else quoted(given)
    if kind in _SHAPES:
        return f"{_SHAPES[kind]} needed here, and {what} was given"
    if kind == "too_short":
        least, count = context["min_length"], context["actual_length"]
        needed = "one entry is" if least == 1 else f"{least:,} entries are"
        return f"at least {needed} needed here, and it has {count or 'none'}"
    if kind == "too_long":
        count = f"{len(given):,}" if isinstance(given, Sized) else "more"
        return f"at most {context['max_length']:,} entries are allowed here, and it has {count}"
    if kind == "value_error":  # raised by a validator of ours, or of a user's unit
        return str(context["error"])
    return f"{what} cannot be used here"


def _fields_at(model: type[BaseModel], path: KeyPath) -> dict[str, str]:
    """The keys, with their descriptions, of the model that holds what is at `path`."""
    for part in path:
        for name, info in model.model_fields.items():
            if part == (info.alias or name):
                model = next(_models_in(info.annotation), model)
                break
    return {info.alias or name: info.description or "" for name, info in model.model_fields.items()}


def _models_in(annotation: object) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in get_args(annotation):
        yield from _models_in(argument)
