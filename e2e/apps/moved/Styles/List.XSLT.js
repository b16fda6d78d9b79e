export function exclaim(text) {
  return `${text}!`;
}
