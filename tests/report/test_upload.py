"""The upload widget, without a browser. tests/browser has it in JupyterLab."""

from html import unescape
from pathlib import Path

import pytest

from svglab import datasets
from svglab.upload import uploader

# Old releases of ipywidgets and Matplotlib raise deprecation warnings of their own.
pytestmark = pytest.mark.filterwarnings("error", "ignore::DeprecationWarning")
FILES = Path(__file__).parents[1] / "reader" / "files"
PRICES = datasets.load("EUR/USD")[:500]


def upload(widget, name, content):
    """Send what the browser sends, which differs between ipywidgets 7 and 8."""
    button, about = widget.children[0], {"name": name, "type": "", "size": len(content)}
    if button.has_trait("_counter"):
        state = {
            "metadata": [about],
            "data": [memoryview(content)],
            "_counter": button._counter + 1,
        }
    else:
        state = {"value": [about | {"content": memoryview(content), "last_modified": 0}]}
    button.set_state(state)


def box(widget, label):
    """The box with this label, if it is on show."""
    rows = [row for row in widget.children[1:3] if row.layout.display != "none"]
    return next((box for row in rows for box in row.children if box.description == label), None)


def text(widget):
    return " ".join(unescape(widget.children[-2].value).split())


def test_it_fits_a_file_and_keeps_its_text_as_text():
    prices = PRICES.to_frame("<b>one</b>").assign(two=2 * PRICES)
    widget = uploader()
    html, picture = widget.children[-2:]
    upload(widget, "<script>.csv", prices.to_csv().encode())
    assert 'the "Column" box' in text(widget) and picture.layout.display == "none"
    box(widget, "Column").value = "<b>one</b>"
    assert "499 observations" in text(widget) and bytes(picture.value).startswith(b"\x89PNG")
    assert "<script>" not in html.value and "<b>" not in html.value


@pytest.mark.slow
def test_a_new_file_clears_the_last_ones_options_but_not_the_level():
    widget = uploader()
    assert box(widget, "It holds").label == "found automatically"
    upload(widget, "two.csv", PRICES.to_frame("one").assign(two=2 * PRICES).to_csv().encode())
    box(widget, "Level").value, box(widget, "Column").value = "0.95", "two"
    upload(widget, "weekends.csv", (FILES / "weekends_filled.csv").read_bytes())
    assert box(widget, "Column").value == "" and "95% value at risk" in text(widget)
    assert 'drop them with the "Drop zeros" box' in text(widget)
    box(widget, "Drop zeros").value = True
    assert "the shape a is 0.937" in text(widget)
    box(widget, "Fit the skew").value = True
    assert "VG (mle)" in text(widget)
    box(widget, "Level").value = "high"
    assert 'The "Level" box takes a number such as 0.99' in text(widget)


def test_a_box_that_the_reader_asks_for_appears():
    widget = uploader()
    assert box(widget, "Missing") is None
    rows = PRICES.rename("Close").astype(str)
    rows.iloc[100] = "closed"
    upload(widget, "gap.csv", rows.to_csv().encode())
    assert 'the "Missing" box (closed)' in text(widget) and "--" not in text(widget)
    box(widget, "Missing").value = "closed"
    assert "498 observations" in text(widget)


def test_with_no_estimate_it_gives_the_normal_losses():
    widget = uploader()
    upload(widget, "calm.csv", datasets.load("EUR/USD")["2018":"2018"].to_csv().encode())
    assert "By the normal distribution" in text(widget) and "No method has an estimate" in text(
        widget
    )


def test_it_asks_what_a_column_holds_and_takes_the_answer():
    widget = uploader()
    upload(widget, "t.csv", (FILES.parents[1] / "made_up" / "temperature.csv").read_bytes())
    assert 'the "It holds" box' in text(widget)
    box(widget, "It holds").value = "changes"
    assert "a one-day rise of more than" in text(widget) and "loss" not in text(widget)
