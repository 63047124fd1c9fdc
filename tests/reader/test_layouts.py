"""The files in files/, and others of their kinds. All their numbers are made up."""

import io
import re
from datetime import datetime, time
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest

from svglab import ReadError, read_returns, read_series

FILES = Path(__file__).parent / "files"
DAYS = pd.bdate_range("2023-12-18", periods=30)
HOURS = pd.date_range("2023-12-31 09:00", periods=30, freq="h")
MINUTES = pd.date_range("2023-12-31 23:10", periods=30, freq="5min")
MONTHS = pd.date_range("2019-08-01", periods=30, freq="MS")
QUARTERS = pd.date_range("2015-01-01", periods=30, freq="QS")
PRICES = np.round(100 * np.exp(np.random.default_rng(2).normal(0, 0.01, 30).cumsum()), 2)
BOTH_WAYS = pytest.mark.parametrize("step", [1, -1], ids=["oldest first", "newest first"])


def file(text):
    return io.BytesIO(text.encode())


def rows(layout, stamps=DAYS, step=1):
    """Fill a layout with the row number i, the date d, the price p, and q, another number."""
    pairs = list(zip(stamps, PRICES, strict=False))[::step]
    lines = (layout.format(i=i, d=d, p=p, q=round(p + 7, 2)) for i, (d, p) in enumerate(pairs, 1))
    return "\n".join(lines) + "\n"


def assert_right(series, stamps=DAYS):
    assert list(series.items()) == list(zip(stamps, PRICES, strict=False))


# Each file's column, values, and first and last date.
RIGHT = {
    "two_tables.csv": "Mkt-RF|1.21 -2.34 0.56 -0.78 3.11 -1.42|2020-09|2021-02",
    "year_mon_day.txt": "close|50.1 50.45 50.2 51.05 50.8 55.3 55.75 55.15|2021-12-29|2023-01-04",
    "hour_am.csv": "close|100 101.4 103.5 103.1 104.2|2024-01-02 04:00|2024-01-02 08:00",
    "tabs_and_spaces.txt": "rtn|0.011 -0.007 0.003 -0.012 0.005 -0.002|2024-01-02|2024-01-09",
    "r_row_names.csv": "ABC.Close|50.1 50.4 50.2 50.9 50.6 51|2024-01-02|2024-01-09",
    "yymmdd.csv": "<CLOSE>|50.1 50.4 50.2 50.9 50.6|2024-01-29|2024-02-02",
    "year_dot_month.csv": "Price|50.1 51.3 50.7 52.2 53 52.4|2020-08|2021-01",
    "pre_close.csv": "close|10.2 10.4 10.3 10.6|2024-01-02|2024-01-05",
    "total_return_index.csv": "ABC - TOT RETURN IND|100 102.5 101.1 104.8 106.2 105 108.9 110.4 "
    "109.7 112.3 115.8 117.1|2023-01|2023-12",
}


@pytest.mark.parametrize("name", RIGHT)
def test_files(name):
    column, values, first, last = RIGHT[name].split("|")
    values, holds_returns = np.array(values.split(), float), column in ("Mkt-RF", "rtn")
    reading = read_returns(FILES / name, column if holds_returns else None)
    assert (reading.column, reading.rows_dropped) == (column, 0)
    assert (reading.first, reading.last) == (pd.Timestamp(first), pd.Timestamp(last))
    np.testing.assert_allclose(
        reading.returns, values if holds_returns else np.diff(np.log(values))
    )
    assert ("second table" in str(reading)) == (name == "two_tables.csv")


def test_a_negative_price_is_not_taken_for_a_return():
    with pytest.raises(ReadError, match=r"2024-01-04 .*\(--missing=-3.2\)") as error:
        read_returns(FILES / "negative_price.csv")
    assert "--as returns" not in str(error.value)
    returns = read_returns(FILES / "negative_price.csv", missing="-3.2").returns
    np.testing.assert_allclose(returns, np.diff(np.log([20.5, 18.1, 9.4, 12.6])))


def test_columns_without_headings_are_offered_with_their_first_values():
    with pytest.raises(
        ReadError, match=r"'column 3' \(starts 1.2010\).*'column 6' \(starts 1.2040"
    ):
        read_returns(FILES / "no_header.csv")
    assert list(read_series(FILES / "no_header.csv", 6)) == [1.204, 1.2075, 1.2015, 1.205]


def test_every_jump_is_counted_and_the_first_are_named():
    prices = pd.read_csv(FILES / "spikes.csv", index_col="Date")["Close"]
    spikes = prices.index[prices > 10 * prices.median()]
    (note,) = read_returns(FILES / "spikes.csv").notes
    assert note.startswith("12 price jumps")
    assert [day in note for day in spikes] == [True, True, False, False, False, False]


def test_filled_weekends_keep_their_dates():
    returns = read_returns(FILES / "weekends_filled.csv").returns
    assert (returns[returns.index.day_of_week >= 5] == 0).sum() == 198


SPELLINGS = [
    ("YEAR,MO,DY,X", "{d.year},{d.month},{d.day},{p}", DAYS),
    ("yr mth dd X", "{d:%y %m %d} {p}", DAYS),
    ("Tag;Monat;Jahr;X", "{d.day};{d.month};{d.year};{p}", DAYS),
    ("m,d,y,X", "{d.month},{d.day},{d.year},{p}", DAYS),
    ("trade_year,trade_month,trade_day,X", "{d.year}.0,{d.month}.0,{d.day}.0,{p}", DAYS),
    ("Year,Month,Day,X", "{d:%Y,%B,%d},{p}", DAYS),
    ("vuosi,kuukausi,päivä,X", "{d:%Y,%m,%d},{p}", DAYS),
    ("", "{d.year} {d.month} {d.day} {p}", DAYS),
    ("Date,Year,Month,X", "{d:%F,%Y,%m},{p}", DAYS),
    ("Day,Month,Year,X", "{d:%d,%b,%y},{p}", DAYS),
    ("Year,Month,Date,X", "{d:%Y,%m,%d},{p}", DAYS),
    ("Year,Month,X", "{d:%y,%m},{p}", MONTHS),
    ("Year,Month,X", "{d.year},{d.month},{p}", MONTHS),
    ("", "{d.year},{d.month},{p}", MONTHS),
    ("Month,Year,X", "{d:%b,%Y},{p}", MONTHS),
    ("Year,Qtr,X", "{d.year},{d.quarter},{p}", QUARTERS),
    ("Year,Quarter,X", "{d.year},Q{d.quarter},{p}", QUARTERS),
    ("Period,X", "Q{d.quarter} {d.year},{p}", QUARTERS),
    ("Date,X", "{d:%Y.%m},{p}", MONTHS),
    (",X", "{d:%Y.%m},{p}", MONTHS),
    ("Datum;X", "{d:%Y,%m};{p}", MONTHS),
    ("Datum;X", "{d:%m.%Y};{p}", MONTHS),
    ("Date,X", "{d.year}m{d.month},{p}", MONTHS),
    ("Date,X", "{d:%y%m%d},{p}", DAYS),
    ("", "{d:%y%m%d},{p}", DAYS),
    ("Date,X", "{d:%d%m%y},{p}", DAYS),
    ("Date,X", "{d:%m%d%Y},{p}", DAYS),
    ("Date,X", "{d:%y/%m/%d},{p}", DAYS),
    *[
        ("Date,X", "{d:" + spelling + "},{p}", HOURS)
        for spelling in ["%F %I-%p", "%F %I %p", "%m/%d/%Y %I%p", "%F %H", "%FT%HZ", "%F %Hh"]
    ],
    *[
        ("Date,X", "{d:" + spelling + "},{p}", MINUTES)
        for spelling in [
            "%F %H.%M",
            "%d.%m.%Y %H.%M.%S",
            "%d/%m/%Y %Hh%M",
            "%Y%m%d %H%M%S",
            "%Y%m%dT%H%M",
            "%Y%m%d%H%M",
            "%Y%m%d%H%M%S",
            "%F_%H-%M-%S",
            "%F %T EST",
            "%F %T:000",
            "%d.%m.%Y %H:%M Uhr",
            "%a %b %d %Y %T GMT+0000 (UTC)",
        ]
    ],
    ("", "{d:%Y%m%d %H%M%S};{p}", MINUTES),
    ("Date,Hour,X", "{d:%F},{d.hour},{p}", HOURS),
    ("Date,Hour,X", "{d:%F,%I %p},{p}", HOURS),
    ("Date,Time (UTC),X", "{d:%F,%H%M},{p}", MINUTES),
    ("Datum;Uhrzeit;X", "{d:%d.%m.%Y;%H.%M};{p}", MINUTES),
    ("<DATE>,<TIME>,X", "{d:%y%m%d,%H%M%S},{p}", MINUTES),
    ("Date,Time,X", "{d:%F} 00:00:00,1899-12-30 {d:%T},{p}", MINUTES),
    ("Date,Time,X", "{d:%F %T,%T},{p}", MINUTES),
    ("Date,Hour,Minute,X", "{d:%F},{d.hour},{d.minute},{p}", MINUTES),
    ("year mon day hr min sec X", "{d:%Y %m %d} {d.hour} {d.minute} 0 {p}", MINUTES),
    # R's headers, one cell short
    ('"Open","Close"', '"{d:%F}",{q},{p}', DAYS),
    ("Open,Close", "{d:%F},{q},{p}", DAYS),
    ("X", "{d:%F},{p}", DAYS),
    ("Open,Close,Split", "{d:%F},{q},{p},NA", DAYS),
    ("Date,Open,Close,Name", "{i},{d:%F},{q},{p},ABC", DAYS),
    ("Päivä,Open,Close", "{d:%F},{q},{p},a remark without a heading", DAYS),
    ("Date,Close", "{i},{d:%F},{p}", DAYS),
    ("date close", "{i} {d:%Y%m%d} {p}", DAYS),
    ('"Date" "Open" "Close"', '"{i}" {d:%F} {q} {p}', DAYS),
    ('"Open" "Close"', '"{d:%F %T}" {q} {p}', HOURS),
    ("Open\tClose", "{d:%F}\t{q}\t{p}", DAYS),
    ("year mon day close", "{i} {d:%Y %m %d} {p}", DAYS),
]


@BOTH_WAYS
@pytest.mark.parametrize("header, layout, stamps", SPELLINGS)
def test_spellings_need_no_option(header, layout, stamps, step):
    assert_right(read_series(file(f"{header}\n{rows(layout, stamps, step)}")), stamps)


@pytest.mark.parametrize(
    "text",
    [
        "Päivä,Close\n" + rows("{d:%F},{p:.0f},5"),
        "Päivä,Close\n" + rows("{d:%F},1,{p:06.2f}"),
        "Date;Open;Close\n" + rows("{d:%F};{q};{p};500"),
    ],
)
def test_other_short_headers_are_not_shifted(text):
    with pytest.raises(ReadError, match="but the header has"):
        read_series(file(text))


@pytest.mark.parametrize(
    "name",
    [
        *("preclose", "PREVCLOSE", "Prior Close", "PreClosePrice", "Yesterday's close", "LCLOSE"),
        *("lag_close", "Close (prev.)", "前收盘", "昨收盘", "前日終値", "전일종가"),
        *("Vorheriger Schlusskurs", "Clôture précédente"),
    ],
)
@pytest.mark.parametrize("close", ["Close", "Last"])
def test_the_previous_close_is_passed_over(name, close):
    assert_right(read_series(file(f"Date,{name},{close}\n" + rows("{d:%F},{q},{p}"))))


@pytest.mark.parametrize(
    "name, scale",
    [("S&P 500 Total Return", 40), ("TOT_RETURN_INDEX_GROSS_DVDS", 0.1), ("Net Return USD", 1)],
)
def test_an_index_with_return_in_its_name_holds_prices(name, scale):
    reading = read_returns(file("\n".join(map(str, [name, *scale * PRICES]))))
    np.testing.assert_allclose(reading.returns, np.diff(np.log(PRICES)), atol=1e-14)


MONTHLY = ",X\n" + rows("{d:%Y%m},{p}", MONTHS)
DAILY = "Date,Close\n" + rows("{d:%F},{p}")
LONGER = "".join(f"{d:%F},1.5,2.5,3.5\n" for d in pd.date_range(DAYS[0], periods=50))


@pytest.mark.parametrize(
    "text, stamps",
    [
        (MONTHLY + "\nAnnual\n,X\n2019,1.5\n2020,2.5\n\nCopyright 2024\n", MONTHS),
        (MONTHLY + "Annual 2019-2020\n2019,1.5\n2020,2.5\n", MONTHS),
        (MONTHLY + "\n2019,1.5\n2020,2.5\n", MONTHS),
        (MONTHLY + "\nEqual weights\n,X\n" + rows("{d:%Y%m},{q}", MONTHS), MONTHS),
        (DAILY + "\nDate,Dividend\n2024-03-01,0.5\n2024-06-03,0.5\n", DAYS),
        (DAILY + "\nDividends\nDate,Amount\n2012-03-01,0.5\n", DAYS),
        (DAILY + "Date,Dividend\n2024-01-03,0.5\n", DAYS),
        (DAILY + "Total,1.5\n\nXYZ\nDate,Close\n" + rows("{d:%F},{q}"), DAYS),
        (DAILY + "\nDate,Open,High,Close\n" + LONGER, DAYS),
        (DAILY + "\nMonth,Close\nDec 2023,1.5\nJan 2024,2.5\n", DAYS),
        ((DAILY + "\nDate,Split\n2024-01-03,2\n").replace(",", " "), DAYS),
    ],
)
def test_a_second_table_is_left_out(text, stamps):
    assert_right(read_series(file(text)), stamps)
    assert "A second table, from line" in str(read_returns(file(text)))


def test_a_title_within_one_day_does_not_end_the_table():
    lines = rows("{d:%F,%H:%M},{p}", HOURS).splitlines()
    with pytest.raises(ReadError, match="Line 27: 'Page 2'"):
        read_series(file("\n".join(["Date,Time,X", *lines[:25], "Page 2", *lines[25:]])))


@pytest.mark.parametrize("line", [1, 2, 777, 999])
@pytest.mark.parametrize("blanks", ["    ", " ", "  \t\t"])
def test_one_line_of_spaces_among_tabs(line, blanks):
    days = pd.date_range("2020-01-01", periods=999)
    lines = ["date\tx\ty", *(f"{d:%Y%m%d}\t{i}.5\t0.1" for i, d in enumerate(days))]
    lines[line] = lines[line].replace("\t", blanks, 1)
    assert list(read_series(file("\n".join(lines)), "x")) == [i + 0.5 for i in range(999)]


@pytest.mark.parametrize(
    "as_cell",
    [
        lambda t: t.time(),
        lambda t: t - t.normalize(),
        lambda t: f"{t:%H:%M}",
        lambda t: 100 * t.hour + t.minute,
        lambda t: (t - t.normalize()) / pd.Timedelta(days=1),
        lambda t: datetime.combine(datetime(1900, 1, 1), time(t.hour, t.minute)),
    ],
)
def test_a_workbook_with_a_column_of_times(as_cell):
    book = openpyxl.Workbook()
    book.active.append(["Date", "Time", "Close"])
    for stamp, price in zip(MINUTES[::-1], PRICES[::-1], strict=True):
        book.active.append([stamp.normalize(), as_cell(stamp), price])
    book.save(saved := io.BytesIO())
    assert_right(read_series(saved), MINUTES)


@pytest.mark.parametrize(
    "header, cells, unit",
    [
        ("Close", "10 11 12", "log"),
        ("Change", "1.5% -2% 0.5%", "fraction"),
        ("Change %", "1.5 -2 0.5", "percent"),
        ("pct_change", "0.015 -0.02 0.005", "unknown"),
        ("Return", "1.5 -2 0.5", "unknown"),
    ],
)
def test_the_unit_is_only_what_the_file_shows(header, cells, unit):
    assert read_returns(file("\n".join([header, *cells.split()]))).unit == unit


@pytest.mark.parametrize("name", ["Close", "終値", "收盘", "종가", "Закрытие", "Kapanış"])
def test_a_guessed_encoding_never_changes_a_number(name):
    tried = 0
    for page in ["cp1252", "cp1251", "cp1254", "cp932", "gbk", "cp949", "cp850", "mac_roman"]:
        for cell, value in {"–1.5": -1.5, "1\xa0234.5": 1234.5, "£12": 12, "１２": 12}.items():
            text = f"Date|{name}\n2024-01-02|{cell}\n2024-01-03|2.5\n2024-01-04|{cell}\n"
            try:
                series = read_series(io.BytesIO(text.encode(page)))
            except (UnicodeEncodeError, ReadError):
                continue
            tried += 1
            assert list(series) == [value, 2.5, value], (page, cell)
    assert tried


MADE_UP = FILES.parents[1] / "made_up"


def shown(source, column=None):
    """Return the names that an error offers."""
    with pytest.raises(ReadError) as error:
        read_series(source, column)
    return re.findall(r"'(.*?)'", re.split("one of|series:", str(error.value))[1])


def test_a_name_on_two_rows_is_joined():
    path = MADE_UP / "two_row_header.csv"
    assert shown(path, "x") == ["Index P", "Consumer CPI", "Real Price"]
    for column in (None, "Real Price", "Price"):
        series = read_series(path, column)
        assert (series.name, series.iloc[1]) == ("Real Price", 97.87)


@pytest.mark.parametrize(
    "header, typed, name",
    [
        (",,Real\n,,Total\nDate,CPI,Price", None, "Real Total Price"),
        ("Trade,Consumer,Real\nDate,CPI,Price", None, "Real Price"),
        (",Previous,\nDate,Close,Last", None, "Last"),
        (",Nominal,Real\nDate,Price,Price", "Real Price", "Price Real"),
        ("Exported,today,\nDate,Open,Close", None, "Close"),
        ("Ticker,A,A\nDate,Open,Close", None, "Close"),
    ],
)
def test_other_names_on_several_rows(header, typed, name):
    series = read_series(file(f"{header}\n" + rows("{d:%F},{q},{p}")), typed)
    assert_right(series)
    assert series.name == name


def test_a_title_beside_an_empty_column_is_not_part_of_a_name():
    text = ",Data for returns,,\n,Close,Open,Date\n" + rows(",{p},{q},{d:%F}")
    assert read_series(file(text)).name == "Close"


def test_a_heading_over_a_group_does_not_choose_its_first_column():
    assert shown(file(",Prices,\nDate,AAA,BBB\n" + rows("{d:%F},{q},{p}"))) == ["AAA", "BBB"]


def test_a_heading_with_spaces_where_the_rows_have_tabs():
    series = read_series(MADE_UP / "tab_space_header.txt")
    assert (series.name, len(series), series["2021-01-02"]) == ("Close", 25, 99.15)
    assert_right(read_series(file("Date Open Close\n" + rows("{d:%F}\t{q}\t{p}"))))
    assert_right(read_series(file("Close\tTrade Count\n" + rows("{d:%F}\t{p}\t{i}"))))  # R's


@pytest.mark.parametrize("name", ["scheme_name.csv", "long_names.csv"])
def test_each_fund_that_is_shown_can_be_typed_back(name):
    funds = dict(list(pd.read_csv(MADE_UP / name, index_col=0).iloc[:, -1].groupby(level=0)))
    assert shown(MADE_UP / name) == list(funds)
    for fund, prices in funds.items():
        assert list(read_series(MADE_UP / name, fund)) == list(prices)


@pytest.mark.parametrize("name", ["LOW", "Close Brothers", "Fonds\xa0B", "Growth " * 9 + "B"])
def test_series_under_any_heading_are_told_apart_by_their_dates(name):
    layout = "{d:%F},A,1,{q}\n{d:%F}," + name + ",1,{p}"
    stacked = file("Date,Rahasto,Low,Close\n" + rows(layout))
    assert_right(read_series(stacked, shown(stacked)[1]))
    assert_right(read_series(stacked, duplicates="last"))


def test_a_remark_on_each_trade_does_not_name_a_series():
    trades = "Date,Side,Price\n" + rows("{d:%F},buy,{q}\n{d:%F},sell,{q}\n{d:%F},buy,{p}")
    with pytest.raises(ReadError, match="Duplicate date"):
        read_series(file(trades))


def test_long_headings_are_shown_in_full():
    names = [f"Market yield on Treasury securities at constant maturity {n}Y" for n in (2, 10)]
    table = file(f"Date,{','.join(names)}\n" + rows("{d:%F},{q},{p}"))
    assert shown(table) == names
    assert_right(read_series(table, names[1]))


def test_a_constant_column_is_not_offered():
    assert read_series(MADE_UP / "constant_column.csv").name == "flow"
    assert shown(MADE_UP / "constant_column.csv", "x") == ["flow"]
    assert shown(file("Date,lat,low,wind\n" + rows("{d:%F},47.61,{q},{p}"))) == ["low", "wind"]
    assert_right(read_series(file("site,date,x\n" + rows("7,{d:%F},{p}") + "Total,,3000")))
    assert set(read_series(file("id,peg\n" + rows("{i},1.9558")))) == {1.9558}
