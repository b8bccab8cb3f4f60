"""Texts with which a visitor can try the page."""

from g2p_core.languages.language import Language

SENTENCES = {
    "de": "Guten Morgen! Der Gedanke an 12 frische Brötchen weckt sogar den müdesten Phonetiker.",
    "en": "Good morning! Yesterday we read 12 chapters about the pronunciation of unfamiliar words.",
    "hu": "Jó reggelt! Tegnap 12 fejezetet olvastunk az ismeretlen szavak kiejtéséről.",
    "it": "Buongiorno! Ieri abbiamo letto 12 capitoli sulla pronuncia delle parole sconosciute.",
    "nl": "Goedemorgen! Gisteren lazen we 12 hoofdstukken over de uitspraak van onbekende woorden.",
    "pl": "Dzień dobry! Wczoraj przeczytaliśmy 12 rozdziałów o wymowie nieznanych słów.",
    "pt": "Bom dia! Ontem lemos 12 capítulos sobre a pronúncia de palavras desconhecidas.",
}

FORMAT_TEXT = "Die Hundehütte wackelt."
FORMAT_TEXTGRID = f"""\
File type = "ooTextFile"
Object class = "TextGrid"
0 1.5 <exists> 1
"IntervalTier" "ort" 0 1.5 1
0 1.5 "{FORMAT_TEXT}"
"""


def sample_text(language: Language) -> str:
    """A sentence, or else some of the inventory's example words."""
    examples = dict.fromkeys(phone.example for phone in language.inventory.phones if phone.example)
    return SENTENCES.get(language.tag.partition("-")[0]) or " ".join(list(examples)[:12])
