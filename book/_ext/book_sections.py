"""The role {section}`LABEL`: a link to a section, which shows its number and title."""

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.roles import XRefRole


class SectionRole(XRefRole):
    """Short for {numref}`{number} {name} <LABEL>`, in italics."""

    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        self.name, self.title, self.has_explicit_title = "std:numref", "{number} {name}", True
        links, messages = super().run()
        return [nodes.emphasis("", "", *links)], messages


def setup(app: Sphinx) -> None:
    app.add_role("section", SectionRole(lowercase=True, warn_dangling=True))
