const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

/** Makes text safe as content or as an attribute's value in XML, SVG and HTML, and keeps it on one line. */
export function escapeMarkup(text: string): string {
  // The characters that have no entry cannot be written in XML at all.
  return text.replace(
    /[&<>"'\p{Cc}\p{Cs}\ufffe\uffff]/gu,
    (character: string): string => ESCAPES[character] ?? '\ufffd',
  );
}
