from datetime import date

import pytest

from tests.source_files import tiny_pdf


@pytest.fixture
def reports(download, server):
    def run(*paths, **settings):
        return download("reports", report_addresses=tuple(server.url + path for path in paths), **settings)

    return run


def test_next_years_report_is_picked_up_when_it_appears(reports, server, tmp_path):
    server.files = {f"/acfr-{year}.pdf": tiny_pdf(year) for year in (2015, 2022)}
    assert [row.status for row in reports("/acfr-{year}.pdf")] == ["not_published"] * 3 + ["new"] * 2
    server.files["/acfr-2023.pdf"] = tiny_pdf(2023)
    [new] = [row for row in reports("/acfr-{year}.pdf") if row.status == "new"]
    assert (tmp_path / new.document).read_bytes() == tiny_pdf(2023)
    assert server.asked() == ["/acfr-2025.pdf", "/acfr-2024.pdf", "/acfr-2023.pdf"]


def test_a_past_year_that_was_missing_is_asked_for_again_after_some_months(reports, server):
    server.files["/2022.pdf"] = tiny_pdf()
    reports("/{year}.pdf")
    server.files["/2010.pdf"] = tiny_pdf(2010)
    assert reports("/{year}.pdf", today=date(2024, 7, 1))[-1].status == "new"


def test_a_web_page_in_place_of_a_years_report_means_not_yet_published(reports, server):
    server.files = {"/2023.pdf": tiny_pdf(), "/2024.pdf": b"<html>Page not found</html>"}
    assert [row.status for row in reports("/{year}.pdf")[1:3]] == ["not_published", "new"]


def test_an_address_that_gives_no_year_at_all_is_a_failure(reports):
    assert "no year gives a report (HTTP 404" in reports("/typo-{year}.pdf")[-1].message


def test_dead_links_do_not_stop_the_hosts_other_reports(reports, server):
    server.files["/good.pdf"] = tiny_pdf()
    assert [row.status for row in reports(*(f"/{n}.pdf" for n in range(8)), "/good.pdf")] == ["failed"] * 8 + ["new"]


def test_a_report_that_is_replaced_at_its_address_is_kept_beside_the_new_one(reports, server, tmp_path):
    for year in (2021, 2022, 2022, 2023):
        server.files["/latest.pdf"] = tiny_pdf(year)
        reports("/latest.pdf")
    assert sorted(path.read_bytes() for path in tmp_path.glob("reports/*.pdf")) == list(
        map(tiny_pdf, (2021, 2022, 2023))
    )


@pytest.mark.parametrize("fault", ["html", "empty", "cut", "cut_unframed", "404"])
def test_a_bad_reply_never_replaces_a_report(reports, server, tmp_path, fault):
    server.files["/a.pdf"] = tiny_pdf()
    reports("/a.pdf")
    server.fail(fault)
    assert [row.status for row in reports("/a.pdf")] == ["failed"]
    assert [path.read_bytes() for path in tmp_path.glob("reports/*.pdf")] == [tiny_pdf()]


def test_any_address_gives_a_plain_name_of_its_own_inside_the_folder(reports, server, tmp_path):
    paths = ["/..%2F..%2Fout.pdf", "/a/.hidden", "/b/.hidden", "/c%5C..%5Cd.pdf", "/" + "x" * 400, "/"]
    server.files = dict.fromkeys(paths, tiny_pdf())
    documents = {tmp_path / row.document for row in reports(*paths)}
    assert documents == set(tmp_path.glob("reports/[!.]*.pdf"))
    assert len(documents) == len(paths)


def test_a_local_file_is_not_an_address(download, tmp_path):
    (tmp_path / "mine.pdf").write_bytes(tiny_pdf())
    [row] = download("reports", report_addresses=((tmp_path / "mine.pdf").as_uri(),))
    assert (row.status, row.document) == ("failed", None)
    assert "http:// or https://" in row.message


def test_a_password_in_an_address_is_sent_but_not_recorded(download, server, tmp_path):
    server.files["/a.pdf"] = tiny_pdf()
    [row] = download("reports", report_addresses=(server.url.replace("//", "//me:secret@") + "/a.pdf",))
    assert "Authorization" in server.requests[0][1]
    assert "secret" not in repr(row) + (tmp_path / "reports/.ledger.json").read_text()
