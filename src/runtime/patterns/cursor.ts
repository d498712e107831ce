/** A place in a text that is being parsed. Words match in any letter case. */
export class Cursor {
  at = 0;

  constructor(readonly text: string) {}

  /** Steps over `word` if it comes next. */
  take(word: string): boolean {
    const { text, at } = this;
    const matches = text.startsWith(word, at) || text.slice(at, at + word.length).toLowerCase() === word.toLowerCase();
    if (matches) this.at += word.length;
    return matches;
  }

  /** Steps over a sign, and gives 1 or -1 for it, or 0 if none comes next. */
  takeSign(): number {
    const next = this.text[this.at];
    if (next !== "+" && next !== "-") return 0;
    this.at++;
    return next === "+" ? 1 : -1;
  }

  /** How many digits come next, up to `most`. */
  countDigits(most: number): number {
    let count = 0;
    for (; count < most && this.at + count < this.text.length; count++) {
      const code = this.text.charCodeAt(this.at + count);
      if (code < 48 || code > 57) break;
    }
    return count;
  }

  /** Steps over digits that `countDigits` has seen, and gives their value. */
  takeDigits(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++) value = value * 10 + (this.text.charCodeAt(this.at++) - 48);
    return value;
  }

  /** Steps over a match of a sticky expression. */
  takeMatch(expression: RegExp): RegExpExecArray | null {
    expression.lastIndex = this.at;
    const match = expression.exec(this.text);
    if (match) this.at += match[0].length;
    return match;
  }
}
