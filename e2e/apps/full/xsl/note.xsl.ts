import { MARK } from "@/lib/mark";

export function decorate(text: string): string {
  return `${text.toUpperCase()}${MARK}`;
}
