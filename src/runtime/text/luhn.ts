const DIGIT = /\p{Nd}/u;

/** The value of a digit in any script, or -1. Unicode keeps each script's digits in a run from zero to nine. */
function digitValue(unit: number): number {
  if (unit < 0x80) return unit >= 0x30 && unit <= 0x39 ? unit - 0x30 : -1;
  let before = 0;
  while (DIGIT.test(String.fromCharCode(unit - before))) before++;
  return (before - 1) % 10;
}

export function passesLuhnCheck(text: string): boolean {
  let sum = 0;
  for (let place = 0; place < text.length; place++) {
    const digit = digitValue(text.charCodeAt(text.length - 1 - place));
    if (digit < 0) return false;
    sum += place % 2 === 0 ? digit : digit < 5 ? digit * 2 : digit * 2 - 9;
  }
  return text !== "" && sum % 10 === 0;
}
