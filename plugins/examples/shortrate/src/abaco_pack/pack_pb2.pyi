from google.protobuf.internal import containers as _containers
from google.protobuf import descriptor as _descriptor
from google.protobuf import message as _message
from collections.abc import Iterable as _Iterable, Mapping as _Mapping
from typing import ClassVar as _ClassVar, Optional as _Optional, Union as _Union

DESCRIPTOR: _descriptor.FileDescriptor

class DescribeRequest(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class DescribeResponse(_message.Message):
    __slots__ = ("name", "version", "functions")
    NAME_FIELD_NUMBER: _ClassVar[int]
    VERSION_FIELD_NUMBER: _ClassVar[int]
    FUNCTIONS_FIELD_NUMBER: _ClassVar[int]
    name: str
    version: str
    functions: _containers.RepeatedCompositeFieldContainer[Function]
    def __init__(self, name: _Optional[str] = ..., version: _Optional[str] = ..., functions: _Optional[_Iterable[_Union[Function, _Mapping]]] = ...) -> None: ...

class Function(_message.Message):
    __slots__ = ("name", "summary", "details", "example", "params", "result_shape", "result_kind", "columns", "in_parts")
    NAME_FIELD_NUMBER: _ClassVar[int]
    SUMMARY_FIELD_NUMBER: _ClassVar[int]
    DETAILS_FIELD_NUMBER: _ClassVar[int]
    EXAMPLE_FIELD_NUMBER: _ClassVar[int]
    PARAMS_FIELD_NUMBER: _ClassVar[int]
    RESULT_SHAPE_FIELD_NUMBER: _ClassVar[int]
    RESULT_KIND_FIELD_NUMBER: _ClassVar[int]
    COLUMNS_FIELD_NUMBER: _ClassVar[int]
    IN_PARTS_FIELD_NUMBER: _ClassVar[int]
    name: str
    summary: str
    details: str
    example: str
    params: _containers.RepeatedCompositeFieldContainer[Param]
    result_shape: str
    result_kind: str
    columns: _containers.RepeatedCompositeFieldContainer[Column]
    in_parts: bool
    def __init__(self, name: _Optional[str] = ..., summary: _Optional[str] = ..., details: _Optional[str] = ..., example: _Optional[str] = ..., params: _Optional[_Iterable[_Union[Param, _Mapping]]] = ..., result_shape: _Optional[str] = ..., result_kind: _Optional[str] = ..., columns: _Optional[_Iterable[_Union[Column, _Mapping]]] = ..., in_parts: _Optional[bool] = ...) -> None: ...

class Param(_message.Message):
    __slots__ = ("name", "help", "kind", "shape", "optional", "default", "domain", "keywords")
    NAME_FIELD_NUMBER: _ClassVar[int]
    HELP_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    SHAPE_FIELD_NUMBER: _ClassVar[int]
    OPTIONAL_FIELD_NUMBER: _ClassVar[int]
    DEFAULT_FIELD_NUMBER: _ClassVar[int]
    DOMAIN_FIELD_NUMBER: _ClassVar[int]
    KEYWORDS_FIELD_NUMBER: _ClassVar[int]
    name: str
    help: str
    kind: str
    shape: str
    optional: bool
    default: str
    domain: str
    keywords: _containers.RepeatedScalarFieldContainer[str]
    def __init__(self, name: _Optional[str] = ..., help: _Optional[str] = ..., kind: _Optional[str] = ..., shape: _Optional[str] = ..., optional: _Optional[bool] = ..., default: _Optional[str] = ..., domain: _Optional[str] = ..., keywords: _Optional[_Iterable[str]] = ...) -> None: ...

class Column(_message.Message):
    __slots__ = ("name", "kind")
    NAME_FIELD_NUMBER: _ClassVar[int]
    KIND_FIELD_NUMBER: _ClassVar[int]
    name: str
    kind: str
    def __init__(self, name: _Optional[str] = ..., kind: _Optional[str] = ...) -> None: ...

class CallRequest(_message.Message):
    __slots__ = ("calls", "max_cells", "max_steps", "shared")
    CALLS_FIELD_NUMBER: _ClassVar[int]
    MAX_CELLS_FIELD_NUMBER: _ClassVar[int]
    MAX_STEPS_FIELD_NUMBER: _ClassVar[int]
    SHARED_FIELD_NUMBER: _ClassVar[int]
    calls: _containers.RepeatedCompositeFieldContainer[Call]
    max_cells: int
    max_steps: int
    shared: Region
    def __init__(self, calls: _Optional[_Iterable[_Union[Call, _Mapping]]] = ..., max_cells: _Optional[int] = ..., max_steps: _Optional[int] = ..., shared: _Optional[_Union[Region, _Mapping]] = ...) -> None: ...

class Region(_message.Message):
    __slots__ = ("offset", "size")
    OFFSET_FIELD_NUMBER: _ClassVar[int]
    SIZE_FIELD_NUMBER: _ClassVar[int]
    offset: int
    size: int
    def __init__(self, offset: _Optional[int] = ..., size: _Optional[int] = ...) -> None: ...

class Call(_message.Message):
    __slots__ = ("function", "args", "share", "parts")
    FUNCTION_FIELD_NUMBER: _ClassVar[int]
    ARGS_FIELD_NUMBER: _ClassVar[int]
    SHARE_FIELD_NUMBER: _ClassVar[int]
    PARTS_FIELD_NUMBER: _ClassVar[int]
    function: str
    args: _containers.RepeatedCompositeFieldContainer[Table]
    share: Share
    parts: Table
    def __init__(self, function: _Optional[str] = ..., args: _Optional[_Iterable[_Union[Table, _Mapping]]] = ..., share: _Optional[_Union[Share, _Mapping]] = ..., parts: _Optional[_Union[Table, _Mapping]] = ...) -> None: ...

class Share(_message.Message):
    __slots__ = ("to", "of")
    FROM_FIELD_NUMBER: _ClassVar[int]
    TO_FIELD_NUMBER: _ClassVar[int]
    OF_FIELD_NUMBER: _ClassVar[int]
    to: int
    of: int
    def __init__(self, to: _Optional[int] = ..., of: _Optional[int] = ..., **kwargs) -> None: ...

class CallResponse(_message.Message):
    __slots__ = ("results",)
    RESULTS_FIELD_NUMBER: _ClassVar[int]
    results: _containers.RepeatedCompositeFieldContainer[Result]
    def __init__(self, results: _Optional[_Iterable[_Union[Result, _Mapping]]] = ...) -> None: ...

class Result(_message.Message):
    __slots__ = ("value", "warnings", "index")
    VALUE_FIELD_NUMBER: _ClassVar[int]
    WARNINGS_FIELD_NUMBER: _ClassVar[int]
    INDEX_FIELD_NUMBER: _ClassVar[int]
    value: Table
    warnings: _containers.RepeatedScalarFieldContainer[str]
    index: int
    def __init__(self, value: _Optional[_Union[Table, _Mapping]] = ..., warnings: _Optional[_Iterable[str]] = ..., index: _Optional[int] = ...) -> None: ...

class Table(_message.Message):
    __slots__ = ("rows", "cols", "numbers", "kinds", "notes", "shared_at")
    ROWS_FIELD_NUMBER: _ClassVar[int]
    COLS_FIELD_NUMBER: _ClassVar[int]
    NUMBERS_FIELD_NUMBER: _ClassVar[int]
    KINDS_FIELD_NUMBER: _ClassVar[int]
    NOTES_FIELD_NUMBER: _ClassVar[int]
    SHARED_AT_FIELD_NUMBER: _ClassVar[int]
    rows: int
    cols: int
    numbers: bytes
    kinds: bytes
    notes: _containers.RepeatedCompositeFieldContainer[Note]
    shared_at: int
    def __init__(self, rows: _Optional[int] = ..., cols: _Optional[int] = ..., numbers: _Optional[bytes] = ..., kinds: _Optional[bytes] = ..., notes: _Optional[_Iterable[_Union[Note, _Mapping]]] = ..., shared_at: _Optional[int] = ...) -> None: ...

class Note(_message.Message):
    __slots__ = ("text", "code")
    TEXT_FIELD_NUMBER: _ClassVar[int]
    CODE_FIELD_NUMBER: _ClassVar[int]
    text: str
    code: str
    def __init__(self, text: _Optional[str] = ..., code: _Optional[str] = ...) -> None: ...

class StatusRequest(_message.Message):
    __slots__ = ()
    def __init__(self) -> None: ...

class StatusResponse(_message.Message):
    __slots__ = ("abandoned", "shared_memory")
    ABANDONED_FIELD_NUMBER: _ClassVar[int]
    SHARED_MEMORY_FIELD_NUMBER: _ClassVar[int]
    abandoned: int
    shared_memory: bool
    def __init__(self, abandoned: _Optional[int] = ..., shared_memory: _Optional[bool] = ...) -> None: ...
# mypy: ignore-errors
