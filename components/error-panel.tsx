import type { CSSProperties, ReactNode } from "react";
import { formatLocation, type XmlTransformError } from "../lib/base/errors.js";

const MONOSPACE = "ui-monospace, SFMono-Regular, Menlo, Consolas, monospace";

/** Inline, and dark in any theme, because the panel knows nothing of the page around it. */
const STYLES = {
  panel: {
    margin: "12px 0",
    padding: "16px 20px",
    borderLeft: "4px solid #ff6b6b",
    borderRadius: 8,
    background: "#1f1618",
    color: "#f6eaea",
    font: "14px/1.55 system-ui, sans-serif",
    textAlign: "left",
    overflowWrap: "anywhere",
  },
  heading: { color: "#ff9b9b", fontWeight: 600 },
  place: { font: `13px/1.55 ${MONOSPACE}`, color: "#d8c2c2" },
  reason: { margin: "8px 0", fontSize: 15, whiteSpace: "pre-wrap" },
  frame: {
    margin: "12px 0",
    padding: 12,
    border: 0,
    borderRadius: 6,
    background: "#120c0d",
    color: "inherit",
    font: `13px/1.55 ${MONOSPACE}`,
    whiteSpace: "pre",
    overflowX: "auto",
  },
} satisfies Record<string, CSSProperties>;

/** For development only: it shows paths and source. */
export function ErrorPanel({ error }: { error: XmlTransformError }): ReactNode {
  const calls = error.templates.map((call): string => `in ${call.template} (${formatLocation(call)})`);
  return (
    <div role="alert" data-xml-transform-error={error.code} style={STYLES.panel}>
      <div style={STYLES.heading}>XmlTransformError: {error.code}</div>
      <div style={STYLES.place}>{formatLocation(error)}</div>
      <div style={STYLES.reason}>{error.reason}</div>
      {error.frame && <pre style={STYLES.frame}>{error.frame}</pre>}
      <div style={{ ...STYLES.place, whiteSpace: "pre-wrap" }}>
        {[...calls, `See next-xml-transform/docs/errors.md#${error.code}`].join("\n")}
      </div>
    </div>
  );
}
