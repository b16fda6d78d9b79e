import Link from "next/link";
import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";
import { Counter } from "@/lib/counter";

async function Row({ label, children }: { label: string; children: ReactNode }): Promise<ReactNode> {
  return (
    <tr>
      <th>{await Promise.resolve(label)}</th>
      {children}
    </tr>
  );
}

const STYLESHEET = `<table xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:ui="urn:ui"><tbody>
  <ui:Row label="{/note}"><td><ui:Counter startAt="5"><i>Count</i></ui:Counter></td></ui:Row>
  <ui:Row label="Link"><td><a href="/plain" class="away">Away</a></td></ui:Row>
</tbody></table>`;

export default function Page(): ReactNode {
  return (
    <XmlTransform
      documentSource="xml/note.xml"
      transformContent={STYLESHEET}
      components={{ a: Link, "ui:Row": Row, "ui:Counter": Counter }}
    />
  );
}
