"""What column names mean, in the languages that price files come in."""

import re
import unicodedata


def fold(text: str) -> str:
    """Reduce a name to lower-case words without accents: 'AdjClôture' is 'adj cloture'."""
    text = unicodedata.normalize("NFKD", re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", text))
    text = "".join(char for char in text if not unicodedata.combining(char))
    return " ".join(re.findall(r"[^\W_]+|%", unicodedata.normalize("NFC", text).casefold()))


_ADJUSTED = re.compile(
    r"(?<!\bnon )(?<!\bnot )(?<!\bun )(?<!\bnicht )"
    r"\b(adj|ajust|bereinigt|angepasst|aggiust|rettific)|скорр|調整|(?<!不)复权|수정"
)
_CLOSE = re.compile(
    r"clos(e|ing)|schluss|cloture|fermeture|cierre|chiusura|fechamento|\bslot|zamkni|stangning"
    r"|slutt?kurs|lukke|kapan[iı]s|zaver|закрыт|終値|收盘|收盤|종가|\badjusted$"
)
_PRICE = re.compile(
    r"\b(prices?|last|settle|nav|kurs|preis|zuletzt|letzter|cours|prix|dernier|precio|ultimo"
    r"|prezzo|preco|koers|laatste|cena|ostatnio|senaste|цена|курс)\b|価格|价格"
)
_NOT_CLOSE = re.compile(
    r"\b(open|high|low\b|bid\b|ask\b|ouverture|apertura|abertura"
    r"|pre(\b|v|ced|clos|settle)|prior|prv|yest|yday|lag(ged)?\b|[lpy]close|ago\b|vor(tag|her|ig)"
    r"|veille|anterior|poprzed|пред)|前.?[收終]|昨|전일"
)
_WHEN = re.compile(r"(time|date)$")  # as in "Close time"
RETURN = re.compile(
    r"returns?\b|\b(ret|logret|change|chg|pct|var)\b|rendite|rendement|rendimi?ento|retorno"
    r"|variation|доходность|收益率|%"
)
INDEX_LEVEL = re.compile(r"returns? (\w+ )?(ind|idx|level|value)|indice")
VOLUME = re.compile(r"\bvol(\b|um)|umsatz|wolumen|объем|出来高|成交量|거래량")
DATE = re.compile(
    r"\b(dates?|datetime|timestamp|time|day|month|year|period|datum|zeit|fecha|data|dato|tarih"
    r"|дата)\b|日付|日期|날짜"
)
# The parts of a date that may have a column each: the last word of its name, and its cells.
DATE_PARTS = {
    "year": ("years?|yr|y+|jahr|annee|an|ann?o|jaar|rok|год|年份?|년", r"(1[89]|20)?\d\d"),
    "month": (r"mon\w*|mo|mm?|mth|mois|mese?|maand|miesiac|месяц|月份?|월", r"0?\d|1[012]"),
    "quarter": ("quarter|qtr|q|quartal|trimestre", r"Q?[1-4]"),
    "day": ("days?|date|dy|dd?|dom|tag|jour|dia|giorno|dag|dzien|день|日|일", r"[012]?\d|3[01]"),
    "time": (
        r"time|hours?( \w+)?|hr|hh(mm)?(ss)?|\w*zeit|stunde|heure|h?ora|время|时间|時刻",
        r"\d.*",
    ),
    "minute": (r"min(ut\w*)?", r"[0-5]?\d"),
    "second": (r"se[ck](ond\w*|unde)?", r"[0-5]?\d"),
}
_MONTH_NAMES = (
    "january januar janvier enero gennaio janeiro januari janner",
    "february februar fevrier febrero febbraio fevereiro februari",
    "march marz mrz mars marzo marco maart mrt marts",
    "april avril abril aprile",
    "may mai mayo maggio maio mei maj",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus augusti",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro",
)
MONTHS = {
    name[:length]: month
    for month, names in enumerate(_MONTH_NAMES, 1)
    for name in names.split()
    for length in (3, 4, None)
    if name[:length] != "jui"
}
WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
SERIES = re.compile(
    r"(\w+ )?(ticker|symbole?|isin)|permno|secid|tic|name|code"
    r"|(stock|asset|security|company|instrument|fund|scheme|index|coin|pair|currency)"
    r"( name| code| id)?|series (name|code|id)"
)


def price_rank(name: str) -> int:
    """Return 3 for an adjusted close, 2 for a close, 1 for another price, and otherwise 0."""
    words = fold(name)
    if any(other.search(words) for other in (_NOT_CLOSE, RETURN, VOLUME, _WHEN)):
        return 0
    rank = 2 if _CLOSE.search(words) else 1 if _PRICE.search(words) else 0
    return 3 if rank and _ADJUSTED.search(words) else rank


def count_known(text: str) -> int:
    """Count the words of a text that are usual in a header."""
    words = fold(text)
    return sum(len(p.findall(words)) for p in (_CLOSE, _PRICE, _NOT_CLOSE, RETURN, VOLUME, DATE))
