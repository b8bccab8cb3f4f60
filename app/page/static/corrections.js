// The readings that the user has chosen or typed, for each language.

import { button, byId, element, span } from "./dom.js";

const byLanguage = new Map();

/** From each corrected word to its line of phones. */
export function correctionsOf(lng) {
  if (!byLanguage.has(lng)) byLanguage.set(lng, new Map());
  return byLanguage.get(lng);
}

/** The uploaded exceptions and the corrections as one file, in which a correction replaces its word's lines. */
export function exceptionsText(uploaded, lng) {
  const corrections = correctionsOf(lng);
  const isReplaced = (line) => corrections.has(line.split(/[;\t]/)[0].trim());
  // A replaced line stays as an empty one, so that errors give the line numbers of the user's file.
  const kept = uploaded ? uploaded.trimEnd().split("\n").map((line) => (isReplaced(line) ? "" : line)) : [];
  return [...kept, ...[...corrections].map(([word, line]) => `${word};${line}`)].map((line) => `${line}\n`).join("");
}

export function showCorrections(lng, onChange) {
  const corrections = correctionsOf(lng);
  const rows = [...corrections].map(([word, line]) => {
    const onclick = () => {
      corrections.delete(word);
      byId("words").querySelector('[tabindex="0"]')?.focus();
      onChange();
    };
    const remove = button({ className: "quiet", ariaLabel: `Remove the correction of ${word}`, onclick }, "Remove");
    return element("li", {}, element("b", {}, word), span("phonetic", line), remove);
  });
  byId("correction-list").replaceChildren(...rows);
  byId("corrections").hidden = !rows.length;
}
