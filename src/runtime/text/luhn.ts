import { withAsciiDigits } from "../numbers/text.js";

export function passesLuhnCheck(source: string): boolean {
  const text = withAsciiDigits(source);
  let sum = 0;
  for (let place = 0; place < text.length; place++) {
    const digit = text.charCodeAt(text.length - 1 - place) - 0x30;
    if (digit < 0 || digit > 9) return false;
    sum += place % 2 === 0 ? digit : digit < 5 ? digit * 2 : digit * 2 - 9;
  }
  return text !== "" && sum % 10 === 0;
}
