/** The two ways in which Spark drops what surrounds a value that it reads from text. */

function isBlank(code: number): boolean {
  return code <= 0x20 || code === 0x7f;
}

/** Drops spaces and ASCII control characters from both ends. */
export function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** Java's `trim`, which drops spaces and the control characters below them. */
export function trimControls(text: string, atStart = true, atEnd = true): string {
  let start = 0;
  let end = text.length;
  while (atStart && start < end && text.charCodeAt(start) <= 0x20) start++;
  while (atEnd && end > start && text.charCodeAt(end - 1) <= 0x20) end--;
  return text.slice(start, end);
}
