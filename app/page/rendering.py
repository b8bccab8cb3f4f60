"""Fills the pages' templates."""

from contextlib import suppress
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined

from app import paths
from app.descriptors import help_text
from app.descriptors.operations import DESCRIPTION, SUMMARY
from app.page import samples
from app.settings import Settings
from g2p_core.errors import OptionError
from g2p_core.languages.registry import get_language, installed
from g2p_core.options import G2POptions, describe
from g2p_core.version import __version__

# BAS's defaults suit MAUS. A reader is better served by these.
FIRST_CHOICES = {"oform": "tab", "outsym": "ipa", "syl": "yes", "stress": "yes"}


def render_page(root: str, base: str, settings: Settings, language_code: str) -> str:
    languages = installed()
    options = {option.name: option for option in describe(G2POptions)}
    chosen = {name: option.default for name, option in options.items()} | FIRST_CHOICES
    with suppress(OptionError):
        chosen["lng"] = get_language(language_code).code
    script_data = {
        "base": base,
        "maxUploadBytes": settings.limits.upload_bytes,
        "maxVariants": settings.max_nbest,
        "formatText": samples.FORMAT_TEXT,
        "formatTextGrid": samples.FORMAT_TEXTGRID,
        "samples": {language.code: samples.sample_text(language) for language in languages},
    }
    template = _templates().get_template("page.html")
    return template.render(
        root=root,
        link=lambda path: root + path.removeprefix("/"),
        paths=paths,
        summary=SUMMARY,
        description=DESCRIPTION,
        version=__version__,
        options=options,
        chosen=chosen,
        languages=languages,
        settings=settings,
        terms=f"{help_text.retention(settings)} {help_text.limits(settings)}",
        script_data=script_data,
    )


def render_docs() -> str:
    return _templates().get_template("docs.html").render()


@cache
def _templates() -> Environment:
    return Environment(
        loader=PackageLoader("app.page"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
