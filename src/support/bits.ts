/** The numbers of the bits that are set in a mask, from the lowest. */
export function bitsIn(mask: number): number[] {
  const bits: number[] = [];
  for (let bit = 0; mask >> bit !== 0; bit++) if (mask & (1 << bit)) bits.push(bit);
  return bits;
}
