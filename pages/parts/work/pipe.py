"""Messages between the server and its own workers."""

import pickle
from typing import IO, Any

_HEADER = 8


def send(stream: IO[bytes], message: object) -> None:
    body = pickle.dumps(message)
    stream.write(len(body).to_bytes(_HEADER) + body)
    stream.flush()


def receive(stream: IO[bytes]) -> Any:
    """The next message. Raises EOFError once the other side has gone."""
    header = stream.read(_HEADER)
    size = int.from_bytes(header)
    body = stream.read(size)
    if len(header) < _HEADER or len(body) < size:
        raise EOFError
    return pickle.loads(body)
