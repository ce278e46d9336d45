// Tables that number distinct keys. Each table has a memory of its own, which its caller lays out.
export { numberCodes, openCodes } from './keys/codes';
export { numberTexts, openTexts } from './keys/texts';

export function firstFreeAddress(): usize {
  return (__heap_base + 79) & ~63;
}
