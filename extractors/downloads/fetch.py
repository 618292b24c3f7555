"""One address to one file, within limits of time and size, with retries."""

import asyncio
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from pathlib import Path

import httpx
from tenacity import AsyncRetrying, RetryCallState, retry_if_exception_type

from extractors.downloads.records import DownloadSettings
from extractors.downloads.replies import LONGEST_WAIT, Cause, Failure, Reply

USER_AGENT = "northratio (public pension research)"
MAX_REDIRECTS = 10
FAIR_BYTES_PER_SECOND = 50_000

_MOST_RETRIES: dict[Cause, int] = {"unreachable": 1, "stalled": 1, "missing": 0, "refused": 0}


def open_client(settings: DownloadSettings) -> httpx.AsyncClient:
    timeout = httpx.Timeout(settings.seconds, connect=min(settings.seconds, 10))
    return httpx.AsyncClient(headers={"User-Agent": USER_AGENT, "Accept-Encoding": "gzip"}, timeout=timeout)


async def fetch(
    client: httpx.AsyncClient, address: str, target: Path, conditions: dict[str, str], settings: DownloadSettings
) -> Reply | None:
    """Write the body to `target`. None means that the copy described by `conditions` is still current."""

    def failure(state: RetryCallState) -> Failure:
        error = state.outcome and state.outcome.exception()
        assert isinstance(error, Failure)
        return error

    def stop(state: RetryCallState) -> bool:
        allowed = min(settings.retries, _MOST_RETRIES.get(failure(state).cause, settings.retries))
        return state.attempt_number > allowed or failure(state).retry_after > LONGEST_WAIT

    def wait(state: RetryCallState) -> float:
        backoff = settings.backoff_seconds * 2 ** min(state.attempt_number - 1, 10)
        return max(min(backoff, LONGEST_WAIT), failure(state).retry_after)

    retrying = AsyncRetrying(retry=retry_if_exception_type(Failure), stop=stop, wait=wait, reraise=True)
    return await retrying(_attempt, client, address, target, conditions, settings)


async def _attempt(
    client: httpx.AsyncClient, address: str, target: Path, conditions: dict[str, str], settings: DownloadSettings
) -> Reply | None:
    try:
        # httpx times each read, which a server that drips a byte at a time would never exceed.
        async with asyncio.timeout(settings.seconds) as deadline:
            response = await _follow(client, client.build_request("GET", address, headers=conditions))
            try:
                if response.status_code == 304 and conditions:
                    return None
                _check_status(response)
                await _save(response, target, settings.max_megabytes, deadline)
            finally:
                await response.aclose()
    except (httpx.ConnectError, httpx.ConnectTimeout, httpx.ProxyError) as error:
        raise Failure("unreachable", f"could not connect ({str(error) or 'no answer'})") from error
    except (TimeoutError, httpx.TimeoutException) as error:
        raise Failure("stalled", f"timed out: no whole reply within {settings.seconds:g} seconds") from error
    except (httpx.InvalidURL, httpx.UnsupportedProtocol, httpx.LocalProtocolError, ValueError) as error:
        raise Failure("refused", f"the address, or one that it leads to, is not valid ({error})") from error
    except httpx.HTTPError as error:
        raise Failure("busy", f"the reply was cut off or damaged ({str(error) or 'connection lost'})") from error
    headers = response.headers
    is_framed = "content-length" in headers or "transfer-encoding" in headers
    return Reply(headers.get("etag"), headers.get("last-modified"), is_framed)


async def _follow(client: httpx.AsyncClient, request: httpx.Request) -> httpx.Response:
    """Redirects are followed here because httpx would read each one's body with no limit on its size."""
    for _ in range(MAX_REDIRECTS + 1):
        if request.url.scheme not in ("http", "https"):
            raise Failure("refused", f"it leads to a {request.url.scheme}: address; only http and https are followed")
        response = await client.send(request, stream=True)
        if response.next_request is None:
            return response
        await response.aclose()
        request = response.next_request
    raise Failure("refused", f"more than {MAX_REDIRECTS} redirects")


def _check_status(response: httpx.Response) -> None:
    code = response.status_code
    if code == 200:
        return
    message = f"HTTP {code} {httpx.codes.get_reason_phrase(code)}".strip()
    if code in (408, 425, 429) or code >= 500:
        wait = _retry_after(response.headers.get("retry-after", ""))
        if wait > LONGEST_WAIT:
            message += f"; the server asks for a wait of {wait:,.0f} seconds"
        raise Failure("busy", message, wait)
    # File stores answer 403 for a name that they do not hold.
    raise Failure("missing" if code in (403, 404, 410) else "refused", message)


def _retry_after(header: str) -> float:
    if header.strip().isdecimal():
        return float(header)
    try:
        moment = parsedate_to_datetime(header)
    except ValueError:
        return 0
    return max((moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)).total_seconds(), 0)


async def _save(response: httpx.Response, target: Path, megabytes: float, deadline: asyncio.Timeout) -> None:
    too_large = Failure("refused", f"the reply is larger than the limit of {megabytes:g} MB")
    if int(response.headers.get("content-length", 0)) > megabytes * 1e6:
        raise too_large
    if "," in response.headers.get("content-encoding", ""):
        raise Failure("refused", "the reply is compressed more than once")
    allowed_until = deadline.when() or 0
    target.unlink(missing_ok=True)
    with target.open("xb") as file:
        async for chunk in response.aiter_bytes():
            if file.tell() + len(chunk) > megabytes * 1e6:
                raise too_large
            file.write(chunk)
            deadline.reschedule(allowed_until + response.num_bytes_downloaded / FAIR_BYTES_PER_SECOND)
