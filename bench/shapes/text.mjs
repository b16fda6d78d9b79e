// Made-up content for the generated workloads. A seed gives the same bytes on every run.
const PLAIN = "alder birch cedar delta ember fjord grove heath inlet juniper knoll larch marsh north orchard".split(
  " ",
);
const FOREIGN = ["größe", "été", "señal", "“quoted”", "–", "přístav", "порт", "港湾"];

export const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';

export const many = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join("\n");

export function writer(seed) {
  let state = seed;
  const random = (below) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
  const pick = (list) => list[random(list.length)];
  const words = (count, listOf) => Array.from({ length: count }, () => pick(listOf())).join(" ");
  const twoDigits = (most) => String(1 + random(most)).padStart(2, "0");
  return {
    random,
    pick,
    phrase: (count) => words(count, () => PLAIN),
    prose: (count) => words(count, () => (random(8) === 0 ? FOREIGN : PLAIN)),
    date: () => `2026-${twoDigits(12)}-${twoDigits(28)}`,
    amount: () => (random(400_000) / 100).toFixed(2),
  };
}
