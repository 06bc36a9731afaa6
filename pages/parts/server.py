"""What the web server adds around Streamlit: a cookie that names each browser's work, and the workers' lifetime."""

import secrets
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

from starlette.datastructures import MutableHeaders
from starlette.middleware import Middleware
from starlette.requests import HTTPConnection
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from pages.parts.work.jobs import QUEUE
from pages.parts.work.registry import COOKIE, REGISTRY, is_token

ROUTER = Path(__file__).with_name("router.py")
COOKIE_SECONDS = 400 * 24 * 3600
"""The longest that browsers allow. Each visit renews it."""


class NameTheBrowser:
    """Gives a browser its token with the first page that it loads, whichever page that is."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or "text/html" not in (request := HTTPConnection(scope)).headers.get("accept", ""):
            return await self.app(scope, receive, send)
        token = request.cookies.get(COOKIE)
        token = token if is_token(token) else secrets.token_hex(16)
        cookie = f"{COOKIE}={token}; Path=/; Max-Age={COOKIE_SECONDS}; HttpOnly; SameSite=Lax"

        async def send_with_cookie(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).append("set-cookie", cookie)
            await send(message)

        await self.app(scope, receive, send_with_cookie)


MIDDLEWARE = [Middleware(NameTheBrowser)]


@asynccontextmanager
async def lifespan(_: object) -> AsyncIterator[None]:
    QUEUE.warm_up()
    try:
        yield
    finally:
        QUEUE.close()
        REGISTRY.save_all()
