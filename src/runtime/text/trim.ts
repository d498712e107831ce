import { byCharacter, joinCharacters } from "./characters.js";
import { containsString } from "./search.js";

const SPACE = 0x20;

export function trimSpaces(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && text.charCodeAt(start) === SPACE) start++;
  while (end > start && text.charCodeAt(end - 1) === SPACE) end--;
  return text.slice(start, end);
}

export function trimLeadingSpaces(text: string): string {
  let start = 0;
  while (start < text.length && text.charCodeAt(start) === SPACE) start++;
  return text.slice(start);
}

export function trimTrailingSpaces(text: string): string {
  let end = text.length;
  while (end > 0 && text.charCodeAt(end - 1) === SPACE) end--;
  return text.slice(0, end);
}

export function trimCharacters(text: string, unwanted: string): string {
  return trimTrailingCharacters(trimLeadingCharacters(text, unwanted), unwanted);
}

export function trimLeadingCharacters(text: string, unwanted: string): string {
  const characters = byCharacter(text);
  let start = 0;
  while (start < characters.length && containsString(unwanted, characters[start])) start++;
  return sliceCharacters(characters, start, characters.length);
}

export function trimTrailingCharacters(text: string, unwanted: string): string {
  const characters = byCharacter(text);
  let end = characters.length;
  while (end > 0 && containsString(unwanted, characters[end - 1])) end--;
  return sliceCharacters(characters, 0, end);
}

function sliceCharacters(characters: string | readonly string[], start: number, end: number): string {
  return typeof characters === "string" ? characters.slice(start, end) : joinCharacters(characters.slice(start, end));
}
