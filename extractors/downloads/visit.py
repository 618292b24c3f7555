"""One visit to one source: decide what to ask for, ask, vet the replies, and say what came of it."""

import asyncio
import filecmp
import re
from datetime import UTC, date, datetime
from itertools import groupby

from msgspec.structs import replace

from extractors.downloads.hosts import Hosts
from extractors.downloads.records import Download, DownloadSettings, Source, Status
from extractors.downloads.replies import Cause, Failure, Fetch, Reply
from extractors.downloads.shelf import Copy, Shelf
from extractors.downloads.vetting import NothingThere, Unfit, check_not_worse
from extractors.downloads.wanted import Wanted, wanted_files
from extractors.sources.addresses import address_fault


class Visit:
    def __init__(self, source: Source, shelf: Shelf, settings: DownloadSettings, today: date) -> None:
        self.source, self.shelf, self.settings, self.today = source, shelf, settings, today
        self.wanted = wanted_files(source, settings, today)
        # Each report address stands alone, while a source that lacks several files in a row lacks them all.
        self._hosts = Hosts(quick_failures_count=source != "reports")
        self._rows: dict[str, Download] = {}
        self.due = self._due()

    def _due(self) -> list[Wanted]:
        """What failed last time goes last, so that one bad address cannot keep the others from being asked."""
        due = []
        for wanted in self.wanted:
            held = self.shelf.held(wanted)
            absent_on = self.shelf.ledger.absent_on.get(wanted.name)
            if self.settings.offline:
                if held:
                    self._record(wanted, "offline", held, self._age(held))
            elif held and _is_final(wanted, held):
                self._record(wanted, "current", held)
            elif fault := address_fault(wanted.address):
                self._failed(wanted, held, f"the address {fault}")
            elif held or not absent_on or not 0 <= (self.today - absent_on).days < wanted.patience_days:
                due.append(wanted)
        return sorted(due, key=lambda wanted: self.shelf.ledger.failed_on.get(wanted.name, date.min))

    async def ask(self, fetch: Fetch, wanted: Wanted) -> None:
        held = self.shelf.held(wanted)
        if reason := self._hosts.why_not(wanted.address):
            self._failed(wanted, held, f"not asked, as the host has just failed: {reason}")
            return
        try:
            await self._update(fetch, wanted, held)
        except Failure as failure:
            self._not_updated(wanted, held, failure)
        except Unfit as unfit:
            cause: Cause = "missing" if isinstance(unfit, NothingThere) else "refused"
            self._not_updated(wanted, held, Failure(cause, str(unfit)))
        except OSError as error:
            self._failed(wanted, held, f"the file could not be saved ({error.strerror or error})")
        self.shelf.save(unless_recent=True)

    def give_up(self, why: str) -> None:
        for wanted in self.due:
            self._failed(wanted, self.shelf.held(wanted), why)

    def rows(self) -> list[Download]:
        """In the order wanted, leaving out past years for which a report address has nothing."""
        rows = [
            row
            for wanted in self.wanted
            if (row := self._rows.get(wanted.name)) and not (row.status == "not_published" and wanted.patience_days)
        ]
        for template, years in groupby(self.wanted, lambda wanted: wanted.template):
            answers = [row for wanted in years if (row := self._rows.get(wanted.name))]
            if template and answers and all(row.status == "not_published" for row in answers):
                message = f"no year gives a report ({answers[0].message}); check the address"
                rows.append(Download(self.source, _shown(template), None, "failed", message))
        return rows

    async def _update(self, fetch: Fetch, wanted: Wanted, held: Copy | None) -> None:
        incoming = self.shelf.incoming()
        reply = await fetch(wanted.address, incoming, _conditions(wanted, held))
        filecmp.clear_cache()
        status: Status = "unchanged"
        remark = None
        if held and (not reply or filecmp.cmp(incoming, self.shelf.folder / wanted.name, shallow=False)):
            copy = held
        else:
            status, (copy, remark) = "new", await self._accept(wanted, held, reply)
        if reply:
            copy = replace(copy, etag=reply.etag, last_modified=reply.last_modified)
        now = datetime.now(UTC).replace(tzinfo=None, microsecond=0)
        copy = replace(copy, address=_without_password(wanted.address), fetched_at=now, fetched_on=self.today)
        self.shelf.ledger.copies[wanted.name] = copy
        self.shelf.ledger.failed_on.pop(wanted.name, None)
        self._hosts.answered(wanted.address)
        self._record(wanted, status, copy, self._frozen(wanted, copy) or remark)

    async def _accept(self, wanted: Wanted, held: Copy | None, reply: Reply | None) -> tuple[Copy, str | None]:
        incoming, remark = self.shelf.incoming(), None
        # In a thread, so that parsing does not use up the time allowed to other sources' replies.
        contents = await asyncio.to_thread(wanted.vet, incoming)
        if reply and not reply.is_framed:
            if contents.oldest and contents.oldest > wanted.starts:
                raise Unfit(f"the reply is cut off: it has nothing before {contents.oldest}")
            if self.source == "fred" and not incoming.read_bytes().endswith(b"\n"):
                raise Unfit("the reply is cut off in its last line")
        if held:
            check_not_worse(contents, held.contents, wanted.least_share)
        if held and self.source == "reports":
            remark = f"the address now gives another file; the last is kept as {self.shelf.keep_earlier(wanted.name)}"
        self.shelf.accept(wanted.name)
        return Copy(self.shelf.stamp(wanted.name), contents), remark

    def _not_updated(self, wanted: Wanted, held: Copy | None, failure: Failure) -> None:
        if failure.cause == "missing" and wanted.may_be_absent and not held:
            self.shelf.ledger.absent_on[wanted.name] = self.today
            self._hosts.answered(wanted.address)
            self._record(wanted, "not_published", None, str(failure))
        else:
            self.shelf.ledger.failed_on[wanted.name] = self.today
            self._hosts.failed(wanted.address, failure)
            self._failed(wanted, held, str(failure))

    def _failed(self, wanted: Wanted, held: Copy | None, why: str) -> None:
        self._record(wanted, "failed", held, f"{why}; {self._age(held) if held else 'no copy is held'}")

    def _record(self, wanted: Wanted, status: Status, held: Copy | None, message: str | None = None) -> None:
        row = Download(self.source, _shown(wanted.address), None, status, message)
        if held:
            document = f"{self.source}/{wanted.name}"
            row = replace(row, document=document, fetched_at=held.fetched_at, newest_date=held.contents.newest)
        self._rows[wanted.name] = row

    def _age(self, held: Copy) -> str:
        fetched_on = held.fetched_on or datetime.fromtimestamp(held.stamp[1] / 1e9, UTC).date()
        days = max((self.today - fetched_on).days, 0)
        age = f"the copy in use was fetched on {fetched_on}, {days} day{'s' * (days != 1)} ago"
        return f"{age}, and runs to {held.contents.newest}" if held.contents.newest else age

    def _frozen(self, wanted: Wanted, copy: Copy) -> str | None:
        newest = copy.contents.newest
        if not newest or not wanted.stale_after_days or (wanted.final_from and newest >= wanted.ends):
            return None
        days = (self.today - newest).days
        if days <= wanted.stale_after_days:
            return None
        return f"the source may be frozen: its data ends on {newest}, {days} days ago"


def _is_final(wanted: Wanted, held: Copy) -> bool:
    oldest, newest = held.contents.oldest or date.max, held.contents.newest or date.min
    is_complete = oldest <= wanted.starts and newest >= wanted.ends
    return is_complete and wanted.final_from is not None and (held.fetched_on or date.min) >= wanted.final_from


def _conditions(wanted: Wanted, held: Copy | None) -> dict[str, str]:
    if not held or held.address != _without_password(wanted.address):
        return {}
    conditions = {"If-None-Match": held.etag, "If-Modified-Since": held.last_modified}
    return {name: value for name, value in conditions.items() if value and value.isascii()}


def _without_password(address: str) -> str:
    """The warehouse gets shared, so it does not hold the credentials of an address."""
    return re.sub(r"(?<=://)[^/?#]*@", "", address, count=1)


def _shown(address: str) -> str:
    """Without the fifty columns that the database is asked for."""
    return re.sub(r"(?<=&variables=fy,ppd_id,)[^&]*", "...", _without_password(address))
