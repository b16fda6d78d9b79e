import type { KeyboardEvent, PointerEvent, ReactNode } from "react";

const KEY_STEPS: Readonly<Record<string, number>> = { ArrowUp: -5, ArrowDown: 5 };
const [LEAST, MOST] = [15, 85];

/** Shares the height of its parent. `share` is the percentage above it. */
export function Splitter({ share, onChange }: { share: number; onChange(share: number): void }): ReactNode {
  const move = (to: number): void => onChange(Math.round(Math.min(MOST, Math.max(LEAST, to))));

  function onPointerMove({ currentTarget, pointerId, clientY }: PointerEvent): void {
    const around = currentTarget.parentElement?.getBoundingClientRect();
    if (around && currentTarget.hasPointerCapture(pointerId)) move((100 * (clientY - around.top)) / around.height);
  }

  return (
    <hr
      className="xp-splitter"
      aria-label="Height of the result"
      aria-valuenow={share}
      aria-valuemin={LEAST}
      aria-valuemax={MOST}
      tabIndex={0}
      onKeyDown={({ key }: KeyboardEvent): void => move(share + (KEY_STEPS[key] ?? 0))}
      onPointerDown={({ currentTarget, pointerId }): void => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={onPointerMove}
    />
  );
}
