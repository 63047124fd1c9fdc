"""The fixtures imitate real downloads. All their numbers are made up."""

import io
import math
import re
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest

from svglab.data import ReadError, log_returns, read_returns, read_series
from svglab.reader import _source, _workbook

DAYS = pd.bdate_range("2023-12-18", periods=40)
PRICES = np.round(985 + 1.37 * np.arange(40) + 4 * np.sin(np.arange(40)), 2)  # crosses 1,000
RETURNS = np.random.default_rng(1).laplace(0, 0.01, 400).round(5)
COMMA = str.maketrans(",.", ".,")


def file(text, encoding="utf-8"):
    return io.BytesIO(text.encode(encoding))


def rows(layout, step=1):
    """Fill a layout with the day d, the price p, and q, a number that must not be chosen."""
    lines = [layout.format(d=d, p=p, q=p + 7) for d, p in zip(DAYS, PRICES, strict=True)]
    return "\n".join(lines[::step]) + "\n"


def assert_right(series):
    assert list(series) == list(PRICES)
    assert list(series.index) == list(DAYS)


ISO = "{d:%Y-%m-%d}"
BODY = rows(ISO + ",{p}")
CLEAN = "Date,Close\n" + BODY
LAYOUTS = {
    "yahoo": "Date,Open,Close,Adj Close,Volume\n" + rows(ISO + ",{q},{q},{p},0"),
    "yahoo, US dates": "Date,Open,Close\r\n" + rows("{d.month}/{d.day}/{d.year},{q},{p}\r"),
    "yfinance": "Price,Close,High\nTicker,^X,^X\nDate,,\n" + rows(ISO + ",{p},{q}"),
    "yfinance, numbers": "Price,Close\nTicker,X\nDate,\n" + rows("{d:%Y%m%d},{p}", -1),
    "yfinance history": "Date,Close,Dividends\n" + rows(ISO + " 00:00:00+09:00,{p},0.0"),
    "fred": "DATE,DEXABC\n2023-12-15,.\n" + BODY + "2024-03-01,.\n",
    "investing": '\ufeff"Date","Price","Open","Vol.","Change %"\n'
    + rows('"{d:%Y/%m/%d}","{p:,.2f}","{q:,.2f}","1.2K","-0.43%"', -1),
    "ecb": "Date,ABC,OLD,\n" + rows(ISO + ",{p},N/A,", -1),
    "french": "Made from a database.\nIt has, in all, 2 lines.\n\n,X\n"
    + rows("{d:%Y%m%d},  {p}")
    + "\nCopyright 2024 Someone\n",
    "nasdaq": "Date,Close/Last,Volume,Open\n" + rows("{d:%m/%d/%Y},${p},1200,${q}", -1),
    "stooq": "<TICKER>,<DATE>,<TIME>,<OPEN>,<CLOSE>\n" + rows("X,{d:%Y%m%d},000000,{q},{p}"),
    "quantmod": '"X.Open" "X.Close" "X.Adjusted"\n' + rows('"' + ISO + '" {q} {q} {p}'),
    "german": "Datum;Eröffnungskurs;Schlusskurs\n"
    + rows("{d:%d-%m-%Y};{q:,.2f};{p:,.2f} €").translate(COMMA),
    "french spaces": "Date;Ouverture;Clôture\n"
    + rows("{d:%d/%m/%Y};{q};{p:,.2f}").replace(",", "\u202f").replace(".", ","),
    "swiss": "Datum;Kurs\n" + rows("{d:%d.%m.%y};CHF {p:,.2f}").replace(",", "'"),
    "no header": BODY,
    "pandas header": ",0\n" + BODY,
    "row numbers": ",Date,X\n" + "".join(f"{i},{x}\n" for i, x in enumerate(BODY.split())),
    "metadata": "Prices, daily\nExported,2024-03-01\nRows,40\n\n" + CLEAN + "Total,40123.5\n",
    "units row": "Date,Open,Close\n,USD,USD\n" + rows(ISO + ",{q},{p}"),
    "dashes for units": "Date,Close\n,-\n" + BODY,
    "group row": ",Prices,\nDate,Open,Close\n" + rows(ISO + ",{q},{p}"),
    "previous close": "DATE,PREV CLOSE,CLOSE,CLOSE CHANGE %\n" + rows(ISO + ",{q},{p},1"),
    "empty adjusted": "Date,Close,Adj Close\n" + rows(ISO + ",{p},"),
    "dates last": "Close|Date\n" + rows("{p}|" + ISO),
    "aligned": "  Date        Close\n" + rows("  " + ISO + "   {p} "),
    "blank rows": CLEAN.replace("\n", "\n\n,\n  \n"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "broken header": 'Date,Close,"Adj\nClose"\n' + rows(ISO + ",{q},{p}"),
    "long note": "Date,Close,Note\n" + rows(ISO + ',{p},"one\ntwo"'),
    "shuffled": "Date,Close\n" + "\n".join(sorted(BODY.split(), key=lambda x: x[::-1])),
    "row repeated": CLEAN + BODY.split()[-1],
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts_need_no_option(name):
    assert_right(read_series(file(LAYOUTS[name])))
    reading = read_returns(file(LAYOUTS[name]))
    assert reading.kind == "prices"
    np.testing.assert_allclose(reading.returns, np.diff(np.log(PRICES)), atol=1e-14)


@pytest.mark.parametrize(
    "encoding, header",
    [
        *[(e, "Date,Ouverture,Clôture") for e in ["utf-8-sig", "utf-16", "utf-32", "cp1252"]],
        ("utf-16-le", "Date,Open,Close"),
        ("utf-16-be", "Date,Open,Close"),
        ("cp1250", "Data,Otwarcie,Zamknięcie"),
        ("cp1251", "Дата,Открытие,Закрытие"),
        ("cp932", "日付,始値,終値"),
        ("gbk", "日期,开盘,收盘"),
    ],
)
def test_encodings(encoding, header):
    saved = file(header + "\n" + rows(ISO + ",{q},{p}"), encoding)
    assert_right(read_series(saved))
    assert read_series(saved, encoding=encoding).name == header.split(",")[2]


@pytest.mark.parametrize(
    "spelling",
    [
        "%d/%m/%Y",
        "%m/%d/%y",
        "%d/%m/%y",
        "%d.%m.%Y",
        "%Y.%m.%d",
        "%d-%b-%y",
        "%d %B %Y",
        "%b %d, %Y",
        "%d%b%Y",
        "%A, %B %d, %Y",
        "%Y-%m-%dT00:00:00Z",
        "%m/%d/%Y 12:00:00 AM",
        "%Y-%m-%d 00:00:00.000",
        "%Y%m%d",
        "%d. %m. %Y",
    ],
)
def test_date_spellings(spelling):
    assert_right(read_series(file("Date,X\n" + rows('"{d:' + spelling + '}",{p}', -1))))


@pytest.mark.parametrize(
    "cells, expected",
    [
        ("31 déc. 2023|2 janv. 2024", "2023-12-31|2024-01-02"),
        ("1. März 2024|2. Mai 2024", "2024-03-01|2024-05-02"),
        ("2023年12月31日|2024年1月2日", "2023-12-31|2024-01-02"),
        ("Dec 2023|Jan 2024", "2023-12-01|2024-01-01"),
        ("202312|202401", "2023-12-01|2024-01-01"),
        ("2023Q4|2024Q1", "2023-10-01|2024-01-01"),
        ("45291|45292.5", "2023-12-31|2024-01-01 12:00"),
        ("1704067200|1704153600", "2024-01-01|2024-01-02"),
        ("1704067200000|1704153600000", "2024-01-01|2024-01-02"),
        ("12/31/68|1/2/69", "1968-12-31|1969-01-02"),
        ("1/13/2024 11:30 AM|1/13/2024 1:30 PM", "2024-01-13 11:30|2024-01-13 13:30"),
        ("2023-11-05 01:30-04:00|2023-11-05 01:00-05:00", "2023-11-05 05:30|2023-11-05 06:00"),
    ],
)
def test_rarer_dates(cells, expected):
    older, newer = cells.split("|")
    series = read_series(file(f"Date;X\n{newer};2.5\n{older};1.5\n"))
    assert series.to_dict() == dict(zip(map(pd.Timestamp, expected.split("|")), [1.5, 2.5]))  # noqa: B905


def test_separate_column_of_times():
    series = read_series(file("Date,Time,Close\n2024.01.02,10:00,2\n2024.01.02,9:30,1\n"))
    assert list(series.index.strftime("%H:%M")) == ["09:30", "10:00"]


def test_day_or_month_first_is_noted_when_the_order_is_the_same():
    months = pd.date_range("2020-01-01", periods=30, freq="MS")
    for spelling in ("%d/%m/%Y", "%m/%d/%Y"):
        text = "Date,Close\n" + "".join(f"{m:{spelling}},{m.year}\n" for m in months)
        reading = read_returns(file(text))
        assert list(reading.returns.index) == list(months[1:])
        assert "--dates" in str(reading)


@pytest.mark.parametrize(
    "text, expected",
    [
        ("1.5\n-2\n3e-1", [1.5, -2, 0.3]),
        ("Kurs\n1,5\n2,25\n1,75", [1.5, 2.25, 1.75]),
        ("100,5\n99,25\n101,75", [100.5, 99.25, 101.75]),
        ("1,234.5\n999.5\n1,100", [1234.5, 999.5, 1100]),
        ("1.234\n1.250\n1.100", [1.234, 1.25, 1.1]),
        ("r\n1.5%\n(2.5%)\n−1 %\n0", [0.015, -0.025, -0.01, 0]),
        ("-$1.50\n$-2\n1,23,456.5", [-1.5, -2, 123456.5]),
        ("NaN\n1\nnull\n2\n#N/A\n\n3\n.\nSource: made up", [1, 2, 3]),
        (",0\n0,0.5\n1,-0.25\n2,0.1", [0.5, -0.25, 0.1]),
        ("id,data\n1,101.5\n2,102.5\n3,101.7", [101.5, 102.5, 101.7]),
        ("day,x\n1,100\n2,102\n3,101", [100, 102, 101]),
        ("Name,Close\na,1.5\nb,2.5\nTotal,4", [1.5, 2.5]),
        ("Close;Open\n1.002;1.001,5\n998;997,5", [1002, 998]),
    ],
)
def test_numbers_without_dates(text, expected):
    assert list(read_series(file(text))) == expected


TWO = "Date,AAA,BBB\n2024-01-02,1.5,3.5\n2024-01-03,2.5,4.5\n"
TICKERS = "Price,Close,Close,Open,Open\nTicker,A,B,A,B\nDate,,,,\n2024-01-02,1,2,3,4\n"
SIDE_BY_SIDE = "Date,A,Date,B\n2024-01-02,1,2024-01-03,4\n2024-01-03,2,2024-01-02,3\n"
SWAPPED = "Date,Close\n01/02/2024,1\n02/01/2024,2\n03/01/2024,3\n"
TWICE = "Date,Close\n2024-01-02,1\n2024-01-02,2\n2024-01-03,3\n"
THOUSANDS = 'Date,Close\n2024-01-02,"1,234"\n2024-01-03,"1,250"\n'


@pytest.mark.parametrize(
    "text, keyword, value, expected",
    [
        (TWO, "column", "bbb", [3.5, 4.5]),
        (TWO, "column", 2, [1.5, 2.5]),
        (TICKERS, "column", "B", [2]),
        (TICKERS, "column", "Open A", [3]),
        (SIDE_BY_SIDE, "column", "B", [3, 4]),
        ("Date,Close,Volume\n2024-01-02,,5\n2024-01-03,,7", "column", "Volume", [5, 7]),
        (SWAPPED, "dates", "dmy", [2, 3, 1]),
        (SWAPPED, "dates", "mdy", [1, 2, 3]),
        ("Päivä,X\n3 tammikuuta 2024,1.5\n2 tammikuuta 2024,2", "dates", "none", [2, 1.5]),
        ("Date,X\n24/01/31,1.5\n24/02/02,2\n24/03/01,3", "dates", "ymd", [1.5, 2, 3]),
        (TWICE, "duplicates", "first", [1, 3]),
        (TWICE, "duplicates", "last", [2, 3]),
        (TWICE, "duplicates", "keep", [1, 2, 3]),
        (THOUSANDS, "decimal", ".", [1234, 1250]),
        (THOUSANDS, "decimal", ",", [1.234, 1.25]),
        ("998\n1.002\n1.005", "decimal", ",", [998, 1002, 1005]),
        ("1,50\n2,75\n3,25", "decimal", ",", [1.5, 2.75, 3.25]),
        ("1,50\n2,75\n3,25", "separator", ",", [50, 75, 25]),
        ("1.5\nclosed\n2.5", "missing", "Closed", [1.5, 2.5]),
    ],
)
def test_ambiguity_names_the_option_that_settles_it(text, keyword, value, expected):
    with pytest.raises(ReadError, match=f"{keyword}=.*--{keyword} ") as error:
        read_series(file(text))
    assert "\n" not in str(error.value)
    assert list(read_series(file(text), **{keyword: value})) == expected


@pytest.mark.parametrize("line", [2, 20, 41])
@pytest.mark.parametrize(
    "spoilt",
    [
        "{},about 3",
        "{},1.2.3",
        "{},inf",
        "{},#DIV/0!",
        "{},1,000.5",
        '{},"1000,5"',
        "{},5%",
        '{},"1000.5',
        "2024-02-30,1000.5",
        "2024-0x-01,1000.5",
        "{};1000.5",
    ],
)
def test_a_spoilt_row_is_named_and_never_dropped(spoilt, line):
    lines = CLEAN.split()
    lines[line - 1] = spoilt.format(lines[line - 1][:10])
    with pytest.raises(ReadError, match=r"Line \d+" if "%" in spoilt else rf"Line {line}\b"):
        read_series(file("\n".join(lines)))


@pytest.mark.parametrize(
    "text, message",
    [
        ("", "empty"),
        ("Date,Close\n", "no rows of numbers"),
        ("<!DOCTYPE html>\n<p>1</p>", "web page"),
        ("a\0\0\0\0b\0\0\1\2", "not text"),
        ("Return\n#DIV/0!\n0.5\n-0.5", "Line 2"),
        ("Return\ninf\n0.5\n-0.5", "Line 2"),
        ("0.1\nca. 0.5\n-0.5\n0.2\n0.3", "Line 2"),
        ("Datum;Schluss\n03.01.;1,5\n02.01.;2,5", "Line 2: '03.01.' is not a date"),
        ("BTC,ETH\n40000,2.1\n41000,2.3\n42000,2.2", "Several columns"),
        ("1.5\n" * 80 + "two\n" * 60, "Line 81"),
        ("1.5x\n2.5\n3.5", "Line 1"),
        ("1.5\n2.5\n3.5x", "Line 3"),
        ("1.5\nabc\n3.5", "Line 2"),
        ("Date,Close\n2024-01-02,101,5\n2024-01-03,102,5", "Line 2 has 3 cells"),
        ("Date,Close,Open\n2024-01-02,1,2\n2024-01-03,2\n2024-01-04,1,2", "Line 3 has 2 cells"),
        ("Date,Close,Open\n2024-01-02,1 x,2\n2024-01-03,2 x,2", "Line 2"),
        (CLEAN + ",1.5\n,2.5\n", "Line 42"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(ReadError, match=message):
        read_series(file(text))


@pytest.mark.parametrize(
    "options, message",
    [
        ({"column": "nope"}, "no column 'nope'.*'Close'"),
        ({"dates": "us"}, "dmy"),
        ({"kind": "price"}, "--as prices"),
        ({"encoding": "klingon"}, "not an encoding"),
        ({"sheet": "A"}, "not a workbook"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(ReadError, match=message):
        read_returns(file(CLEAN), **options)


def test_paths_and_open_files(tmp_path):
    path = tmp_path / "prix été.CSV"
    path.write_text(CLEAN)
    assert_right(read_series(str(path)))
    with path.open("rb") as opened:
        assert_right(read_series(opened))
        assert_right(read_series(opened))
    for wrong in (tmp_path, tmp_path / "absent.csv"):
        with pytest.raises(ReadError, match="Cannot read"):
            read_series(wrong)


def test_rows_beyond_the_sample_are_read_and_checked():
    stamps = pd.date_range("2020-01-01", periods=5000, freq="h")
    lines = ["Date,Close", *(f"{stamp},{i}.5" for i, stamp in enumerate(stamps))]
    assert read_series(file("\n".join(lines))).to_dict() == {
        stamp: i + 0.5 for i, stamp in enumerate(stamps)
    }
    lines[4321] += ",7"
    with pytest.raises(ReadError, match="Line 4322 has 3 cells"):
        read_series(file("\n".join(lines)))


def column(values, header=""):
    return file(header + "\n".join(map(str, values)))


@pytest.mark.parametrize("n", [20, 60, 400])
def test_kind_of_a_bare_column(n):
    assert list(read_returns(column(RETURNS[:n])).returns) == list(RETURNS[:n])
    prices = read_returns(column(50 * np.exp(np.cumsum(RETURNS[:n]))))
    np.testing.assert_allclose(prices.returns, RETURNS[1:n], atol=1e-14)
    assert prices.first is None


@pytest.mark.parametrize(
    "values, header",
    [
        (1 + RETURNS, ""),
        (abs(RETURNS) + 0.001, ""),
        (np.sin(np.arange(400) / 20), ""),
        (PRICES / 500, "Cumulative return\n"),
    ],
)
def test_unclear_kind_is_asked(values, header):
    with pytest.raises(ReadError, match="Cannot tell.*--as returns"):
        read_returns(column(values, header))
    assert list(read_returns(column(values, header), kind="returns").returns) == list(values)


@pytest.mark.parametrize("header", ["Close", "X"])
@pytest.mark.parametrize("price", [0, -37.5])
def test_a_bad_price_is_named_by_its_date(header, price):
    text = f"Date,{header}\n{BODY}2024-03-01,{price}\n"
    with pytest.raises(ReadError, match=f"on 2024-03-01 is {price}"):
        read_returns(file(text))


def test_missing_value_code_is_not_a_return():
    with pytest.raises(ReadError, match="--missing=-99.99"):
        read_returns(column([*RETURNS, -99.99]))
    assert read_returns(column([*RETURNS, -99.99]), missing="-99.99").rows_dropped == 1


def test_the_account_of_what_was_read():
    reading = read_returns(file(LAYOUTS["fred"] + "2024-03-04,104\n"))
    assert (reading.column, reading.rows_used, reading.rows_dropped) == ("DEXABC", 41, 2)
    assert (reading.first, reading.last) == (DAYS[0], pd.Timestamp("2024-03-04"))
    assert reading.returns.iloc[-1] == pytest.approx(math.log(104 / PRICES[-1]))
    assert re.search("on 2024-03-04: check for a split", str(reading))


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, content in sheets.items():
        page = book.create_sheet(name)
        for row in content:
            page.append(row)
    book.save(saved := io.BytesIO())
    return saved


SHEET = [["Title"], [], [None, "Date", "Close"]]
SHEET += [[None, day, price] for day, price in zip(DAYS, PRICES, strict=True)]


def test_workbooks():
    assert_right(read_series(workbook(Notes=[["Version", 2]], Data=SHEET)))
    assert list(read_series(workbook(A=[[998], [1.002], [1.005]]))) == [998, 1.002, 1.005]
    two = workbook(A=[[1], [2], [3]], B=SHEET)
    with pytest.raises(ReadError, match="'A', 'B'.*--sheet"):
        read_series(two)
    assert_right(read_series(two, sheet="b"))
    with pytest.raises(ReadError, match="no sheet 'C'"):
        read_series(two, sheet="C")
    with pytest.raises(ReadError, match="damaged"):
        read_series(io.BytesIO(two.getvalue()[:500]))


def test_an_archive_is_not_a_workbook():
    with zipfile.ZipFile(saved := io.BytesIO(), "w") as archive:
        archive.writestr("prices.csv", CLEAN)
    with pytest.raises(ReadError, match="unpack"):
        read_series(saved)


def test_size_limits(monkeypatch):
    class Huge(io.BytesIO):
        def seek(self, *args):
            return _source.MAX_BYTES + 1

        def read(self, *args):
            raise AssertionError("the refusal must come before any reading")

    with pytest.raises(ReadError, match="limit of 2 GB"):
        read_series(Huge())
    monkeypatch.setattr(_source, "MAX_LINES", 10)
    with pytest.raises(ReadError, match="limit of 10 lines"):
        read_series(file(CLEAN))
    monkeypatch.setattr(_workbook, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(ReadError, match="unpacks to more than"):
        read_series(workbook(Data=SHEET))


@pytest.mark.parametrize("zeros", [3, 6, 9])
def test_unix_times_in_fractions_of_a_second(zeros):
    lines = [f"{d.value // 10**9}{'0' * zeros},{p}" for d, p in zip(DAYS, PRICES, strict=True)]
    assert_right(read_series(file("\n".join(["open_time,close", *lines[::-1]]))))


def test_year_month_and_day_in_three_columns():
    text = "Year,Month,Day,Close\n" + rows("{d.year},{d.month},{d.day},{p}", -1)
    assert_right(read_series(file(text)))


@pytest.mark.parametrize(
    "text",
    [
        "<DATE>,<TIME>,<CLOSE>\n20240115,153000,11.5\n20240115,093000,10.5\n",
        "Local time,Close\n15.01.2024 16:30:00 GMT+0100,11.5\n15.01.2024 10:30:00 GMT+0100,10.5\n",
    ],
)
def test_times_of_day_as_vendors_write_them(text):
    assert read_series(file(text)).to_dict() == {
        pd.Timestamp("2024-01-15 09:30"): 10.5,
        pd.Timestamp("2024-01-15 15:30"): 11.5,
    }


@pytest.mark.parametrize("other", [ISO, ISO + " 10:00"])
def test_tickers_one_under_another_are_never_mixed(other):
    text = "Date,Symbol,Open,Close\n" + rows(f"{other},XYZ,{{p}},1.5\n{ISO},ABC,{{q}},{{p}}")
    for column in (None, "Close", "DEF"):
        with pytest.raises(ReadError, match="several series: 'XYZ', 'ABC'.*Close XYZ"):
            read_series(file(text), column)
    assert_right(read_series(file(text), "abc"))
    assert list(read_series(file(text), "Open XYZ")) == list(PRICES)


def test_names_of_days_are_not_tickers():
    assert_right(read_series(file("Date,Day name,Close\n" + rows(ISO + ",{d:%A},{p}"))))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace("2024-02-05", "2014-02-05"), "2024-02-02 is followed by 2014-02-05"),
        (CLEAN + "\nDate,Close\n2024-03-01,1000\n", "Line 43 .* second table"),
        ("Date,Close\n" + rows("########,{p}", -1), "'########' is not a date"),
        ("Date,Close\n1990.25,5.5\n1990.5,5.6\n1990.75,5.4\n", "'1990.25' is not a date"),
        ("Date,Non-adjusted close,Close\n" + rows(ISO + ",{q},{p}"), "Several columns"),
    ],
    ids=["mistyped year", "heading again", "narrow column", "decimal years", "not adjusted"],
)
def test_what_would_be_misread_is_refused(text, message):
    with pytest.raises(ReadError, match=message):
        read_series(file(text))


def test_downloads_joined_in_the_wrong_order_are_sorted():
    lines = BODY.splitlines()
    assert_right(read_series(file("\n".join(["Date,Close", *lines[20:], *lines[:20]]))))


@pytest.mark.parametrize("index", [DAYS.strftime("%Y-%m-%d"), DAYS.date])
def test_log_returns_sees_the_order_of_unparsed_dates(index):
    prices = pd.Series(PRICES, index)
    assert log_returns(prices).iloc[0] == pytest.approx(math.log(PRICES[1] / PRICES[0]))
    with pytest.raises(ValueError, match="not oldest first"):
        log_returns(prices[::-1])


def test_the_heading_of_an_unnamed_pandas_series_is_not_a_value():
    reading = read_returns(file(pd.Series(RETURNS).to_csv(index=False, float_format="%.5f")))
    assert list(reading.returns) == list(RETURNS)
    assert "taken as a heading" in reading.notes[0]
    assert list(read_series(file(pd.Series([0.5, 1e-5]).to_csv(index=False)))) == [0.5, 1e-5]
    assert list(read_series(file("0\n0.5\n0\n-0.25\n"))) == [0, 0.5, 0, -0.25]


def test_lines_that_a_spreadsheet_saved_as_one_cell_each():
    assert_right(read_series(file('"Date,Close"\n' + rows('"' + ISO + ',""{p:,.2f}"""'))))
    assert list(read_series(file('"Close"\n' + rows('"{p:,.2f}"')))) == list(PRICES)
