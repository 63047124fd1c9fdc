"""What must hold for each explorer of each chapter."""

import itertools

import matplotlib.pyplot as plt
import numpy as np
import pytest
from kernel_forms import every_setting, webp

from svglab.explorers import names
from svglab.explorers._definition import find
from svglab.explorers._painter import Painter

pytestmark = pytest.mark.slow

MAX_FRAMES = 48
MAX_BYTES = 650_000  # Leaves room on a 2 MB page for a second explorer and the figures.


class Tour:
    """Visits each corner of the sliders' ranges, and each end of each slider on its own."""

    def __init__(self, name):
        self.definition = definition = find(name)
        self.painter = Painter(definition)
        self.default_axes = self.axes()
        ends = {key: (s.values[0], s.values[-1]) for key, s in definition.sliders.items()}
        corners = [dict(zip(ends, v, strict=True)) for v in itertools.product(*ends.values())]
        edges = [definition.defaults | {key: end} for key in ends for end in ends[key]]
        self.settings = [s for s in every_setting(definition) if s in corners + edges]
        self.frames, self.drawn_axes = [], []
        for setting in self.settings:
            self.frames.append(self.painter.paint(setting))
            if self.frames[-1].picture:
                self.drawn_axes.append((setting, self.axes()))

    def axes(self):
        return [
            (*ax.get_xlim(), *ax.get_ylim(), *ax.get_position().bounds)
            for ax in self.painter.figure.axes
        ]

    def frame(self, **changes):
        return self.frames[self.settings.index(self.definition.defaults | changes)]


@pytest.fixture(scope="module", params=names())
def tour(request):
    return Tour(request.param)


def test_every_extreme_gives_a_picture_or_a_message(tour):
    for setting, frame in zip(tour.settings, tour.frames, strict=True):
        if frame.picture is None:
            assert frame.text, setting
        else:
            assert np.asarray(frame.picture).std() > 5, setting
        assert not {"nan", "inf"} & {word.strip("-+.,;%()") for word in frame.text.split()}


def test_every_slider_changes_the_picture(tour):
    for key, slider in tour.definition.sliders.items():
        for end in {slider.values[0], slider.values[-1]} - {slider.default}:
            assert tour.frame(**{key: end}).picture != tour.painter.default_picture, (key, end)


def test_axes_stay_still(tour):
    for setting, axes in tour.drawn_axes:
        np.testing.assert_allclose(axes, tour.default_axes, atol=1e-12, err_msg=str(setting))


def test_returning_to_the_default_restores_it_without_pyplot(tour):
    figures = plt.get_fignums()
    again = tour.painter.paint(tour.definition.defaults)
    assert again.text == tour.painter.default.text
    changed = np.asarray(again.picture) != np.asarray(tour.painter.default_picture)
    assert changed.mean() < 1e-3, "Seed the generator inside the draw function."
    assert plt.get_fignums() == figures


def test_words_are_plain_text(tour):
    d = tour.definition
    fixed = [d.title, d.predict, d.answer, d.alt, *(s.label for s in d.sliders.values())]
    assert all(fixed)
    assert "?" in d.predict
    for text in fixed + [frame.text for frame in tour.frames]:
        assert not set(text) & set("$\\`"), text


def test_is_light_enough_for_the_site(tour):
    count = len(every_setting(tour.definition))
    assert count <= MAX_FRAMES
    sizes = [len(webp(frame.picture)) for frame in tour.frames if frame.picture]
    assert count * np.mean(sizes) * 4 / 3 < MAX_BYTES  # Base64 adds a third.
